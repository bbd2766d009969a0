package io.plumbline.terrain;

import io.plumbline.job.Progress;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A point on the user's DEM, in its grid coordinates.
 *
 * @param height in metres; not used with {@link StationHeight#DEM}
 */
public record Station(double column, double row, double height, StationHeight mode) {
    /** How high, in metres, a ship's gravimeter can be above the water. */
    private static final double FREEBOARD = 5;

    /** On the ground or the water. */
    public static Station onSurface(double column, double row) {
        return new Station(column, row, Double.NaN, StationHeight.DEM);
    }

    /** The indices of stations along a Z curve, in which order each finds its neighbours' terrain in the processor's cache. */
    public static int[] byPlace(List<Station> stations) {
        long[] keys = stations.stream()
                .mapToLong(station -> {
                    long key = 0;
                    for (int bit = 0; bit < 24; bit++) {
                        key |= ((long) station.column >> bit & 1) << (2 * bit)
                                | ((long) station.row >> bit & 1) << (2 * bit + 1);
                    }
                    return key;
                })
                .toArray();
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /** The height at which it is computed. */
    double level(TerrainModel model) {
        return mode == StationHeight.DEM ? model.surfaceHeight(column, row) : height;
    }

    /** {@link Correction#NONE} off the DEM, on a void, and without a height. The progress is asked only whether to go on. */
    public Correction result(TerrainModel model, Progress progress) {
        return new StationTerrain(model).at(this, progress);
    }

    /**
     * Whether it is in, on or over water. With a measured height well above that, it is on a shore or an island that the DEM
     * misses, and the ground is bent up to it.
     */
    boolean isAfloat(TerrainModel model) {
        double depth = model.waterDepth(column, row);
        return depth > 0
                && (mode != StationHeight.MEASURED || height <= model.demHeight(column, row) + depth + FREEBOARD);
    }
}

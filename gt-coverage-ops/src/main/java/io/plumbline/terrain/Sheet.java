package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A surface with a density: the mass between it and a station's level, negative where it is below that. Cells without
 * mass are voids. Thread-safe.
 *
 * @param weights each cell's share of the density, above 0 and up to 1; null if all have the whole
 * @param density kg/m³, of either sign
 */
record Sheet(Grid heights, @Nullable Grid weights, double density, Kind kind, MomentTree tree, Share share) {
    /**
     * Which part of a level a sheet stands for.
     *
     * @param cells where its grids lie
     * @param hole the cells that are left to other sheets
     * @param floor the level of the smallest groups, which are never opened; 0 where its cells may be taken one by one
     */
    record Share(Window cells, Window hole, int floor) {}

    /** What the surface is like near a station. */
    enum Kind {
        /** That on which stations stand: smooth if the user asks, and bent through them. */
        GROUND,
        /** Smooth if the user asks. */
        REFERENCE,
        /** Always flat-topped. */
        BLOCKS
    }

    /** The sheets for the cells of a level, by their index: one for each sign that the densities have. */
    static List<Sheet> of(Level level, IntToDoubleFunction heights, IntToDoubleFunction densities, Kind kind) {
        Grid dem = level.dem().heights();
        Grid share = level.share();
        IntToDoubleFunction own = i -> Double.isNaN(dem.values()[i])
                ? 0
                : densities.applyAsDouble(i) * (share == null ? 1 : share.values()[i]);
        // The least and the greatest size of the positive densities, and of the negative.
        double[] extremes = {Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, 0};
        for (int i = 0; i < dem.values().length; i++) {
            double density = own.applyAsDouble(i);
            if (Math.abs(density) > 0) {
                int first = density > 0 ? 0 : 2;
                extremes[first] = Math.min(extremes[first], Math.abs(density));
                extremes[first + 1] = Math.max(extremes[first + 1], Math.abs(density));
            }
        }
        List<Sheet> sheets = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            double greatest = extremes[2 - sign];
            if (greatest > 0) {
                Memory.require(dem.values().length, 64, "The mass model", "cut the DEM to the region that you need");
                Grid surface = dem.map(i -> sign * own.applyAsDouble(i) > 0 ? heights.applyAsDouble(i) : Double.NaN);
                Grid weights = extremes[1 - sign] == greatest
                        ? null
                        : dem.map(i -> Math.max(0, sign * own.applyAsDouble(i)) / greatest);
                sheets.add(of(
                        Arrays.equals(surface.values(), dem.values()) ? dem : surface, weights, sign * greatest, kind));
            }
        }
        return sheets;
    }

    /** A sheet at height 0 with density 1, if the level has any cells. */
    static List<Sheet> flats(Level level) {
        return of(level, i -> 0, i -> 1, Kind.BLOCKS);
    }

    static Sheet of(Grid heights, @Nullable Grid weights, double density, Kind kind) {
        return new Sheet(
                heights,
                weights,
                density,
                kind,
                new MomentTree(heights, weights),
                new Share(heights.bounds(), new Window(0, 0, 0, 0), 0));
    }

    /** With no cells, and no groups below a level. */
    Sheet coarse(int floor) {
        return floor == 0
                ? this
                : new Sheet(
                        new Grid(0, 0, new double[0]),
                        null,
                        density,
                        Kind.BLOCKS,
                        tree.from(floor),
                        new Share(share.cells, share.hole, floor));
    }

    Sheet as(Share other) {
        return new Sheet(heights, weights, density, Kind.BLOCKS, tree, other);
    }

    double weight(int column, int row) {
        return weights == null ? 1 : weights.at(column, row);
    }

    boolean isSmooth(TerrainSettings settings) {
        return kind != Kind.BLOCKS && settings.surface() == TerrainSurface.SMOOTH;
    }
}

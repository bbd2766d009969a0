package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.job.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A surface with a density: the mass between it and a station's level, negative where it is below that. Cells without
 * mass are voids. Thread-safe.
 *
 * @param weights each cell's share of the density, above 0 and up to 1; null if all have the whole
 * @param density kg/m³, of either sign
 */
record Sheet(Grid heights, @Nullable Grid weights, double density, Kind kind, MomentTree tree) {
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
        List<Sheet> sheets = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            DoubleSummaryStatistics range = IntStream.range(0, dem.values().length)
                    .mapToDouble(i -> sign * own.applyAsDouble(i))
                    .filter(density -> density > 0)
                    .summaryStatistics();
            if (range.getCount() > 0) {
                Memory.require(dem.values().length, 64, "The mass model", "cut the DEM to the region that you need");
                Grid surface = dem.map(i -> sign * own.applyAsDouble(i) > 0 ? heights.applyAsDouble(i) : Double.NaN);
                Grid weights = range.getMin() == range.getMax()
                        ? null
                        : dem.map(i -> Math.max(0, sign * own.applyAsDouble(i)) / range.getMax());
                sheets.add(of(
                        Arrays.equals(surface.values(), dem.values()) ? dem : surface,
                        weights,
                        sign * range.getMax(),
                        kind));
            }
        }
        return sheets;
    }

    static Sheet of(Grid heights, @Nullable Grid weights, double density, Kind kind) {
        return new Sheet(heights, weights, density, kind, new MomentTree(heights, weights));
    }

    double weight(int column, int row) {
        return weights == null ? 1 : weights.at(column, row);
    }

    boolean isSmooth(TerrainSettings settings) {
        return kind != Kind.BLOCKS && settings.surface() == TerrainSurface.SMOOTH;
    }
}

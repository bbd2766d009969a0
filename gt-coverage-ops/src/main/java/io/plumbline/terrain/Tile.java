package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.MapField;
import io.plumbline.grid.Window;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One sheet's running sums for one tile of a grid job, which hold the tile row by row.
 *
 * @param levels the heights of the stations, on the sheet's grid; NaN where there is none
 * @param sums over Gρ, by component; empty for one that is not wanted
 * @param cells how many cells are within the radius
 * @param missing how many of them have no height
 * @param counts whether those two are wanted
 */
record Tile(
        Sheet sheet,
        Grid levels,
        MapField maps,
        TerrainSettings settings,
        Budget budget,
        double[][] sums,
        double[] cells,
        double[] missing,
        boolean counts) {
    static final int UP = 0;
    static final int X = 1;
    static final int Y = 2;
    static final int POTENTIAL = 3;
    static final int COMPONENTS = 4;

    static Tile of(
            Sheet sheet,
            Grid levels,
            MapField maps,
            TerrainSettings settings,
            Budget budget,
            Set<EffectQuantity> wanted,
            boolean counts) {
        int size = (int) maps.tile().size();
        int across = wanted.contains(EffectQuantity.XI) || wanted.contains(EffectQuantity.ETA) ? size : 0;
        double[][] sums = {
            new double[size],
            new double[across],
            new double[across],
            new double[wanted.contains(EffectQuantity.ZETA) ? size : 0]
        };
        return new Tile(sheet, levels, maps, settings, budget, sums, new double[size], new double[size], counts);
    }

    Window window() {
        return maps.tile();
    }

    Grid heights() {
        return sheet.heights();
    }

    boolean wants(int component) {
        return sums[component].length > 0;
    }

    int[] components() {
        return IntStream.range(0, COMPONENTS).filter(this::wants).toArray();
    }

    /** The potential alone, or the others. */
    int[] components(boolean potential) {
        return Arrays.stream(components())
                .filter(component -> (component == POTENTIAL) == potential)
                .toArray();
    }

    /** For those, near the stations. A cell's potential is a few times its size times its attraction. */
    Budget nearBudget(boolean potential) {
        return budget.share(
                potential
                        ? Math.max(
                                1,
                                Budget.POTENTIAL / (20 * maps.middle().cursor().longStep()))
                        : 1);
    }

    /** The most that a ring of the sheet, all this far above or below the station, can give: upward, or as much. */
    double greatest(double inner, double outer, double relief) {
        return Math.max(
                Column.greatest(inner, outer, relief),
                wants(POTENTIAL) ? 2 * Math.PI * relief * (outer - inner) / Budget.POTENTIAL : 0);
    }

    /** Counts that are blended from several places' discs are rounded to whole cells. */
    double coverage(int index) {
        return 1 - Math.max(0, Math.rint(missing[index])) / cells[index];
    }
}

package io.plumbline.terrain;

import io.plumbline.grid.Disc;
import io.plumbline.grid.LocalMap;

/**
 * Where one ring ends and the next begins. Across a soft border the inner one's share of a cell falls smoothly from 1 to 0, so that the outer one's kernel
 * can be taken on a coarse lattice. Immutable.
 *
 * @param radius in metres, up to which the share is 1
 * @param width in metres; 0 for a sharp one
 * @param factor of the lattice that the next ring may use
 * @param core the cells whose share is 1
 * @param disc those whose share is above 0
 * @param cell the map at the middle of the tile, which is only read
 */
record Border(double radius, double width, int factor, Disc core, Disc disc, LocalMap.Cursor cell) {
    /** The width of a soft one, in nodes. */
    private static final int NODES = 6;

    static Border of(LocalMap map, double radius, int factor) {
        LocalMap.Cursor cell = map.cursor();
        double width = width(factor, cell.longStep());
        Disc core = Disc.of(map, radius);
        return new Border(radius, width, factor, core, width == 0 ? core : Disc.of(map, radius + width), cell);
    }

    static double width(int factor, double cellSize) {
        return factor == 1 ? 0 : NODES * factor * cellSize;
    }

    /** A sharp one with other cells. */
    Border with(Disc other) {
        return new Border(radius, 0, factor, other, other, cell);
    }

    double end() {
        return radius + width;
    }

    /** The share of a cell that is within. */
    double share(int u, int v) {
        if (core.contains(u, v) || !disc.contains(u, v)) {
            return core.contains(u, v) ? 1 : 0;
        }
        double x = u * cell.xu() + v * cell.xv();
        double y = u * cell.yu() + v * cell.yv();
        return share(Math.sqrt(x * x + y * y));
    }

    /** The same at a distance, for a soft one. */
    double share(double distance) {
        double t = Math.max(0, Math.min(1, (end() - distance) / width));
        return t - Math.sin(2 * Math.PI * t) / (2 * Math.PI);
    }

    /** The share at a node of a lattice. Of a sharp one, it is the mean under the node's tent. */
    double share(int u, int v, int step) {
        if (width > 0 || step == 1) {
            return share(u * step, v * step);
        }
        int left = (u - 1) * step;
        int right = (u + 1) * step;
        if (core.contains(left, (v - 1) * step)
                && core.contains(right, (v - 1) * step)
                && core.contains(left, (v + 1) * step)
                && core.contains(right, (v + 1) * step)) {
            return 1;
        }
        double sum = 0;
        for (int j = 1 - step; j < step; j++) {
            int row = v * step + j;
            for (int i = Math.max(1 - step, core.first(row) - u * step);
                    i <= Math.min(step - 1, core.last(row) - u * step);
                    i++) {
                sum += (step - Math.abs(i)) * (step - Math.abs(j));
            }
        }
        return sum / Math.pow(step, 4);
    }
}

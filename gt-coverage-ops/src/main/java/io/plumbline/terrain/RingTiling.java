package io.plumbline.terrain;

import io.plumbline.fft.Correlation;
import io.plumbline.grid.Window;

/**
 * The size of the parts in which a tile is convolved with a ring's kernel.
 *
 * @param values how many values one transform of every part comes to, weighted by their cost
 */
record RingTiling(int width, int height, double values) {
    /** The longest side of a tile. */
    static final int WIDEST_TILE = 2048;

    /** Wider kernels are taken in blocks, which bounds the memory. */
    static final int WIDEST_KERNEL = Correlation.LONGEST - WIDEST_TILE;

    /** Each part has its overheads, as if its transform were this much longer. */
    private static final int OVERHEAD = 48;

    /** The cheapest tiling for a kernel that spans a window of offsets, on the lattice of every so many cells. */
    static RingTiling of(Window tile, Window kernel, Window dem, int factor) {
        Window offsets = kernel.intersect(dem.minus(tile));
        // Interpolation needs some nodes more.
        int more = factor == 1 ? 0 : 8;
        Axis across = Axis.cheapest(
                (tile.width() + factor - 1) / factor, offsets.width() / factor + more, dem.width() / factor + more);
        Axis down = Axis.cheapest(
                (tile.height() + factor - 1) / factor, offsets.height() / factor + more, dem.height() / factor + more);
        return new RingTiling(across.part * factor, down.part * factor, across.cost * down.cost);
    }

    private record Axis(int part, double cost) {
        static Axis cheapest(int tile, int kernel, int dem) {
            int blocks = Math.max(1, (kernel + WIDEST_KERNEL - 1) / WIDEST_KERNEL);
            int block = (kernel + blocks - 1) / blocks;
            Axis best = new Axis(tile, Double.POSITIVE_INFINITY);
            for (int parts = 1; parts <= Math.max(1, tile / 32); parts++) {
                int part = (tile + parts - 1) / parts;
                // Beyond the DEM there is nothing, so one margin serves both sides.
                int length = Correlation.length(
                        Math.min(part + block - 1, blocks > 1 ? Integer.MAX_VALUE : dem + block / 2));
                double cost = (double) parts * blocks * (length + OVERHEAD) * Math.sqrt(Correlation.cost(length));
                best = cost < best.cost ? new Axis(part, cost) : best;
            }
            return best;
        }
    }
}

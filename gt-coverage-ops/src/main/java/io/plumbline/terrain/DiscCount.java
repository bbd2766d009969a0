package io.plumbline.terrain;

import io.plumbline.fft.Coarsening;
import io.plumbline.grid.Disc;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Counts the cells within a disc around every cell of a tile, and those that have no height. Along a row of the tile, a run of known cells
 * enters and leaves the disc's row at an even rate; so only the four places where that rate changes are noted, and added up twice.
 */
record DiscCount(Tile tile, Function<LocalMap, Disc> border) {
    /** In the geometry. */
    private static final double ERROR = 1e-4;

    void add(Progress progress) {
        Window window = tile.window();
        Grid heights = tile.heights();
        int[][] runs = new int[heights.height()][];
        Parallel.forEach(runs.length, progress.part(0, 0), row -> runs[row] = edges(heights, row));
        for (KernelNode node :
                KernelNode.over(tile.maps(), window, tile.settings().radius(), ERROR, border, new Coarsening(1))) {
            Disc disc = node.disc();
            double size = (double) disc.size();
            Parallel.forEach(window.height(), progress.part(0, 0), j -> {
                int row = window.row() + j;
                long[] bends = new long[window.width() + 1];
                for (int v = Math.max(disc.bounds().row(), -row);
                        v <= Math.min(disc.bounds().lastRow(), runs.length - 1 - row);
                        v++) {
                    int[] edges = disc.first(v) <= disc.last(v) ? runs[row + v] : new int[0];
                    for (int k = 0; k < edges.length; k++) {
                        int sign = k % 2 == 0 ? 1 : -1;
                        bend(bends, edges[k] - disc.last(v) - window.column(), sign);
                        bend(bends, edges[k] - disc.first(v) + 1 - window.column(), -sign);
                    }
                }
                long rate = 0;
                long known = 0;
                for (int i = 0; i < window.width(); i++) {
                    rate += bends[i];
                    known += rate;
                    double share = node.across()[i] * node.down()[j];
                    tile.cells()[j * window.width() + i] += share * size;
                    tile.missing()[j * window.width() + i] += share * (size - (double) known);
                }
            });
        }
    }

    /** From a place on, the count grows by so much more with each cell. */
    private static void bend(long[] bends, int place, long change) {
        if (place < 0) {
            bends[0] += change * (1 - place);
            bends[1] += change * place;
        } else if (place < bends.length) {
            bends[place] += change;
        }
    }

    /** The columns at which known cells start and stop. */
    private static int[] edges(Grid heights, int row) {
        IntStream.Builder edges = IntStream.builder();
        boolean known = false;
        for (int column = 0; column <= heights.width(); column++) {
            if (Double.isNaN(heights.at(column, row)) == known) {
                edges.add(column);
                known = !known;
            }
        }
        return edges.build().toArray();
    }
}

package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Chebyshev;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Adds what distant masses give to the cells of a grid. That is smooth in the station's place and height, so it is
 * computed on Chebyshev nodes in all three and interpolated. The nodes are moved onto cell centres, since the cells within the radius differ elsewhere. A block is quartered until cells that are computed on
 * their own agree.
 *
 * @param levels the stations' heights; NaN where nothing is wanted
 * @param budget the error allowed, times density
 */
record FarField(Source source, Grid levels, Budget budget, Set<EffectQuantity> wanted) {
    private static final int NODES = 4;
    private static final int WIDEST = 256;

    /** The sum, times density and to the east and north, for a station. */
    @FunctionalInterface
    interface Source {
        IntFunction<Attraction> at(double column, double row, double[] levels);
    }

    /** Takes a cell's sum. Cells are handed out once each, from many threads. */
    @FunctionalInterface
    interface Cells {
        void accept(int column, int row, Attraction sum);
    }

    void add(Window window, Cells cells, Progress progress) {
        List<Window> blocks = window.split(WIDEST, WIDEST);
        while (!blocks.isEmpty()) {
            List<Window> round = blocks;
            double left = round.stream().mapToLong(Window::size).sum() / (double) window.size();
            boolean[] done = new boolean[round.size()];
            Parallel.forEach(
                    round.size(), progress.part(1 - left, 1 - left), i -> done[i] = addBlock(round.get(i), cells));
            blocks = IntStream.range(0, done.length)
                    .filter(i -> !done[i])
                    .mapToObj(round::get)
                    .flatMap(block -> block.split((block.width() + 1) / 2, (block.height() + 1) / 2).stream())
                    .toList();
        }
    }

    private Attraction alone(int column, int row) {
        return source.at(column, row, new double[] {levels.at(column, row)}).apply(0);
    }

    /** Unless it must be quartered; tells which. */
    private boolean addBlock(Window block, Cells cells) {
        double low = Relief.extreme(levels, block, -1);
        if (Double.isNaN(low)) {
            return true;
        }
        Interpolant smooth = block.size() <= 2L * NODES * NODES * NODES
                ? null
                : new Interpolant(block, low, Relief.extreme(levels, block, 1));
        if (smooth != null && !smooth.holds()) {
            return false;
        }
        for (int row = block.row(); row <= block.lastRow(); row++) {
            for (int column = block.column(); column <= block.lastColumn(); column++) {
                if (!Double.isNaN(levels.at(column, row))) {
                    cells.accept(
                            column,
                            row,
                            smooth == null ? alone(column, row) : smooth.at(column, row, levels.at(column, row)));
                }
            }
        }
        return true;
    }

    private final class Interpolant {
        private final Window block;
        private final double[] columns;
        private final double[] rows;
        private final double[] heights;
        private final double[] extremes;
        private final List<Attraction> values = new ArrayList<>();

        Interpolant(Window block, double low, double high) {
            this.block = block;
            extremes = new double[] {low, high};
            columns = nodes(block.column(), block.lastColumn())
                    .map(Math::rint)
                    .distinct()
                    .toArray();
            rows = nodes(block.row(), block.lastRow())
                    .map(Math::rint)
                    .distinct()
                    .toArray();
            heights = nodes(low, high).toArray();
            for (double row : rows) {
                for (double column : columns) {
                    IntStream.range(0, heights.length)
                            .mapToObj(source.at(column, row, heights))
                            .forEach(values::add);
                }
            }
        }

        private static DoubleStream nodes(double from, double to) {
            return Arrays.stream(new Chebyshev(from, to, NODES).nodes()).distinct();
        }

        /** Interpolation is worst on the corners, at the extremes of height; the middle shows what is too fine for it. */
        boolean holds() {
            int sideways = wanted.contains(EffectQuantity.XI) || wanted.contains(EffectQuantity.ETA) ? 1 : 0;
            for (int place = 0; place < 5; place++) {
                double column = place == 4
                        ? Math.rint(block.middleColumn())
                        : place % 2 == 0 ? block.column() : block.lastColumn();
                double row = place == 4 ? Math.rint(block.middleRow()) : place < 2 ? block.row() : block.lastRow();
                IntFunction<Attraction> exact = source.at(column, row, extremes);
                for (int i = 0; i < extremes.length; i++) {
                    Attraction error = at(column, row, extremes[i]);
                    error.add(exact.apply(i), -1);
                    error.up *= wanted.contains(EffectQuantity.GRAVITY) ? 1 : 0;
                    error.x *= sideways;
                    error.y *= sideways;
                    error.potential *= wanted.contains(EffectQuantity.ZETA) ? 1 : 0;
                    if (Budget.size(error) > budget.metres()) {
                        return false;
                    }
                }
            }
            return true;
        }

        Attraction at(double column, double row, double level) {
            Attraction sum = new Attraction();
            double[] across = Chebyshev.weights(columns, column);
            double[] up = Chebyshev.weights(heights, level);
            int index = 0;
            for (double inRow : Chebyshev.weights(rows, row)) {
                for (double inColumn : across) {
                    for (double inHeight : up) {
                        sum.add(values.get(index++), inRow * inColumn * inHeight);
                    }
                }
            }
            return sum;
        }
    }
}

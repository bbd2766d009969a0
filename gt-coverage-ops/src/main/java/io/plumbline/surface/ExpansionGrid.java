package io.plumbline.surface;

import io.plumbline.grid.Georeference;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Chebyshev;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * An {@link Expansion} on a grid, in a time that hardly grows with its centres. Blocks of cells are quartered in turn. The kernels whose centres are
 * far from a block are smooth on it, and go into a polynomial through Chebyshev nodes that its quarters inherit; the rest are summed in
 * the smallest blocks. A block's corners check each polynomial, and the centres of one that fails are passed on.
 */
final class ExpansionGrid {
    private static final int NODES = 12;

    /** A centre is far from so many times the block's radius on. */
    private static final double FAR = 2;

    /** The most cells of a block that is summed. */
    private static final int SMALLEST = 600;

    /** In metres. */
    private static final double PLACE_ERROR = 1e-4;

    /** Of the samples' standard deviation, for each polynomial. */
    private static final double ERROR = 1e-6;

    /**
     * Some cells.
     *
     * @param near the centres that are left
     * @param far the sum of the others, on the nodes of this block or of the one that it is a quarter of
     */
    private record Block(Window cells, Places places, int[] near, Optional<Polynomial> far) {}

    /** Gives the places at some columns of some rows, row by row. */
    @FunctionalInterface
    private interface Places {
        double[][] at(double[] across, double[] down);
    }

    private record Polynomial(Chebyshev columns, Chebyshev rows, DMatrixRMaj values) {
        /** By row and column. */
        DMatrixRMaj at(double[] across, double[] down) {
            return CommonOps_DDRM.multTransB(
                    CommonOps_DDRM.mult(new DMatrixRMaj(rows.weights(down)), values, null),
                    new DMatrixRMaj(columns.weights(across)),
                    null);
        }
    }

    private final Expansion expansion;
    private final Georeference grid;
    private final Grid result;
    private final double allowed;

    ExpansionGrid(Expansion expansion, Georeference grid, Window cells) {
        this.expansion = expansion;
        this.grid = grid;
        result = Grid.voids(cells);
        Samples samples = expansion.samples();
        allowed = ERROR
                * Summary.of(IntStream.range(0, samples.size())
                                .mapToDouble(samples::value)
                                .toArray())
                        .deviation();
    }

    Grid compute(Progress progress) {
        // Square blocks, and enough of them for all cores.
        int side = Math.max(32, Math.min(result.width(), result.height()) / 4 + 1);
        List<Window> blocks = result.bounds().split(side, side);
        int[] all = IntStream.range(0, expansion.coefficients().length).toArray();
        Parallel.forEach(
                blocks.size(),
                progress,
                i -> fill(new Block(blocks.get(i), places(blocks.get(i)), all, Optional.empty()), progress.part(0, 0)));
        return result;
    }

    private double[][] exact(double[] across, double[] down) {
        return Arrays.stream(down)
                .boxed()
                .flatMap(row -> Arrays.stream(across)
                        .mapToObj(column -> expansion.samples().place(grid.position(column, row))))
                .toArray(double[][]::new);
    }

    /** A map projection costs more than the kernels, so it is interpolated too, if its corners and middle agree. */
    private Places places(Window cells) {
        if (Math.min(cells.width(), cells.height()) < 2 * NODES) {
            return this::exact;
        }
        Chebyshev columns = new Chebyshev(cells.column(), cells.lastColumn(), NODES);
        Chebyshev rows = new Chebyshev(cells.row(), cells.lastRow(), NODES);
        double[][] nodes = exact(columns.nodes(), rows.nodes());
        List<Polynomial> axes = IntStream.range(0, 3)
                .mapToObj(axis -> new Polynomial(
                        columns,
                        rows,
                        DMatrixRMaj.wrap(
                                NODES,
                                NODES,
                                Arrays.stream(nodes)
                                        .mapToDouble(place -> place[axis])
                                        .toArray())))
                .toList();
        Places smooth = (across, down) -> {
            double[][] values =
                    axes.stream().map(axis -> axis.at(across, down).data).toArray(double[][]::new);
            return IntStream.range(0, across.length * down.length)
                    .mapToObj(i -> new double[] {values[0][i], values[1][i], values[2][i]})
                    .toArray(double[][]::new);
        };
        double[] across = {cells.column(), cells.middleColumn(), cells.lastColumn()};
        double[] down = {cells.row(), cells.middleRow(), cells.lastRow()};
        return MatrixFeatures_DDRM.isEquals(
                        new DMatrixRMaj(smooth.at(across, down)), new DMatrixRMaj(exact(across, down)), PLACE_ERROR)
                ? smooth
                : this::exact;
    }

    private void fill(Block given, Progress progress) {
        progress.report(0);
        Window cells = given.cells;
        boolean room = Math.min(cells.width(), cells.height()) > 1 && cells.size() > 2 * NODES * NODES;
        Block block = room && given.near.length > NODES ? separate(given) : given;
        if (cells.size() > (block.near.length > NODES ? SMALLEST : 16 * SMALLEST)) {
            cells.split((cells.width() + 1) / 2, (cells.height() + 1) / 2)
                    .forEach(quarter -> fill(new Block(quarter, block.places, block.near, block.far), progress));
            return;
        }
        double[] across = IntStream.rangeClosed(cells.column(), cells.lastColumn())
                .asDoubleStream()
                .toArray();
        double[] down = IntStream.rangeClosed(cells.row(), cells.lastRow())
                .asDoubleStream()
                .toArray();
        DMatrixRMaj far = inherited(block, across, down);
        double[][] places = block.places.at(across, down);
        for (int j = 0; j < down.length; j++) {
            for (int i = 0; i < across.length; i++) {
                double[] place = places[j * across.length + i];
                result.values()[(cells.row() + j) * result.width() + cells.column() + i] = far.get(j, i)
                        + expansion.radial(block.near, place)
                        + expansion.polynomial().applyAsDouble(place);
            }
        }
    }

    private static DMatrixRMaj inherited(Block block, double[] across, double[] down) {
        return block.far.map(own -> own.at(across, down)).orElseGet(() -> new DMatrixRMaj(down.length, across.length));
    }

    /** With its far centres in its polynomial, if that holds. */
    private Block separate(Block block) {
        Window cells = block.cells;
        double[] sides = {cells.column(), cells.lastColumn()};
        double[] ends = {cells.row(), cells.lastRow()};
        double[] middle = block.places.at(new double[] {cells.middleColumn()}, new double[] {cells.middleRow()})[0];
        double radius2 = Arrays.stream(block.places.at(sides, ends))
                .mapToDouble(corner -> {
                    Vectors.add(corner, -1, middle);
                    return Vectors.dot(corner, corner);
                })
                .max()
                .orElseThrow();
        IntPredicate isFar = i -> expansion.samples().distance2(i, middle) > FAR * FAR * radius2;
        int[] far = Arrays.stream(block.near).filter(isFar).toArray();
        if (far.length == 0) {
            return block;
        }
        Chebyshev columns = new Chebyshev(sides[0], sides[1], NODES);
        Chebyshev rows = new Chebyshev(ends[0], ends[1], NODES);
        Polynomial own = new Polynomial(columns, rows, sum(block, far, columns.nodes(), rows.nodes()));
        return MatrixFeatures_DDRM.isEquals(
                        own.at(sides, ends), sum(block, far, sides, ends), Math.max(allowed, Double.MIN_NORMAL))
                ? new Block(
                        cells,
                        block.places,
                        Arrays.stream(block.near).filter(isFar.negate()).toArray(),
                        Optional.of(own))
                : block;
    }

    private DMatrixRMaj sum(Block block, int[] centres, double[] across, double[] down) {
        DMatrixRMaj sums = inherited(block, across, down);
        double[][] places = block.places.at(across, down);
        Arrays.setAll(sums.data, i -> sums.data[i] + expansion.radial(centres, places[i]));
        return sums;
    }
}

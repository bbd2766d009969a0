package io.plumbline.linalg;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The Cholesky factor L of a large matrix, C = LLᵀ. Only its lower blocks are ever held, in 4 n² bytes. It may be used
 * from many threads until it is closed.
 */
public final class Factor implements AutoCloseable {
    /** A row of which the earlier ones leave less than this share of its variance depends on them. */
    private static final double LEAST_PIVOT = 1e-11;

    /** The entries of a matrix, which are asked for from many threads. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    /** Tells the first row that depends on the earlier ones. */
    public static final class NotDefiniteException extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final int row;

        NotDefiniteException(int row) {
            super("The matrix is not positive definite from row " + row + " on.");
            this.row = row;
        }

        public int row() {
            return row;
        }
    }

    private final Algebra algebra;
    private final int order;
    private final int side;
    private final double leastPivot;
    private final Algebra.Block[][] blocks;

    /** Asks for the lower triangle alone. */
    public Factor(int order, Entries matrix, Algebra algebra, Progress progress) {
        this(order, matrix, algebra, LEAST_PIVOT, progress);
    }

    /** For a caller that judges the condition itself. */
    Factor(int order, Entries matrix, Algebra algebra, double leastPivot, Progress progress) {
        this.leastPivot = leastPivot;
        this.algebra = algebra;
        this.order = order;
        side = algebra.side();
        blocks = new Algebra.Block[(order + side - 1) / side][];
        Arrays.setAll(blocks, i -> new Algebra.Block[i + 1]);
        try {
            double assembled = 1 / (1 + order / 5000.0);
            forEachBlock(
                    0,
                    progress.part(0, assembled),
                    (i, j) -> blocks[i][j] = block(
                            i * side,
                            width(i),
                            j,
                            i > j ? matrix : (row, column) -> column > row ? 0 : matrix.at(row, column)));
            for (int k = 0; k < blocks.length; k++) {
                eliminate(k, matrix, progress.part(assembled, 1).part(doneBefore(k), doneBefore(k + 1)));
            }
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** The bytes that a factor takes. */
    public static double bytes(int order) {
        return 4.0 * order * (order + 1000);
    }

    private double doneBefore(int column) {
        return 1 - Math.pow(1 - (double) column / blocks.length, 3);
    }

    private int width(int block) {
        return Math.min(side, order - block * side);
    }

    /** For the lower blocks from a column on. */
    private void forEachBlock(int from, Progress progress, BiConsumer<Integer, Integer> work) {
        List<int[]> places = IntStream.range(from, blocks.length)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(from, i).mapToObj(j -> new int[] {i, j}))
                .toList();
        Parallel.forEach(places.size(), progress, k -> work.accept(places.get(k)[0], places.get(k)[1]));
    }

    private void eliminate(int k, Entries matrix, Progress progress) {
        factorDiagonal(k, matrix);
        Parallel.forEach(
                blocks.length - k - 1, progress.part(0, 0.1), below -> blocks[k + 1 + below][k].divide(blocks[k][k]));
        forEachBlock(k + 1, progress.part(0.1, 1), (i, j) -> blocks[i][j].subtract(blocks[i][k], blocks[j][k]));
    }

    private Algebra.Block block(int firstRow, int rows, int j, Entries entries) {
        return algebra.block(rows, width(j), (row, column) -> entries.at(firstRow + row, j * side + column));
    }

    private void factorDiagonal(int j, Entries matrix) {
        double[] before = blocks[j][j].values().clone();
        double[] least = IntStream.range(j * side, j * side + width(j))
                .mapToDouble(i -> leastPivot * matrix.at(i, i))
                .toArray();
        if (factors(blocks[j][j], width(j), least)) {
            return;
        }
        int good = 0;
        for (int bad = width(j); bad - good > 1; ) {
            int size = (good + bad) / 2;
            try (Algebra.Block trial = algebra.block(size, size, (row, column) -> before[row * width(j) + column])) {
                if (factors(trial, size, least)) {
                    good = size;
                } else {
                    bad = size;
                }
            }
        }
        throw new NotDefiniteException(j * side + good);
    }

    private static boolean factors(Algebra.Block block, int size, double[] least) {
        if (!block.factor()) {
            return false;
        }
        double[] lower = block.values();
        return IntStream.range(0, size).allMatch(i -> Math.pow(lower[i * size + i], 2) > least[i]);
    }

    /**
     * L⁻¹ times each of some vectors. The dot product of two results is that of the vectors with C⁻¹ between them.
     *
     * @param vectors as rows
     * @param from the index before which all of them are zero
     */
    public double[][] whiten(int count, Entries vectors, int from, Progress progress) {
        double[][] whitened = new double[count][order];
        whiten(count, vectors, from, progress, (values, j) -> {
            for (int row = 0; row < count; row++) {
                System.arraycopy(values, row * width(j), whitened[row], j * side, width(j));
            }
        });
        return whitened;
    }

    /** Hands out each block of the results, with its index. */
    private void whiten(int count, Entries vectors, int from, Progress progress, ObjIntConsumer<double[]> results) {
        List<Algebra.Block> done = new ArrayList<>();
        int first = from / side;
        try {
            for (int j = first; j < blocks.length && count > 0; j++) {
                progress.report(0);
                Algebra.Block own = block(0, count, j, vectors);
                done.add(own);
                for (int k = first; k < j; k++) {
                    own.subtract(done.get(k - first), blocks[j][k]);
                }
                own.divide(blocks[j][j]);
                results.accept(own.values(), j);
            }
        } finally {
            done.forEach(Algebra.Block::close);
        }
    }

    /** L⁻ᵀ times a vector. For a whitened one, that is C⁻¹ times the original. */
    public double[] weights(double[] whitened) {
        double[] weights = whitened.clone();
        for (int i = blocks.length - 1; i >= 0; i--) {
            for (int j = i; j >= 0; j--) {
                double[] values = blocks[i][j].values();
                for (int row = width(i) - 1; row >= 0; row--) {
                    int start = row * width(j);
                    weights[i * side + row] /= i == j ? values[start + row] : 1;
                    double weight = weights[i * side + row];
                    for (int column = (i == j ? row : width(j)) - 1; column >= 0; column--) {
                        weights[j * side + column] -= weight * values[start + column];
                    }
                }
            }
        }
        return weights;
    }

    /** The columns of L, in full length. */
    double[][] columns() {
        double[][] columns = new double[order][];
        Parallel.forEach(blocks.length, Progress.NONE, j -> {
            IntStream.range(j * side, j * side + width(j)).forEach(column -> columns[column] = new double[order]);
            for (int i = j; i < blocks.length; i++) {
                double[] values = blocks[i][j].values();
                for (int column = 0; column < width(j); column++) {
                    for (int row = i == j ? column : 0; row < width(i); row++) {
                        columns[j * side + column][i * side + row] = values[row * width(j) + column];
                    }
                }
            }
        });
        return columns;
    }

    /** That of C⁻¹, whose element i is the squared length of L⁻¹eᵢ. */
    double[] inverseDiagonal(Progress progress) {
        double[] diagonal = new double[order];
        Parallel.forEach(
                blocks.length,
                progress,
                j -> whiten(
                        width(j),
                        (row, column) -> j * side + row == column ? 1 : 0,
                        j * side,
                        progress.part(0, 0),
                        (values, k) -> {
                            for (int row = 0; row < width(j); row++) {
                                double sum = 0;
                                for (int i = row * width(k); i < (row + 1) * width(k); i++) {
                                    sum += values[i] * values[i];
                                }
                                diagonal[j * side + row] += sum;
                            }
                        }));
        return diagonal;
    }

    @Override
    public void close() {
        for (Algebra.Block[] row : blocks) {
            Arrays.stream(row).filter(Objects::nonNull).forEach(Algebra.Block::close);
            Arrays.fill(row, null);
        }
    }
}

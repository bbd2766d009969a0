package io.plumbline.linalg;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_MT_DDRM;

/** An inverse held as EJML's Cholesky factor. */
public final class Cholesky implements Inverse {
    private static final int BATCH = 16;
    private static final int THREADED_FROM = 500;

    /** The columns of the lower factor. */
    private final double[][] columns;

    private final double[] diagonal;

    private Cholesky(DMatrixRMaj lower, Progress progress) {
        int size = lower.numRows;
        columns = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                columns[column][row] = lower.unsafe_get(row, column);
            }
        }
        // With A = LLᵀ, element i of the inverse's diagonal is the squared length of L⁻¹eᵢ.
        diagonal = new double[size];
        Parallel.forEach((size + BATCH - 1) / BATCH, progress, batch -> {
            int first = batch * BATCH;
            double[][] units = forwardUnits(
                    IntStream.range(first, Math.min(first + BATCH, size)).toArray());
            for (int i = 0; i < units.length; i++) {
                diagonal[first + i] = Vectors.dot(units[i], units[i]);
            }
        });
    }

    /** Factors a matrix, which is overwritten; empty if it is not positive definite. */
    public static Optional<Inverse> of(DMatrixRMaj matrix, Progress progress) {
        var factor = matrix.numRows < THREADED_FROM
                ? DecompositionFactory_DDRM.chol(matrix.numRows, true)
                : DecompositionFactory_MT_DDRM.chol(matrix.numRows, true);
        return factor.decompose(matrix)
                ? Optional.of(new Cholesky(factor.getT(null), progress.part(0.5, 1)))
                : Optional.empty();
    }

    @Override
    public double[] times(double[] vector) {
        double[] forward = vector.clone();
        forward(0, new double[][] {forward});
        double[] solution = new double[forward.length];
        for (int k = solution.length - 1; k >= 0; k--) {
            solution[k] = (forward[k] - Vectors.dot(columns[k], solution)) / columns[k][k];
        }
        return solution;
    }

    @Override
    public double[] diagonal() {
        return diagonal;
    }

    @Override
    public double quadratic(double[] vector) {
        double[] forward = vector.clone();
        forward(0, new double[][] {forward});
        return Vectors.dot(forward, forward);
    }

    @Override
    public double logDeterminant() {
        return IntStream.range(0, columns.length)
                .mapToDouble(k -> 2 * Math.log(columns[k][k]))
                .sum();
    }

    @Override
    public DMatrixRMaj block(int[] indices) {
        return Vectors.products(forwardUnits(indices));
    }

    /** L⁻¹eᵢ for rising indices. */
    private double[][] forwardUnits(int[] indices) {
        double[][] units = new double[indices.length][columns.length];
        for (int i = 0; i < units.length; i++) {
            units[i][indices[i]] = 1;
        }
        forward(indices[0], units);
        return units;
    }

    /** Solves with the lower factor in place, for vectors that are zero before an index. */
    private void forward(int first, double[][] vectors) {
        for (int k = first; k < columns.length; k++) {
            for (double[] vector : vectors) {
                vector[k] /= columns[k][k];
                Vectors.add(vector, -vector[k], columns[k], k + 1);
            }
        }
    }
}

package io.plumbline.linalg;

import io.plumbline.job.Progress;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** An inverse held as a Cholesky factor. */
public final class Cholesky implements Inverse {
    private static final int BLOCKED_FROM = 500;

    /** The columns of the lower factor. */
    private final double[][] columns;

    private final double[] diagonal;

    private Cholesky(double[][] columns, double[] diagonal) {
        this.columns = columns;
        this.diagonal = diagonal;
    }

    /** Factors a matrix, which may be overwritten; empty if it is not positive definite. */
    public static Optional<Cholesky> of(DMatrixRMaj matrix, Progress progress) {
        int size = matrix.numRows;
        if (size >= BLOCKED_FROM) {
            try (Factor factor =
                    new Factor(size, matrix::unsafe_get, Algebra.forOrder(size), 0, progress.part(0, 0.5))) {
                return Optional.of(new Cholesky(factor.columns(), factor.inverseDiagonal(progress.part(0.5, 1))));
            } catch (Factor.NotDefiniteException e) {
                return Optional.empty();
            }
        }
        var factor = DecompositionFactory_DDRM.chol(size, true);
        if (!factor.decompose(matrix)) {
            return Optional.empty();
        }
        DMatrixRMaj lower = factor.getT(null);
        Cholesky inverse = new Cholesky(new double[size][size], new double[size]);
        double[][] units = new double[size][size];
        for (int row = 0; row < size; row++) {
            units[row][row] = 1;
            for (int column = 0; column <= row; column++) {
                inverse.columns[column][row] = lower.unsafe_get(row, column);
            }
        }
        System.arraycopy(inverse.quadratics(units), 0, inverse.diagonal, 0, size);
        return Optional.of(inverse);
    }

    /** {@link #quadratic} for the columns of a matrix, which is used up. The loops run along its rows, and so are long. */
    public double[] quadratics(double[][] rows) {
        double[] sums = new double[rows[0].length];
        for (int k = 0; k < rows.length; k++) {
            Vectors.scale(rows[k], 1 / columns[k][k]);
            Vectors.addProducts(sums, rows[k], rows[k]);
            for (int j = k + 1; j < rows.length; j++) {
                Vectors.add(rows[j], -columns[k][j], rows[k]);
            }
        }
        return sums;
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

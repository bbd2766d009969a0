package io.plumbline.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A symmetric matrix as Q T Qᵀ, with T tridiagonal. After that one O(n³) step, the inverse of A + μI costs O(n²) for any
 * μ, which is what a search for the best smoothing needs.
 */
public final class Tridiagonal {
    private final double[][] columns;
    private final double[] main;
    private final double[] off;

    /** Decomposes a matrix, which is overwritten. */
    public Tridiagonal(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        var decomposition = DecompositionFactory_DDRM.tridiagonal(size);
        decomposition.decompose(matrix);
        main = new double[size];
        off = new double[size];
        decomposition.getDiagonal(main, off);
        double[] transposed = decomposition.getQ(null, true).data;
        columns = new double[size][];
        Arrays.setAll(columns, k -> Arrays.copyOfRange(transposed, k * size, (k + 1) * size));
    }

    /** The inverse of the matrix plus a shift on its diagonal; empty if that is not positive definite. */
    public Optional<Inverse> inverse(double shift) {
        // T + μI = L D Lᵀ, so the inverse is Σ wwᵀ/d over the rows w of L⁻¹Qᵀ.
        int size = main.length;
        double[] pivots = new double[size];
        double[][] rows = new double[size][];
        double[] diagonal = new double[size];
        for (int k = 0; k < size; k++) {
            double[] row = columns[k].clone();
            pivots[k] = main[k] + shift;
            if (k > 0) {
                double multiplier = off[k - 1] / pivots[k - 1];
                pivots[k] -= multiplier * off[k - 1];
                Vectors.add(row, -multiplier, rows[k - 1]);
            }
            if (!(pivots[k] > 0)) {
                return Optional.empty();
            }
            rows[k] = row;
            double over = 1 / pivots[k];
            for (int i = 0; i < size; i++) {
                diagonal[i] += row[i] * row[i] * over;
            }
        }
        return Optional.of(new Shifted(rows, pivots, diagonal));
    }

    private record Shifted(double[][] rows, double[] pivots, double[] diagonal) implements Inverse {
        @Override
        public double[] times(double[] vector) {
            double[] product = new double[vector.length];
            for (int k = 0; k < rows.length; k++) {
                Vectors.add(product, Vectors.dot(rows[k], vector) / pivots[k], rows[k]);
            }
            return product;
        }

        @Override
        public double logDeterminant() {
            return Arrays.stream(pivots).map(Math::log).sum();
        }

        @Override
        public DMatrixRMaj block(int[] indices) {
            double[][] vectors = new double[indices.length][rows.length];
            for (int k = 0; k < rows.length; k++) {
                double scale = 1 / Math.sqrt(pivots[k]);
                for (int i = 0; i < indices.length; i++) {
                    vectors[i][k] = scale * rows[k][indices[i]];
                }
            }
            return Vectors.products(vectors);
        }
    }
}

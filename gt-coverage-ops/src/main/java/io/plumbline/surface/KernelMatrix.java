package io.plumbline.surface;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Cholesky;
import io.plumbline.linalg.Inverse;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The weighted kernel matrix K, made positive definite without changing the surface: ΠKΠ + c(I - Π), where Π takes out
 * the polynomials of the kernel's lowest degree. Since Πλ = λ, only the polynomial's coefficients would notice.
 *
 * @param typical c, the mean diagonal element of ΠKΠ
 * @param norm a bound on K's largest eigenvalue, which sets the size of rounding errors
 * @param onPolynomials K times each polynomial
 */
record KernelMatrix(DMatrixRMaj matrix, double typical, double norm, double[][] onPolynomials) {

    private static final int THREADED_FROM = 250;

    static KernelMatrix of(Samples samples, RadialBasis basis, List<double[]> polynomials, Progress progress) {
        int n = samples.size();
        int m = polynomials.size();
        DMatrixRMaj matrix = new DMatrixRMaj(n, n);
        double[][] products = new double[m][n];
        double[] rowSums = new double[n];
        double[] weights = samples.weights();
        IntConsumer fill = i -> {
            double[] row = new double[n];
            double[] place = samples.place(i);
            double sum = 0;
            for (int j = 0; j < n; j++) {
                row[j] = basis.at(samples.distance2(j, place)) * (weights[i] * weights[j]);
                sum += Math.abs(row[j]);
            }
            rowSums[i] = sum;
            for (int k = 0; k < m; k++) {
                products[k][i] = Vectors.dot(row, polynomials.get(k));
            }
            System.arraycopy(row, 0, matrix.data, i * n, n);
        };
        eachRow(n, progress, fill);

        double[][] onPolynomials = Arrays.stream(products).map(double[]::clone).toArray(double[][]::new);

        // With B = KQ - ½Q(QᵀKQ + cI), the result is K - QBᵀ - BQᵀ.
        double trace = CommonOps_DDRM.trace(matrix);
        for (int k = 0; k < m; k++) {
            trace -= Vectors.dot(polynomials.get(k), products[k]);
        }
        double typical = Math.abs(trace) / (n - m);
        for (int k = 0; k < m; k++) {
            double[] product = products[k].clone();
            for (double[] polynomial : polynomials) {
                Vectors.add(products[k], -0.5 * Vectors.dot(polynomial, product), polynomial);
            }
            Vectors.add(products[k], -0.5 * typical, polynomials.get(k));
        }
        eachRow(n, progress.part(1, 1), i -> {
            double[] row = Arrays.copyOfRange(matrix.data, i * n, (i + 1) * n);
            for (int k = 0; k < m; k++) {
                Vectors.add(row, -polynomials.get(k)[i], products[k]);
                Vectors.add(row, -products[k][i], polynomials.get(k));
            }
            System.arraycopy(row, 0, matrix.data, i * n, n);
        });
        return new KernelMatrix(matrix, typical, Arrays.stream(rowSums).max().orElseThrow(), onPolynomials);
    }

    /** On all cores if there are enough rows for that. */
    static void eachRow(int count, Progress progress, IntConsumer row) {
        if (count < THREADED_FROM) {
            IntStream.range(0, count).forEach(row);
        } else {
            Parallel.forEach(count, progress, row);
        }
    }

    /** The inverse with smoothing on the diagonal, which uses the matrix up; empty if that is not positive definite. */
    Optional<Cholesky> inverse(double smoothing, Progress progress) {
        for (int i = 0; i < matrix.numRows; i++) {
            matrix.add(i, i, smoothing);
        }
        return Cholesky.of(matrix, progress);
    }

    /** About the condition number of the equations whose inverse this is. */
    double condition(Inverse inverse) {
        return norm * Arrays.stream(inverse.diagonal()).max().orElseThrow();
    }
}

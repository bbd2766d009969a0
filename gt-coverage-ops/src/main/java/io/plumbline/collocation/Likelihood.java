package io.plumbline.collocation;

import io.plumbline.covariance.Covariance;
import io.plumbline.linalg.Algebra;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * The restricted likelihood of a covariance for one block of observations, which has its own trend. Its misfit is minus
 * twice its logarithm.
 */
final class Likelihood {
    private final List<Observation> observations;
    private final double[][] columns;
    private final int size;

    /** The two parts of a misfit, and the observations less the parameters. */
    record Misfit(double logDeterminant, double squares, int freedom) {
        static final Misfit IMPOSSIBLE = new Misfit(Double.POSITIVE_INFINITY, 1, 0);

        Misfit plus(Misfit other) {
            return new Misfit(logDeterminant + other.logDeterminant, squares + other.squares, freedom + other.freedom);
        }

        double total() {
            return logDeterminant + squares;
        }

        /** With the whole covariance scaled to fit. */
        double scaled() {
            return logDeterminant + freedom * Math.log(Math.max(squares, Double.MIN_NORMAL));
        }
    }

    /** The factor L of the covariance matrix, L⁻¹A made orthonormal, and what that leaves of L⁻¹l. */
    private record Solved(double[] lower, List<double[]> trend, double[] residuals, double logDeterminant) {}

    Likelihood(List<Observation> observations, Design design) {
        this.observations = observations;
        columns = design.determinedBy(observations).columns(observations);
        size = observations.size();
    }

    List<Observation> observations() {
        return observations;
    }

    /** The covariance matrix of the signal, row by row. */
    double[] signal(Covariance covariance) {
        double[] matrix = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i * size + j] = covariance.between(
                        observations.get(i).functional(), observations.get(j).functional());
                matrix[j * size + i] = matrix[i * size + j];
            }
        }
        return matrix;
    }

    /** The same with the noise. */
    double[] matrix(double[] signal, Map<DataKind, Double> noise) {
        double[] matrix = signal.clone();
        IntStream.range(0, size)
                .forEach(i -> matrix[i * size + i] +=
                        Math.pow(observations.get(i).orNoise(noise).sigma(), 2));
        return matrix;
    }

    /** The matrix's derivative by the logarithm of one kind's noise. */
    double[] noiseSlope(DataKind kind, double sigma) {
        double[] slope = new double[size * size];
        IntStream.range(0, size)
                .filter(i -> observations.get(i).kind() == kind
                        && Double.isNaN(observations.get(i).sigma()))
                .forEach(i -> slope[i * size + i] = 2 * sigma * sigma);
        return slope;
    }

    private Optional<Solved> solve(double[] matrix) {
        Algebra.Block block = Algebra.EJML.block(size, size, (row, column) -> matrix[row * size + column]);
        if (!block.factor()) {
            return Optional.empty();
        }
        double[] lower = block.values();
        double logDeterminant = IntStream.range(0, size)
                .mapToDouble(i -> 2 * Math.log(lower[i * size + i]))
                .sum();
        List<double[]> trend = new ArrayList<>();
        for (double[] column : columns) {
            double[] own = whitened(lower, trend, column.clone());
            double square = Vectors.dot(own, own);
            logDeterminant += Math.log(square);
            Vectors.scale(own, 1 / Math.sqrt(square));
            trend.add(own);
        }
        return Optional.of(new Solved(
                        lower,
                        trend,
                        whitened(
                                lower,
                                trend,
                                observations.stream()
                                        .mapToDouble(Observation::value)
                                        .toArray()),
                        logDeterminant))
                .filter(solved -> Double.isFinite(solved.logDeterminant));
    }

    private double[] whitened(double[] lower, List<double[]> trend, double[] vector) {
        TriangularSolver_DDRM.solveL(lower, vector, size);
        trend.forEach(unit -> Vectors.add(vector, -Vectors.dot(unit, vector), unit));
        return vector;
    }

    Misfit misfit(double[] matrix) {
        return solve(matrix)
                .map(solved -> new Misfit(
                        solved.logDeterminant, Vectors.dot(solved.residuals, solved.residuals), size - columns.length))
                .orElse(Misfit.IMPOSSIBLE);
    }

    /** The weight matrix of the residuals, C⁻¹ less the trend's part, for a matrix that has a misfit. */
    private DMatrixRMaj weights(Solved solved) {
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            rows[i][i] = 1;
            whitened(solved.lower, solved.trend, rows[i]);
        }
        return Vectors.products(rows);
    }

    private double[] correlates(Solved solved) {
        double[] correlates = solved.residuals.clone();
        TriangularSolver_DDRM.solveTranL(solved.lower, correlates, size);
        return correlates;
    }

    /** Those whose leave-one-out errors are beyond so many standard deviations. */
    List<Observation> beyond(double[] matrix, double threshold) {
        Solved solved = solve(matrix).orElseThrow();
        DMatrixRMaj weights = weights(solved);
        double[] correlates = correlates(solved);
        return IntStream.range(0, size)
                .filter(i -> Math.abs(correlates[i])
                        > threshold * Math.sqrt(weights.get(i, i) + 1e-9 / matrix[i * size + i]))
                .mapToObj(observations::get)
                .toList();
    }

    /**
     * The normal equations of a step to a lower misfit: the average information, with minus the gradient as a last column.
     *
     * @param slopes the matrix's derivative by each unknown
     */
    DMatrixRMaj normals(double[] matrix, List<double[]> slopes) {
        Solved solved = solve(matrix).orElseThrow();
        DMatrixRMaj weights = weights(solved);
        DMatrixRMaj correlates = DMatrixRMaj.wrap(size, 1, correlates(solved));
        int count = slopes.size();
        DMatrixRMaj normals = new DMatrixRMaj(count, count + 1);
        double[][] pulls = new double[count][];
        for (int k = 0; k < count; k++) {
            double[] pull = CommonOps_DDRM.mult(DMatrixRMaj.wrap(size, size, slopes.get(k)), correlates, null).data;
            normals.set(k, count, Vectors.dot(pull, correlates.data) - Vectors.dot(weights.data, slopes.get(k)));
            pulls[k] = whitened(solved.lower, solved.trend, pull);
        }
        CommonOps_DDRM.insert(Vectors.products(pulls), normals, 0, 0);
        return normals;
    }
}

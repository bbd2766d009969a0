package io.plumbline.collocation;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Algebra;
import io.plumbline.linalg.Factor;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Wolf's general model l = Ax + Bs + n, solved with C = C_nn + B C_ss Bᵀ. His eight cases are its values for A, B or C_nn
 * of zero or identity. Anything that is correlated with the observations is an {@link Estimate}: signals, noise, and
 * values at new points. Errors are for a unit variance of 1. Thread-safe until it is closed.
 */
final class Adjustment implements AutoCloseable {
    /**
     * Of aᵀx plus something whose covariances with the observations are c.
     *
     * @param whitened L⁻¹c
     * @param lever a - AᵀC⁻¹c, by which errors of the parameters reach it
     */
    record Estimate(double value, double[] whitened, double[] lever) {}

    /** What gives cᵀ correlates + aᵀ parameters for any c and a, at the cost of these products. */
    record Weights(double[] correlates, double[] parameters) {}

    private final Factor factor;
    private final double[][] design;
    private final double[] residuals;
    private final double[] parameters;
    private final DMatrixRMaj parameterErrors;

    /** @param columns of A, which are independent */
    Adjustment(Factor.Entries covariance, double[][] columns, double[] values, Algebra algebra, Progress progress) {
        this(new Factor(values.length, covariance, algebra, progress), columns, values);
    }

    private Adjustment(Factor factor, double[][] columns, double[] values) {
        this(
                factor,
                factor.whiten(
                        columns.length + 1,
                        (row, i) -> row < columns.length ? columns[row][i] : values[i],
                        0,
                        Progress.NONE));
    }

    /** @param whitened the columns, and last the values */
    private Adjustment(Factor factor, double[][] whitened) {
        this.factor = factor;
        int count = whitened.length - 1;
        design = Arrays.copyOf(whitened, count);
        residuals = whitened[count];
        // (20), and with it (6).
        parameterErrors = count == 0 ? new DMatrixRMaj(0, 0) : Vectors.products(design);
        if (count > 0 && !CommonOps_DDRM.invertSPD(parameterErrors, parameterErrors)) {
            factor.close();
            throw new BadInputException("The observations do not determine `trend`; choose a simpler one.");
        }
        parameters = timesErrors(Arrays.stream(design)
                .mapToDouble(column -> Vectors.dot(column, residuals))
                .toArray());
        IntStream.range(0, count).forEach(k -> Vectors.add(residuals, -parameters[k], design[k]));
    }

    private double[] timesErrors(double[] vector) {
        double[] product = new double[vector.length];
        for (int k = 0; k < product.length * product.length; k++) {
            product[k / product.length] += parameterErrors.data[k] * vector[k % product.length];
        }
        return product;
    }

    double[] parameters() {
        return parameters.clone();
    }

    /** An entry of E_xx. */
    double parameterError(int row, int column) {
        return parameterErrors.get(row, column);
    }

    /** m0² by (19); NaN without redundancy. */
    double unitVariance() {
        return residuals.length > design.length
                ? Vectors.dot(residuals, residuals) / (residuals.length - design.length)
                : Double.NaN;
    }

    /**
     * By (7), (8) or (9), and (3).
     *
     * @param covariances a row c for each
     * @param rows a for each
     * @param from the index before which all c are zero
     */
    List<Estimate> estimates(
            int count, Factor.Entries covariances, IntFunction<double[]> rows, int from, Progress progress) {
        double[][] whitened = factor.whiten(count, covariances, from, progress);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] row = rows.apply(i);
                    double[] lever = new double[row.length];
                    Arrays.setAll(lever, k -> row[k] - Vectors.dot(design[k], whitened[i]));
                    return new Estimate(
                            Vectors.dot(row, parameters) + Vectors.dot(whitened[i], residuals), whitened[i], lever);
                })
                .toList();
    }

    /** Wolf's correlates k of some observations, in rising order. Their {@link #gain}s are the weight matrix of the residuals. */
    List<Estimate> correlates(int[] indices, Progress progress) {
        return estimates(
                indices.length,
                (row, i) -> i == indices[row] ? 1 : 0,
                row -> new double[design.length],
                indices[0],
                progress);
    }

    /** What the covariance of two estimates' errors is less than that of the things themselves: (21), (23) and (25). */
    double gain(Estimate a, Estimate b) {
        return Vectors.dot(a.whitened, b.whitened) - Vectors.dot(a.lever, timesErrors(b.lever));
    }

    /** For the values of estimates. */
    Weights values() {
        return new Weights(factor.weights(residuals), parameters());
    }

    /** With one parameter known to be zero. It shares this one's factor. */
    Adjustment without(int parameter) {
        double[][] whitened = Stream.concat(
                        IntStream.range(0, design.length)
                                .filter(k -> k != parameter)
                                .mapToObj(k -> design[k]),
                        Stream.of(residuals.clone()))
                .toArray(double[][]::new);
        IntStream.range(0, design.length)
                .forEach(k -> Vectors.add(whitened[design.length - 1], parameters[k], design[k]));
        return new Adjustment(factor, whitened);
    }

    /** For their {@link #gain}s with one. */
    Weights gains(Estimate other) {
        double[] shifts = timesErrors(other.lever);
        Vectors.scale(shifts, -1);
        double[] rest = other.whitened.clone();
        IntStream.range(0, shifts.length).forEach(k -> Vectors.add(rest, -shifts[k], design[k]));
        return new Weights(factor.weights(rest), shifts);
    }

    @Override
    public void close() {
        factor.close();
    }
}

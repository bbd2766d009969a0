package io.plumbline.demaccuracy;

import io.plumbline.grid.Bicubic;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * An interpolation along one axis.
 *
 * @param weights at a fraction of the way from node 0 to node 1, those of the nodes -3 to 4. They sum to 1, so that the mean height does not matter.
 */
public record Reconstruction(DoubleFunction<double[]> weights) {

    static final int NODES = 8;
    static final int FIRST = -3;

    /** Steps of the integrals over frequency, and over a cell. */
    static final int STEPS = 200;

    /** Any but TWO_STAGE, for a raster or a profile. */
    public static Reconstruction of(Interpolation interpolation, boolean raster) {
        return new Reconstruction(
                switch (interpolation) {
                    case LINEAR, TWO_STAGE -> x -> each(k -> Math.max(0, 1 - Math.abs(k - x)));
                    case CUBIC ->
                        x -> each(k -> k < -1 || k > 2
                                ? 0
                                : raster
                                        ? Bicubic.weight(k, x)
                                        : IntStream.rangeClosed(-1, 2)
                                                .filter(other -> other != k)
                                                .mapToDouble(other -> (x - other) / (k - other))
                                                .reduce(1, (a, b) -> a * b));
                    case LEAST_SQUARES -> leastSquares(1 - 1e-6, raster ? 0.2 : 0.1);
                    case LEAST_SQUARES_FILTERED -> leastSquares(0.7, raster ? 0.2 : 0.1);
                    // (65)
                    case MOVING_AVERAGE -> x -> scaled(each(k -> Math.exp(-0.3 * (k - x) * (k - x))));
                    // (64)
                    case KRATKY ->
                        x -> scaled(each(k ->
                                Response.sinc(k - x) * Math.exp(-4 * Math.PI * (k - x) * (k - x) / (NODES * NODES))));
                });
    }

    private static double[] each(IntToDoubleFunction weight) {
        return IntStream.range(FIRST, FIRST + NODES).mapToDouble(weight).toArray();
    }

    private static double[] scaled(double[] weights) {
        Vectors.scale(weights, 1 / Arrays.stream(weights).sum());
        return weights;
    }

    /** (61) and (62), for values that are centred on their mean. */
    private static DoubleFunction<double[]> leastSquares(double signal, double decay) {
        DMatrixRMaj inverse = new DMatrixRMaj(NODES, NODES);
        Arrays.setAll(
                inverse.data,
                i -> i % NODES == i / NODES
                        ? 1
                        : signal * Math.exp(-decay * Math.pow(i % NODES - Math.floorDiv(i, NODES), 2)));
        CommonOps_DDRM.invert(inverse);
        return x -> {
            double[] weights = CommonOps_DDRM.mult(
                            inverse, new DMatrixRMaj(each(k -> signal * Math.exp(-decay * (k - x) * (k - x)))), null)
                    .data;
            double lacking = (1 - Arrays.stream(weights).sum()) / NODES;
            return Arrays.stream(weights).map(weight -> weight + lacking).toArray();
        };
    }

    /** This one to so many steps in a cell, and straight lines between those (2.1.7). */
    public Reconstruction thenLinear(int steps) {
        return new Reconstruction(x -> {
            double below = Math.min(steps - 1, Math.floor(x * steps));
            double[] blend = weights.apply(below / steps);
            Vectors.scale(blend, below + 1 - x * steps);
            Vectors.add(blend, x * steps - below, weights.apply((below + 1) / steps));
            return blend;
        });
    }

    /** Tempfli's H, for waves along an axis at so many cycles to a spacing. */
    public double[] transfer(double[] frequencies) {
        Response response = Response.between(this, frequencies, STEPS);
        return IntStream.range(0, frequencies.length)
                .mapToDouble(i -> 1 - Math.sqrt(Math.max(0, 1 - 2 * response.mean()[i] + response.square()[i])))
                .toArray();
    }

    /** The share of the variance of white noise that comes through. */
    public double noiseFactor(boolean raster) {
        return Math.pow(
                IntStream.range(0, STEPS)
                                .mapToObj(i -> weights.apply((i + 0.5) / STEPS))
                                .mapToDouble(own -> Vectors.dot(own, own))
                                .sum()
                        / STEPS,
                raster ? 2 : 1);
    }

    /** Tempfli's R̂ and T: the means of H² and of (1 - H)² up to half a cycle. */
    public double[] integrals(boolean raster) {
        Response along = Response.between(
                this,
                IntStream.range(0, STEPS)
                        .mapToDouble(i -> (i + 0.5) / (2 * STEPS))
                        .toArray(),
                STEPS);
        int count = raster ? STEPS * STEPS : STEPS;
        double[] sums = new double[2];
        for (int i = 0; i < count; i++) {
            double square = Math.max(
                    0,
                    1
                            - 2 * along.mean()[i % STEPS] * (raster ? along.mean()[i / STEPS] : 1)
                            + along.square()[i % STEPS] * (raster ? along.square()[i / STEPS] : 1));
            sums[0] += Math.pow(1 - Math.sqrt(square), 2) / count;
            sums[1] += square / count;
        }
        return sums;
    }

    /** The widest spacing, in wavelengths, up to which H is at least a fidelity (5.2); at most a half. */
    public double spacingFor(double fidelity) {
        int count = 2000;
        double[] transfer = transfer(IntStream.rangeClosed(1, count)
                .mapToDouble(i -> 0.5 * i / count)
                .toArray());
        return 0.5 * Arrays.stream(transfer).takeWhile(own -> own >= fidelity).count() / count;
    }
}

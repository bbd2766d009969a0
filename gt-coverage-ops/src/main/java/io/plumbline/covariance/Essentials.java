package io.plumbline.covariance;

import io.plumbline.job.BadInputException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What characterises a covariance function, and the models that have given essentials.
 *
 * @param halfDistance in metres, at which it has fallen to half its variance; NaN if it never does
 * @param firstZero likewise
 */
public record Essentials(double variance, double halfDistance, double firstZero) {
    private static final double FARTHEST = 5e6;
    private static final double SHALLOWEST = 2;

    /** Of a function that is sampled at rising distances from 0, with straight lines between. */
    public static Essentials of(double[] distances, double[] values) {
        return new Essentials(values[0], crossing(distances, values, values[0] / 2), crossing(distances, values, 0));
    }

    private static double crossing(double[] distances, double[] values, double level) {
        return IntStream.range(1, values.length)
                .filter(i -> values[i] < level)
                .mapToDouble(i -> distances[i]
                        - (distances[i] - distances[i - 1]) * (values[i] - level) / (values[i] - values[i - 1]))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Of a model's quantity at a height. */
    public static Essentials of(Covariance function, FieldQuantity quantity, double height) {
        DoubleUnaryOperator curve = distance -> function.apart(quantity, quantity, distance, height);
        double variance = curve.applyAsDouble(0);
        // Rounding must not pass for a zero of a function that only fades.
        return new Essentials(variance, crossing(curve, variance / 2), crossing(curve, -1e-7 * variance));
    }

    private static double crossing(DoubleUnaryOperator curve, double level) {
        return DoubleStream.iterate(0.01, far -> far < FARTHEST, far -> 1.25 * far)
                .filter(far -> curve.applyAsDouble(far) < level)
                .map(far -> least(far / 1.25, far, distance -> curve.applyAsDouble(distance) < level))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The least positive value in a range from which a test holds. */
    private static double least(double from, double to, DoublePredicate test) {
        double low = from;
        double high = to;
        while (high > low * (1 + 1e-7)) {
            double middle = Math.sqrt(low * high);
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** G0 in E²: the variance of the gradient of gravity along one horizontal direction. */
    public static double gradientVariance(CovarianceParameters parameters, double height) {
        if (parameters.model().isHarmonic()) {
            return parameters.function().variance(FieldQuantity.TZZ, height) / 2;
        }
        return (parameters.model() == CovarianceModel.HIRVONEN ? 2e8 : 1e8)
                * parameters.amplitude()
                / Math.pow(parameters.shape(), 2);
    }

    /** Any model but TSCHERNING_RAPP, for the essentials of gravity at height zero. */
    public static CovarianceParameters model(CovarianceModel model, double variance, double halfDistance) {
        double trial = 20_000;
        double ratio = of(
                                CovarianceParameters.of(model, FieldQuantity.GRAVITY, 1, trial)
                                        .function(),
                                FieldQuantity.GRAVITY,
                                0)
                        .halfDistance
                / trial;
        return CovarianceParameters.of(model, FieldQuantity.GRAVITY, variance, halfDistance / ratio);
    }

    /** TSCHERNING_RAPP of a degree that comes nearest to them. */
    public static CovarianceParameters ofDegree(
            double variance, double halfDistance, int degree, List<Double> errorVariances) {
        double left = variance
                - errorVariances.stream().mapToDouble(Double::doubleValue).sum();
        if (!(left > 0)) {
            throw new BadInputException(
                    "`errorDegreeVariances` add up to more than `variance`; both are of gravity, in mGal².");
        }
        DoubleFunction<CovarianceParameters> atDepth =
                depth -> CovarianceParameters.tscherningRapp(1, depth, degree, errorVariances, 0)
                        .withVariance(FieldQuantity.GRAVITY, left, 0);
        return atDepth.apply(least(
                SHALLOWEST,
                deepest(degree),
                depth -> atDepth.apply(depth)
                                .function()
                                .apart(FieldQuantity.GRAVITY, FieldQuantity.GRAVITY, halfDistance, 0)
                        >= variance / 2));
    }

    /** The same with the whole degree that comes nearest to G0, which falls as the degree rises. */
    public static CovarianceParameters ofGradient(double variance, double halfDistance, double gradientVariance) {
        Map<Integer, CovarianceParameters> known = new HashMap<>();
        IntFunction<CovarianceParameters> model =
                degree -> known.computeIfAbsent(degree, own -> ofDegree(variance, halfDistance, own, List.of()));
        // A single degree n falls to half at 1.5 R/n.
        double highest = Math.max(3, Math.min(CovarianceParameters.HIGHEST_DEGREE, 1.5 * Site.RADIUS / halfDistance));
        int above =
                (int) least(3, highest, degree -> gradientVariance(model.apply((int) degree), 0) <= gradientVariance);
        return Stream.of(model.apply(above - 1), model.apply(above))
                .min(Comparator.comparingDouble(own -> Math.abs(Math.log(gradientVariance(own, 0) / gradientVariance))))
                .orElseThrow();
    }

    /** In metres: a Bjerhammar sphere that is deeper leaves little but the first degree. */
    public static double deepest(int degree) {
        return Math.min(3e5, 3 * Site.RADIUS / degree);
    }
}

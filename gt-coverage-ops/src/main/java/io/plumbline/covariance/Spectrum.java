package io.plumbline.covariance;

import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Degree variances σₙ of the potential, and their series Σ σₙ f(n) e^(-(n + 1) x) Pₙ⁽ᵐ⁾(cos ψ). Here f is a polynomial
 * that comes from vertical derivatives, and x the sum of the two probes' levels.
 *
 * <p>σₙ = head[n] + Σⱼ amplitudes[j] e^(-n (rates[j] + offset)). The head is summed term by term. Each exponential is the
 * field of a point mass, and has a closed form. Tscherning and Rapp's own closed forms would lose half the digits of a
 * double where a high degree was removed.
 *
 * @param offset the series is smooth in x on the scale of x + offset, which must be above 0
 * @param waves the degree at which the series starts abruptly, and with which it oscillates; 0 if there is none
 * @param anomaly what a gravity anomaly adds to n in its factor
 */
record Spectrum(double[] head, double[] amplitudes, double[] rates, double offset, int waves, double anomaly) {
    /** In REILLY's d. */
    static final double REILLY_OFFSET = 0.8;

    private static final int B = 24;

    /** Below this degree the rational function is not given to the exponentials. */
    private static final int SHORTEST_HEAD = 100;

    /** In the logarithm of the rate. It leaves 1e-7 of each degree variance, down to wavelengths of ten metres. */
    private static final double STEP = 0.4;

    private static final double LEAST_RATE = 1e-9;

    /** Weber's (B.28) at the wavenumbers (n + ½)/R. As in the plane, the anomaly is the vertical derivative alone. */
    static Spectrum reilly(double variance, double distance) {
        double d = distance / Site.RADIUS;
        double[] head = new double[(int) (9 / d) + 1];
        Arrays.setAll(head, n -> variance / 2 * Math.pow(d, 4) * (n + 0.5) * Math.exp(-Math.pow((n + 0.5) * d, 2) / 2));
        return new Spectrum(head, new double[0], new double[0], REILLY_OFFSET * d, 0, 0.5);
    }

    /** 1 / ((n - 1)(n - 2)(n + B)) is a Laplace transform in n, which the trapezoid rule makes a sum of exponentials. */
    static Spectrum tscherningRapp(CovarianceParameters model) {
        double amplitude = model.amplitude();
        double s = model.shape();
        int degree = model.degree();
        double[] head = new double[Math.max(degree, SHORTEST_HEAD) + 1];
        double[] rates = DoubleStream.iterate(
                        25.0 / head.length, rate -> rate > LEAST_RATE, rate -> rate * Math.exp(-STEP))
                .toArray();
        double[] amplitudes = Arrays.stream(rates)
                .map(y -> amplitude * s * s * STEP * y * original(y))
                .toArray();
        IntToDoubleFunction kept = n -> amplitude * (n - 1) / (n - 2) / (n + B) * Math.pow(s, n + 2);
        IntToDoubleFunction removed = n ->
                (n - 2 < model.errorVariances().size() ? model.errorVariances().get(n - 2) : 0)
                        + (model.errorSlope() > 0
                                ? kept.applyAsDouble(degree + 1) * Math.pow(n / (degree + 1.0), model.errorSlope())
                                : 0);
        Arrays.setAll(head, n -> n < 2 ? 0 : (n > degree ? kept : removed).applyAsDouble(n) / Math.pow(n - 1, 2));
        double offset = -Math.log(s);
        for (int j = 0; j < rates.length; j++) {
            for (int n = 0; n < head.length; n++) {
                head[n] -= amplitudes[j] * Math.exp(-n * (rates[j] + offset));
            }
        }
        return new Spectrum(head, amplitudes, rates, offset, degree, -1);
    }

    /** The function of which the rational one is the transform. Its terms cancel to y²/2 for small y. */
    private static double original(double y) {
        return y < 1e-5
                ? y * y / 2 * (1 + (3 - B) * y / 3)
                : Math.expm1(2 * y) / (B + 2) - Math.expm1(y) / (B + 1) + Math.expm1(-B * y) / ((B + 1) * (B + 2));
    }

    /** The factor of degree n for so many vertical derivatives. */
    double factor(int vertical, double n) {
        return vertical == 0 ? 1 : vertical == 1 ? n + anomaly : (n + 1) * (n + 2);
    }

    /**
     * The series for each x and each chord on the unit sphere.
     *
     * @param order m, up to 2
     * @param factor f, of degree 4 at most
     */
    double[][] sums(int order, DoubleUnaryOperator factor, double[] xs, double[] chords) {
        double[][] sums = headSums(order, factor, xs, chords);
        // f(n) = Σ differences[k] × (n - m choose k).
        double[] differences = IntStream.range(0, 5)
                .mapToDouble(k -> factor.applyAsDouble(order + k))
                .toArray();
        for (int k = 1; k < differences.length; k++) {
            for (int i = differences.length - 1; i >= k; i--) {
                differences[i] -= differences[i - 1];
            }
        }
        double[] needed = Arrays.copyOf(
                differences,
                1 + IntStream.range(0, 5).filter(k -> differences[k] != 0).max().orElse(0));
        double[] gaps = Arrays.stream(rates).map(rate -> -Math.expm1(-rate)).toArray();
        for (int i = 0; i < xs.length; i++) {
            double own = -Math.expm1(-(offset + xs[i]));
            double decay = Math.exp(-xs[i]);
            for (int j = 0; j < rates.length; j++) {
                double gap = gaps[j] + own * (1 - gaps[j]);
                double weight =
                        amplitudes[j] * decay * (order == 2 ? 3 * (1 - gap) * (1 - gap) : order == 1 ? 1 - gap : 1);
                for (int k = 0; k < chords.length; k++) {
                    sums[i][k] += weight * pointMass(order, needed, gap, chords[k] * chords[k]);
                }
            }
        }
        return sums;
    }

    /** Weighted Taylor coefficients in v of Legendre's generating function to the power 2m + 1, at v = 1 - gap. */
    private static double pointMass(int order, double[] weights, double gap, double chord2) {
        double v = 1 - gap;
        double inverse = 1 / (gap * gap + v * chord2);
        double term = Math.sqrt(inverse) * (order == 0 ? 1 : order == 1 ? inverse : inverse * inverse);
        double before = 0;
        double sum = weights[0] * term;
        for (int k = 1; k < weights.length; k++) {
            double next = -((k + order - 0.5) * (chord2 - 2 * gap) * term + (k + 2 * order - 1) * v * before)
                    * v
                    * inverse
                    / k;
            before = term;
            term = next;
            sum += weights[k] * term;
        }
        return sum;
    }

    /** The recursion runs on the differences of the polynomials, since cos ψ has no digits for small angles. */
    private double[][] headSums(int order, DoubleUnaryOperator factor, double[] xs, double[] chords) {
        double[][] sums = new double[xs.length][chords.length];
        double[][] legendre = new double[3][chords.length];
        double[][] earlier = new double[3][chords.length];
        double[] steps = new double[chords.length];
        Arrays.fill(legendre[0], 1);
        double[] ratios = Arrays.stream(xs).map(x -> Math.exp(-x)).toArray();
        double[] powers = ratios.clone();
        for (int n = 0; n < head.length; n++) {
            double weight = head[n] * factor.applyAsDouble(n);
            for (int i = 0; i < xs.length; i++) {
                Vectors.add(sums[i], weight * powers[i], legendre[order]);
                powers[i] *= ratios[i];
            }
            for (int m = order; m > 0; m--) {
                double[] next = earlier[m];
                Vectors.add(next, 2 * n + 1, legendre[m - 1]);
                earlier[m] = legendre[m];
                legendre[m] = next;
            }
            double share = 1.0 / (n + 1);
            for (int k = 0; k < chords.length; k++) {
                steps[k] = (n * steps[k] - (n + 0.5) * chords[k] * chords[k] * legendre[0][k]) * share;
                legendre[0][k] += steps[k];
            }
        }
        return sums;
    }
}

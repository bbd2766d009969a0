package io.plumbline.surface;

import io.plumbline.earth.Vector3;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** A surface, with the form that was used and its leave-one-out errors. Immutable. */
public final class FittedSurface {
    /** Chords and one plane for the polynomial hold for a region, not for the globe. */
    private static final String TOO_WIDE =
            "The points of `points` reach more than 60 degrees from their centre; check their"
                    + " coordinates and CRS, or fit one region at a time.";

    private static final int FEWEST_POINTS = 3;

    private final Samples samples;
    private final RadialBasis basis;
    private final double smoothing;
    private final Solution solution;
    private final double[] coefficients;
    private final ToDoubleFunction<double[]> polynomial;

    FittedSurface(Samples samples, Trend trend, RadialBasis basis, double smoothing, Solution solution) {
        this.samples = samples;
        this.basis = basis;
        this.smoothing = smoothing;
        this.solution = solution;
        coefficients = new double[basis.kernel() == SurfaceKernel.POLYNOMIAL ? 0 : samples.size()];
        Arrays.setAll(coefficients, i -> solution.lambda()[i] * samples.weight(i));
        double[] rest = new double[samples.size()];
        Arrays.setAll(
                rest,
                i -> samples.weight(i) * (samples.value(i) - radialPart(samples.place(i)))
                        - smoothing * solution.lambda()[i]);
        polynomial = trend.fit(rest, solution.degree());
    }

    /** Fits distinct samples, choosing by leave-one-out what the settings leave open. */
    public static FittedSurface fit(List<Sample> distinct, SurfaceSettings settings, Progress progress) {
        int degree =
                Objects.requireNonNullElse(settings.degree(), settings.kernel().lowestDegree());
        int needed = Math.max(FEWEST_POINTS, Trend.terms(degree) + 1);
        if (distinct.size() < needed) {
            throw new BadInputException("`points` has too few usable points: " + distinct.size() + ", where "
                    + (degree == 0 ? "a surface" : "a polynomial of degree " + degree) + " and its check need at least "
                    + needed + "; add points" + (degree == 0 ? "." : ", or lower `degree` (LINEAR allows 0)."));
        }
        Samples samples = new Samples(distinct);
        if (!samples.isRegional()) {
            throw new BadInputException(TOO_WIDE);
        }
        return new SurfaceSearch(samples, settings).best(progress);
    }

    /** The surface's value at a point of the ellipsoid. */
    public double at(Vector3 position) {
        double[] place = samples.place(position);
        return polynomial.applyAsDouble(place) + radialPart(place);
    }

    public SurfaceKernel kernel() {
        return basis.kernel();
    }

    public int degree() {
        return solution.degree();
    }

    /** The smoothing; POLYNOMIAL has none. */
    public OptionalDouble smoothing() {
        return kernel() == SurfaceKernel.POLYNOMIAL ? OptionalDouble.empty() : OptionalDouble.of(smoothing);
    }

    /** The kernel's width in metres, if it has one. */
    public OptionalDouble width() {
        return kernel().hasWidth() ? OptionalDouble.of(basis.width()) : OptionalDouble.empty();
    }

    /** For each sample, its value minus that of the surface through the others. */
    public double[] leaveOneOutErrors() {
        return solution.errors().clone();
    }

    /** Where many points have close neighbours: how many, within how many metres, and the RMS error without them. */
    public record Crowding(int points, double distance, double rms) {}

    /** Present where leave-one-out flatters the surface, so that whole groups were left out to choose it. */
    public Optional<Crowding> crowding() {
        Groups groups = samples.groups();
        return groups.accompanied() == 0
                ? Optional.empty()
                : Optional.of(
                        new Crowding(groups.accompanied(), groups.distance(), Summary.rms(solution.groupErrors())));
    }

    /** The estimated noise variance over the one that the sigmas state; none where the surface meets every point. */
    public OptionalDouble varianceFactor() {
        return smoothing == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        solution.unitVariance() * smoothing / (samples.usualSigma() * samples.usualSigma()));
    }

    double score() {
        return solution.score();
    }

    private double radialPart(double[] place) {
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * basis.at(samples.distance2(i, place));
        }
        return sum;
    }
}

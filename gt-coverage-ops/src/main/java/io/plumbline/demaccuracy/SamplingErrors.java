package io.plumbline.demaccuracy;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The errors of grids of any spacing, from the spectrum of one (Tempfli, 24 and 53).
 *
 * <p>From twice the grid's own spacing on, the error is the mean over its nodes, which thinning would measure, and needs no assumption.
 * Up to its own spacing, it is the mean over the ground, whose finer detail follows from a power law. Between, it is interpolated. Thread-safe.
 */
public final class SamplingErrors {

    /** The points in a cell for a mean over the ground. */
    private static final int POINTS = 64;

    /** The sides of a cell in metres; for a profile, the second does not count. */
    public record Cell(double across, double down) {

        /** That of a square of the same size. */
        public double spacing() {
            return Math.sqrt(across * down);
        }

        public Cell times(double factor) {
            return new Cell(across * factor, down * factor);
        }
    }

    private final PowerSpectrum clean;

    /** For means over the ground: with the waves beyond the grid's limit, unless the estimator takes them for lost. */
    private final PowerSpectrum ground;

    private final Estimator estimator;
    private final double noise;

    /** The noise of the law is taken out of the spectrum (25, 26, 56). */
    public SamplingErrors(PowerSpectrum spectrum, PowerLaw law, Estimator estimator) {
        this.estimator = estimator;
        noise = law.noise();
        clean = PowerSpectrum.of(
                spectrum.across(),
                spectrum.down(),
                (i, j) -> spectrum.power()[i][j] - (i + j == 0 ? 0 : noise * spectrum.white(i, j)));
        ground = estimator == Estimator.TEMPFLI ? clean : law.unfolded(clean);
    }

    /** The grid's own. */
    public Cell own() {
        return new Cell(
                clean.across().step(),
                clean.isRaster() ? clean.down().step() : clean.across().step());
    }

    /** How many of the grid's cells are on a cell's side, where they are fewest. */
    double factor(Cell cell) {
        return Math.min(ratio(cell.across, own().across), ratio(cell.down, own().down));
    }

    /** A map's scale leaves a round spacing just beside a whole number of cells. */
    private static double ratio(double side, double step) {
        double whole = Math.rint(side / step);
        return Math.abs(side / step - whole) < 0.002 * whole ? whole : side / step;
    }

    /** Whether the error of a cell rests on detail that the grid lacks. */
    public boolean isExtrapolated(Cell cell) {
        return factor(cell) < 2 - 1e-9;
    }

    /** The RMS error of sampling and reconstruction, in metres. */
    public double sampling(Reconstruction reconstruction, Cell cell) {
        double factor = factor(cell);
        if (estimator == Estimator.TEMPFLI || factor <= 1) {
            return overGround(reconstruction, cell);
        }
        if (!isExtrapolated(cell)) {
            return root(clean.error(
                    atNodes(reconstruction, cell, true, false), atNodes(reconstruction, cell, false, false)));
        }
        double share = Math.log(factor) / Math.log(2);
        return Math.pow(overGround(reconstruction, cell.times(1 / factor)), 1 - share)
                * Math.pow(sampling(reconstruction, cell.times(2 / factor)), share);
    }

    private static double root(double variance) {
        return Math.sqrt(Math.max(0, variance));
    }

    private double overGround(Reconstruction reconstruction, Cell cell) {
        Function<double[], Response> response = frequencies -> estimator == Estimator.TEMPFLI
                ? Response.between(reconstruction, frequencies, POINTS).cut(frequencies)
                : Response.between(reconstruction, frequencies, POINTS);
        return root(ground.error(
                response.apply(Response.scaled(ground.across().frequencies(), ratio(cell.across, own().across))),
                clean.isRaster()
                        ? response.apply(Response.scaled(ground.down().frequencies(), ratio(cell.down, own().down)))
                        : Response.whole()));
    }

    private Response atNodes(Reconstruction reconstruction, Cell cell, boolean across, boolean slopes) {
        return across
                ? Response.atNodes(
                        reconstruction, clean.across().frequencies(), ratio(cell.across, own().across), slopes)
                : clean.isRaster()
                        ? Response.atNodes(
                                reconstruction, clean.down().frequencies(), ratio(cell.down, own().down), slopes)
                        : Response.whole();
    }

    /** The RMS of the measuring noise that comes through, in metres. */
    public double noise(Reconstruction reconstruction) {
        return Math.sqrt(noise
                * (estimator == Estimator.TEMPFLI
                        ? reconstruction.integrals(clean.isRaster())[0]
                        : reconstruction.noiseFactor(clean.isRaster())));
    }

    /** The RMS length of the sampling error of the gradient, taken between neighbours of the grid; NaN where that is extrapolated. */
    public double slope(Reconstruction reconstruction, Cell cell) {
        if (isExtrapolated(cell)) {
            return Double.NaN;
        }
        DoubleUnaryOperator difference = frequency -> 2 - 2 * Math.cos(2 * Math.PI * frequency);
        double alongRows = clean.error(
                clean.across().each(difference),
                atNodes(reconstruction, cell, true, true),
                clean.down().each(own -> 1),
                atNodes(reconstruction, cell, false, false));
        double alongColumns = !clean.isRaster()
                ? 0
                : clean.error(
                        clean.across().each(own -> 1),
                        atNodes(reconstruction, cell, true, false),
                        clean.down().each(difference),
                        atNodes(reconstruction, cell, false, true));
        return root(alongRows / Math.pow(own().across, 2) + alongColumns / Math.pow(own().down, 2));
    }

    /** The RMS sampling error of a cell's mean height, if the mean of its corners is taken for it. By (80), 1 - J = sinc u - cos πu. */
    public double cellMean(Cell cell) {
        double[] across = Response.scaled(ground.across().frequencies(), ratio(cell.across, own().across));
        double[] down = Response.scaled(ground.down().frequencies(), ratio(cell.down, own().down));
        return root(IntStream.rangeClosed(0, 2)
                .mapToDouble(k -> {
                    UnaryOperator<double[]> term = all -> Arrays.stream(all)
                            .map(u -> Math.pow(Response.sinc(u), k) * Math.pow(Math.cos(Math.PI * u), 2 - k))
                            .toArray();
                    return (k == 1 ? -2 : 1) * ground.sum(term.apply(across), term.apply(down));
                })
                .sum());
    }

    /** The widest side of square cells up to which the sampling error stays within a limit, to 0.2%; NaN if even the least exceeds it. */
    public double spacingFor(Reconstruction reconstruction, double limit, double least, double most) {
        DoublePredicate meets = spacing -> sampling(reconstruction, new Cell(spacing, spacing)) <= limit;
        if (!meets.test(least)) {
            return Double.NaN;
        }
        double low = least;
        while (low < most && meets.test(Math.min(most, 2 * low))) {
            low = Math.min(most, 2 * low);
        }
        for (double high = Math.min(most, 2 * low); high > 1.002 * low; ) {
            double middle = Math.sqrt(low * high);
            if (meets.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

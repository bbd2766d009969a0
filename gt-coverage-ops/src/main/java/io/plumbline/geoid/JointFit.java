package io.plumbline.geoid;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Algebra;
import io.plumbline.linalg.Factor;
import io.plumbline.linalg.Vectors;
import io.plumbline.surface.PockScores;
import io.plumbline.surface.Sample;
import io.plumbline.surface.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Pock's collocation with GNSS/levelling points (3.45, 3.47). What a correction surface leaves at the points is spread by the error
 * covariance of the geoid without them, which equals one collocation of points and observations together.
 */
public final class JointFit {

    /** The fewest points. */
    public static final int FEWEST = 10;

    /** The most. */
    public static final int MOST = 2000;

    private static final int FOLDS = 20;

    private final GeoidSolver solver;
    private final List<Spot> spots;
    private final List<Sample> samples;
    private final Surface surface;
    private final PointWeights weights;
    private final double sigma;
    private final double[][] errors;

    /**
     * Prepares a fit.
     *
     * @param samples the points' residuals against the geoid without them, to which the surface was fitted
     * @param sigma of a good point; the samples' own sigmas are multiples of it
     */
    public JointFit(
            GeoidSolver solver,
            List<Spot> spots,
            List<Sample> samples,
            Surface surface,
            PointWeights weights,
            double sigma,
            Progress progress) {
        this.solver = solver;
        this.spots = spots;
        this.samples = samples;
        this.surface = surface;
        this.weights = weights;
        this.sigma = sigma;
        errors = solver.errors(spots, progress);
    }

    /** The noise that a surface finds in its samples: the product of misfit and leave-one-out error estimates its square. */
    public static double noise(List<Sample> samples, Surface surface) {
        return Math.max(
                PockScores.FIRM,
                Math.sqrt(Math.max(
                        0, Vectors.dot(misfits(samples, surface), surface.leaveOneOutErrors()) / samples.size())));
    }

    private static double[] misfits(List<Sample> samples, Surface surface) {
        return samples.stream()
                .mapToDouble(own -> own.value() - surface.at(own.position()))
                .toArray();
    }

    /** Each point's sigma in the collocation. */
    public double[] sigmas() {
        return sigmas(samples, surface);
    }

    private double[] sigmas(List<Sample> own, Surface fitted) {
        double[] judged =
                switch (weights) {
                    case UNIFORM -> new double[own.size()];
                    case CLASSIC -> misfits(own, fitted);
                    case LEAVE_ONE_OUT -> fitted.leaveOneOutErrors();
                };
        double rms = Summary.rms(judged);
        return IntStream.range(0, judged.length)
                .mapToDouble(i -> sigma * own.get(i).sigma() * PockScores.weight(judged[i], rms) / PockScores.FIRM)
                .toArray();
    }

    private double[] correlates(int[] kept, Surface fitted) {
        List<Sample> own = Arrays.stream(kept).mapToObj(samples::get).toList();
        double[] sigmas = sigmas(own, fitted);
        double[] misfits = misfits(own, fitted);
        try (Factor factor = new Factor(
                kept.length,
                (i, j) -> errors[kept[i]][kept[j]] + (i == j ? sigmas[i] * sigmas[i] : 0),
                Algebra.forOrder(kept.length),
                Progress.NONE)) {
            return factor.weights(factor.whiten(1, (row, i) -> misfits[i], 0, Progress.NONE)[0]);
        } catch (Factor.NotDefiniteException e) {
            throw new BadInputException(
                    "With so little noise, some of `points` follow from the others; raise `geoidHeightSigma`, or their own sigmas.",
                    e);
        }
    }

    /** What the collocation adds to the surface. */
    public ToDoubleFunction<Spot> update(Progress progress) {
        return solver.errorsWith(
                spots, correlates(IntStream.range(0, samples.size()).toArray(), surface), progress);
    }

    /** Each point's error when surface, weights and collocation are made without the twentieth of the points that it is in. */
    public double[] crossValidate(Progress progress) {
        double[] left = new double[samples.size()];
        int folds = Math.min(FOLDS, left.length);
        Parallel.forEach(folds, progress, fold -> {
            int[] kept = IntStream.range(0, left.length)
                    .filter(i -> i % folds != fold)
                    .toArray();
            Surface fitted =
                    surface.through(Arrays.stream(kept).mapToObj(samples::get).toList());
            double[] correlates = correlates(kept, fitted);
            for (int i = fold; i < left.length; i += folds) {
                double[] row = errors[i];
                left[i] = samples.get(i).value()
                        - fitted.at(samples.get(i).position())
                        - Vectors.dot(
                                correlates,
                                Arrays.stream(kept).mapToDouble(j -> row[j]).toArray());
            }
        });
        return left;
    }
}

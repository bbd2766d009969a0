package io.plumbline.surface;

import io.plumbline.grid.Patches;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds blunders: each sample's leave-one-out error over its predicted deviation, with a robust scale. A blunder also
 * spoils its neighbours' errors, so the worst is set aside and all is done again, until none is beyond the threshold.
 *
 * @param errors for each sample; for a suspect, as they were when it was set aside
 * @param deviations of those errors
 * @param turns for each suspect, from 1, when it was set aside; 0 for the others
 * @param complete false if suspects were left when a fifth of the samples had been set aside
 * @param ofAll the model of all samples
 * @param ofGood that of those that are no suspects
 */
public record Screening(
        double[] errors,
        double[] deviations,
        int[] turns,
        double threshold,
        boolean complete,
        FieldModel ofAll,
        FieldModel ofGood) {
    /** With fewer, the scale is too uncertain for a test. */
    public static final int FEWEST = 10;

    /** Beyond so many samples the test is local, and suspects that share no patch are set aside together. */
    private static final int ONE_SYSTEM_UP_TO = 600;

    private static final int REMODELLED_UP_TO = 300;
    private static final double LEAST_THRESHOLD = 3;
    private static final double FALSE_ALARMS = 0.2;

    /** A blunder this many deviations beyond the threshold is found four times out of five. */
    private static final double POWER = 0.8416;

    private static final double CLIPPED_AT = 3;

    /** The RMS of a standard normal variable without its values beyond three. */
    private static final double TRIMMED_RMS = 0.9866;

    /** The same with those values moved to three. */
    private static final double CLIPPED_RMS = 0.9975;

    /** Errors below this share of the values' deviation are no blunders, however smooth the rest is. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The threshold at which a fifth of a false alarm is to be expected among so many samples, and at least 3. */
    public static double usualThreshold(int count) {
        double t = LEAST_THRESHOLD;
        for (int pass = 0; pass < 4; pass++) {
            t = Math.max(
                    LEAST_THRESHOLD,
                    Math.sqrt(Math.max(
                            0, 2 * Math.log(count / FALSE_ALARMS * Math.sqrt(2 / Math.PI) * t / (1 + t * t)))));
        }
        return Math.rint(10 * t) / 10;
    }

    /** For at least {@link #FEWEST} distinct samples. */
    public static Screening of(List<Sample> samples, boolean sigmasKnown, double threshold, Progress progress) {
        int count = samples.size();
        double[] errors = new double[count];
        double[] deviations = new double[count];
        int[] turns = new int[count];
        FieldModel ofAll = new FieldModel(samples, sigmasKnown, progress.part(0, 0.2));
        FieldModel model = ofAll;
        for (int round = 0; ; round++) {
            int[] kept = IntStream.range(0, count).filter(i -> turns[i] == 0).toArray();
            Progress share = progress.part(1 - 0.8 / (round + 1), 1 - 0.8 / (round + 2));
            List<Sample> own = Arrays.stream(kept).mapToObj(samples::get).toList();
            boolean remodel = round > 0 && (count <= REMODELLED_UP_TO || Integer.bitCount(round) == 1);
            model = remodel ? new FieldModel(own, sigmasKnown, share.part(0, 0)) : model;
            Samples set = Samples.alone(own);
            Solution solution = solve(model, set, share);
            double[] sizes = new double[kept.length];
            Arrays.setAll(sizes, k -> Math.abs(solution.errors()[k]) / Math.sqrt(solution.variances()[k]));
            double scale = robustScale(sizes, count);
            Summary values = Summary.of(own.stream().mapToDouble(Sample::value).toArray());
            double least = NEGLIGIBLE * values.deviation() + 1e-9 * (1 + Math.abs(values.mean()));
            for (int k = 0; k < kept.length; k++) {
                errors[kept[k]] = solution.errors()[k];
                deviations[kept[k]] = Math.max(least, scale * Math.sqrt(solution.variances()[k]));
                sizes[k] = Math.abs(errors[kept[k]]) / deviations[kept[k]];
            }
            int[] worst = worst(set, sizes, threshold);
            int removed = count - kept.length;
            if (worst.length == 0 || 5 * removed >= count) {
                FieldModel ofGood =
                        round == 0 || remodel ? model : new FieldModel(own, sigmasKnown, progress.part(1, 1));
                return new Screening(errors, deviations, turns, threshold, worst.length == 0, ofAll, ofGood);
            }
            for (int k = 0; k < worst.length; k++) {
                turns[kept[worst[k]]] = removed + k + 1;
            }
        }
    }

    public boolean isSuspect(int sample) {
        return turns[sample] > 0;
    }

    /** The smallest blunder that would be found four times out of five. */
    public double detectable(int sample) {
        // The blunder itself would widen the scale.
        double widening = Math.sqrt(1 + (CLIPPED_AT * CLIPPED_AT - 1) / turns.length);
        return (widening * threshold + POWER) * deviations[sample];
    }

    /** With more smoothing where the likeliest form cannot be solved on all samples. */
    private static Solution solve(FieldModel model, Samples set, Progress progress) {
        Form best = model.best();
        return DoubleStream.of(1, 1e2, 1e4, 1e6)
                .boxed()
                .flatMap(factor -> new Form(best.basis(), best.degree(), factor * best.smoothing())
                        .fit(set, ONE_SYSTEM_UP_TO, progress).stream())
                .findFirst()
                .or(() -> new Form(new RadialBasis(SurfaceKernel.LINEAR, set.scale(), 0), 0, 1e-3)
                        .fit(set, ONE_SYSTEM_UP_TO, progress))
                .orElseThrow()
                .solution();
    }

    /**
     * A first scale comes from the median and the RMS of all within three times that. Larger sizes, and the samples set
     * aside, then count as if they were at three times it. Were they left out, each suspect would narrow the test for the
     * next, and good samples in the tail would follow it.
     *
     * @param count of all samples, with those set aside
     */
    private static double robustScale(double[] sizes, int count) {
        double scale = Summary.robustDeviation(sizes);
        for (int pass = 0; pass < 2; pass++) {
            double limit = CLIPPED_AT * scale;
            scale = Summary.rms(
                            Arrays.stream(sizes).filter(size -> size <= limit).toArray())
                    / TRIMMED_RMS;
        }
        double limit = CLIPPED_AT * scale;
        return Summary.rms(IntStream.range(0, count)
                        .mapToDouble(k -> k < sizes.length ? Math.min(sizes[k], limit) : limit)
                        .toArray())
                / CLIPPED_RMS;
    }

    /** Those to be set aside now, the worst first. */
    private static int[] worst(Samples set, double[] sizes, double threshold) {
        List<Integer> beyond = IntStream.range(0, sizes.length)
                .filter(k -> sizes[k] > threshold)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -sizes[k]))
                .toList();
        if (set.size() <= ONE_SYSTEM_UP_TO || beyond.size() <= 1) {
            return beyond.stream().limit(1).mapToInt(k -> k).toArray();
        }
        Patches patches = set.partition();
        double[] greatest = new double[patches.count()];
        Arrays.setAll(
                greatest,
                patch -> Arrays.stream(patches.members(patch))
                        .mapToDouble(k -> sizes[k])
                        .max()
                        .orElseThrow());
        return beyond.stream()
                .filter(k -> {
                    double[] rival = new double[1];
                    patches.shares(set.place(k), (patch, share) -> rival[0] = Math.max(rival[0], greatest[patch]));
                    return sizes[k] >= rival[0];
                })
                .mapToInt(k -> k)
                .toArray();
    }
}

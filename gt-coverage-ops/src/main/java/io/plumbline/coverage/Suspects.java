package io.plumbline.coverage;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import io.plumbline.surface.Screening;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.geotools.api.parameter.ParameterValueGroup;

/** Runs the test for blunders, and reports it. */
final class Suspects {
    static final Input<Boolean> ELIMINATE = Input.withDefault("eliminate", Boolean.class, false);
    static final Input<Double> THRESHOLD = Input.optional("threshold", Double.class);

    private static final int MOST_LISTED = 100;

    private Suspects() {}

    /** An error if there are too few points. */
    static Screening screen(BenchmarkJob job, ParameterValueGroup values, Progress progress) {
        int count = job.samples().size();
        if (count < Screening.FEWEST) {
            throw new BadInputException(
                    "`points` has " + count + " usable points, where a test for blunders needs at least "
                            + Screening.FEWEST + "; add points, or compare the residuals by eye.");
        }
        double threshold = Objects.requireNonNullElse(THRESHOLD.find(values), Screening.usualThreshold(count));
        if (!(threshold >= 2 && threshold <= 100)) {
            throw new BadInputException(
                    "`threshold` is " + Text.number(threshold) + "; give it in standard deviations, from 2 to 100.");
        }
        Screening screening = Screening.of(job.forErrors(), job.hasTrueSigmas(), threshold, progress);
        Findings findings = job.findings();
        findings.setting(THRESHOLD.name(), threshold);
        findings.setting(ELIMINATE.name(), ELIMINATE.get(values));
        double[] turns = job.benchmarks().byRow(sample -> screening.turns()[sample]);
        double[] errors = job.errorsByRow(screening.errors());
        double[] deviations = job.benchmarks().byRow(sample -> screening.deviations()[sample]);
        findings.result(
                "suspectCount",
                Arrays.stream(screening.turns()).filter(turn -> turn > 0).count());
        findings.result(
                "suspects",
                IntStream.range(0, turns.length)
                        .filter(row -> turns[row] > 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> turns[row]))
                        .limit(MOST_LISTED)
                        .map(row -> Findings.entry(
                                "point",
                                job.table().label(row),
                                "error",
                                errors[row],
                                "standardized",
                                errors[row] / deviations[row]))
                        .toList());
        job.table()
                .warnAbout(
                        row -> turns[row] > 0,
                        "suspects of a blunder "
                                + (ELIMINATE.get(values)
                                        ? "were set aside"
                                        : "need their heights checked, and count until `eliminate` is set"));
        if (!screening.complete()) {
            findings.warn(
                    "A fifth of the points are suspects, and the test stopped there; check for two height systems, or raise `threshold`.");
        }
        return screening;
    }

    /** The indices of the samples that count. */
    static int[] kept(Screening screening, ParameterValueGroup values) {
        boolean all = !ELIMINATE.get(values);
        return IntStream.range(0, screening.turns().length)
                .filter(i -> all || !screening.isSuspect(i))
                .toArray();
    }
}

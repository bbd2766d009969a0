package io.plumbline.surface;

import io.plumbline.grid.Patches;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** A surface through many samples, as a blend of one surface for each of their {@link Patches}. */
final class PatchedFit {
    private PatchedFit() {}

    /** The errors are those of leaving a sample out of every patch. Empty if any patch cannot be solved. */
    static Optional<FittedSurface> of(Samples samples, Form form, Progress progress) {
        Patches patches = samples.partition();
        FittedSurface[] fits = new FittedSurface[patches.count()];
        AtomicBoolean failed = new AtomicBoolean();
        Parallel.forEach(fits.length, progress, patch -> {
            if (!failed.get()) {
                Samples own = samples.part(patches.members(patch));
                form.fit(own, Integer.MAX_VALUE, Progress.NONE)
                        .or(() -> level(form, own))
                        .ifPresentOrElse(fit -> fits[patch] = fit, () -> failed.set(true));
            }
        });
        if (failed.get()) {
            return Optional.empty();
        }
        double[] errors = new double[samples.size()];
        double[] variances = new double[samples.size()];
        Parallel.forEach(
                errors.length,
                progress.part(1, 1),
                i -> patches.shares(samples.place(i), (patch, share) -> {
                    int index = Arrays.binarySearch(patches.members(patch), i);
                    errors[i] += share * fits[patch].solution().errors()[index];
                    variances[i] += share * fits[patch].solution().variances()[index];
                }));
        double unitVariance = IntStream.range(0, errors.length)
                .mapToDouble(i -> errors[i] * errors[i] / variances[i])
                .average()
                .orElseThrow();
        Solution solution = new Solution(
                form.degree(), new double[0], errors, errors, variances, Solution.score(samples, errors), unitVariance);
        return Optional.of(new FittedSurface(
                samples,
                form,
                solution,
                position -> {
                    double[] sum = new double[1];
                    patches.shares(
                            samples.place(position), (patch, share) -> sum[0] += share * fits[patch].at(position));
                    return sum[0];
                },
                fits.length,
                List.of()));
    }

    /** For a patch on one line, which tells no tilt. */
    private static Optional<FittedSurface> level(Form form, Samples own) {
        return new Trend(own, 1).degree() >= 1
                ? Optional.empty()
                : new Form(new RadialBasis(SurfaceKernel.LINEAR, form.basis().scale(), 0), 0, form.smoothing())
                        .fit(own, Integer.MAX_VALUE, Progress.NONE);
    }
}

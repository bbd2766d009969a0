package io.plumbline.surface;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The fewest samples that greedy selection finds for a tolerance.
 *
 * @param settings of the surface through them
 * @param chosen their indices, in the order in which they were chosen
 * @param misfits each sample's value less that surface
 * @param counts how many each kernel needed, of those that reached the tolerance
 */
public record Selection(SurfaceSettings settings, int[] chosen, double[] misfits, Map<SurfaceKernel, Integer> counts) {
    private static final int EXHAUSTIVE_UP_TO = 500;

    /**
     * Selects among distinct samples.
     *
     * @param wanted its kernel, and its width if that is given
     * @param checkable whether to choose enough for leave-one-out among them
     */
    public static Selection of(
            List<Sample> distinct,
            SurfaceSettings wanted,
            double tolerance,
            SelectionSearch search,
            boolean checkable,
            Progress progress) {
        if (wanted.kernel() == SurfaceKernel.POLYNOMIAL) {
            throw new BadInputException("`kernel` POLYNOMIAL has no centres to select; give another, or AUTO.");
        }
        if (distinct.size() < 3) {
            throw new BadInputException(
                    "`points` has too few usable points: " + distinct.size() + "; a selection needs at least 3.");
        }
        if (search == SelectionSearch.EXHAUSTIVE && distinct.size() > EXHAUSTIVE_UP_TO) {
            throw new BadInputException("`search` EXHAUSTIVE would take too long for " + distinct.size()
                    + " points; it takes up to " + EXHAUSTIVE_UP_TO + ", so use FAST.");
        }
        Samples samples = FittedSurface.regional(Samples.alone(distinct));
        double width = Objects.requireNonNullElse(
                wanted.width(), Double.parseDouble(Text.number(samples.spread().evenSpacing(samples.size()), 3)));
        List<SurfaceKernel> kernels = Arrays.stream(SurfaceKernel.values())
                .filter(kernel -> wanted.kernel() == SurfaceKernel.AUTO
                        ? kernel != SurfaceKernel.AUTO && kernel != SurfaceKernel.POLYNOMIAL
                        : kernel == wanted.kernel())
                .toList();
        Map<SurfaceKernel, Integer> counts = new EnumMap<>(SurfaceKernel.class);
        List<Selection> found = new ArrayList<>();
        for (SurfaceKernel kernel : kernels) {
            RadialBasis basis = new RadialBasis(kernel, samples.scale(), width);
            int least = checkable ? 3 + 2 * kernel.lowestDegree() : 2;
            new Search(samples, basis, tolerance, least)
                    .best(search, progress.step(kernels.indexOf(kernel), kernels.size()))
                    .ifPresent(run -> {
                        counts.put(kernel, run.chosen().length);
                        found.add(new Selection(
                                new SurfaceSettings(
                                        kernel, kernel.lowestDegree(), 0.0, kernel.hasWidth() ? width : null),
                                run.chosen(),
                                run.misfits(),
                                counts));
                    });
            progress.step(kernels.indexOf(kernel), kernels.size()).report(1);
        }
        return found.stream()
                .min(Comparator.comparingInt(selection -> selection.chosen.length))
                .orElseThrow(() -> new BadInputException("`kernel` " + wanted.kernel() + " cannot fit `points` within "
                        + Text.number(tolerance) + " m with up to " + Form.ONE_SYSTEM_UP_TO
                        + " of them, or its equations break down; widen the tolerance, or use LINEAR."));
    }

    private record Search(Samples samples, RadialBasis basis, double tolerance, int least) {
        Optional<GreedyRun> best(SelectionSearch search, Progress progress) {
            int size = samples.size();
            IntFunction<double[]> computed = j -> {
                progress.report(0);
                return IntStream.range(0, size)
                        .mapToDouble(i -> basis.at(samples.distance2(i, samples.place(j))))
                        .toArray();
            };
            int lowest = IntStream.range(0, size).reduce(0, (a, b) -> samples.value(b) < samples.value(a) ? b : a);
            int highest = IntStream.range(0, size)
                    .filter(i -> i != lowest)
                    .reduce((a, b) -> samples.value(b) > samples.value(a) ? b : a)
                    .orElseThrow();
            GreedyRun run = new GreedyRun(samples, computed, basis.kernel().lowestDegree());
            boolean done = run.run(
                    Math.min(lowest, highest), Math.max(lowest, highest), tolerance, least, Form.ONE_SYSTEM_UP_TO);
            if (search == SelectionSearch.FAST) {
                return done ? Optional.of(run) : Optional.empty();
            }
            double[][] matrix = IntStream.range(0, size).mapToObj(computed).toArray(double[][]::new);
            // The count and then the pair, in one number. Runs as long as the best go on, so that threads do not decide
            // ties.
            long pairs = (long) size * size;
            AtomicLong best = new AtomicLong(((done ? run.chosen().length : size) + 1) * pairs - 1);
            Parallel.withWorkers(size, progress, () -> {
                GreedyRun own =
                        new GreedyRun(samples, j -> matrix[j], basis.kernel().lowestDegree());
                return first -> {
                    for (int second = first + 1; second < size; second++) {
                        if (own.run(first, second, tolerance, least, (int) (best.get() / pairs))) {
                            best.accumulateAndGet(
                                    own.chosen().length * pairs + (long) first * size + second, Math::min);
                        }
                    }
                };
            });
            int pair = (int) (best.get() % pairs);
            return pair / size != pair % size && run.run(pair / size, pair % size, tolerance, least, size)
                    ? Optional.of(run)
                    : Optional.empty();
        }
    }
}

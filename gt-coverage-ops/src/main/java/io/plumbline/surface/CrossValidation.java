package io.plumbline.surface;

import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A surface's errors at samples that were left out of it, with its form kept.
 *
 * @param errors for each sample, the mean over the times that it was left out
 * @param rms of all single errors
 */
public record CrossValidation(FittedSurface surface, double[] errors, double rms) {
    /** Beyond so many samples, the surfaces without a fold are local ones. */
    public static final int ONE_SYSTEM_UP_TO = 1000;

    /** The samples to be left out, in rising order within each fold; none for LEAVE_ONE_OUT, which has a closed form. */
    public static List<int[]> folds(List<Sample> distinct, ValidationScheme scheme, int count, long seed) {
        Random random = new Random(seed);
        int size = distinct.size();
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        List<List<Integer>> folds = new ArrayList<>();
        if (scheme == ValidationScheme.K_FOLD) {
            Collections.shuffle(order, random);
            IntStream.range(0, count)
                    .forEach(k ->
                            folds.add(order.subList((int) ((long) k * size / count), (int) ((k + 1L) * size / count))));
        } else if (scheme == ValidationScheme.RANDOM_SUBSAMPLING) {
            for (Set<Integer> seen = new HashSet<>(); seen.size() < size; seen.addAll(folds.get(folds.size() - 1))) {
                Collections.shuffle(order, random);
                folds.add(List.copyOf(order.subList(0, size / count)));
            }
        } else if (scheme == ValidationScheme.SPATIAL_BLOCKS) {
            cut(Samples.alone(distinct), order, count, random.nextDouble(Math.PI / 2), folds);
        }
        return folds.stream()
                .map(fold -> fold.stream().mapToInt(i -> i).sorted().toArray())
                .toList();
    }

    /** Cuts across the longer of two axes that are turned by an angle. */
    private static void cut(
            Samples samples, List<Integer> members, int count, double angle, List<List<Integer>> folds) {
        if (count == 1) {
            folds.add(members);
            return;
        }
        ToDoubleFunction<Integer> along = Stream.of(angle, angle + Math.PI / 2)
                .<ToDoubleFunction<Integer>>map(
                        turn -> i -> samples.place(i)[0] * Math.cos(turn) + samples.place(i)[1] * Math.sin(turn))
                .max(Comparator.comparingDouble(axis ->
                        Summary.of(members.stream().mapToDouble(axis).toArray()).deviation()))
                .orElseThrow();
        List<Integer> sorted =
                members.stream().sorted(Comparator.comparingDouble(along)).toList();
        int middle = (int) ((long) sorted.size() * (count / 2) / count);
        cut(samples, sorted.subList(0, middle), count / 2, angle, folds);
        cut(samples, sorted.subList(middle, sorted.size()), count - count / 2, angle, folds);
    }

    /** Empty if the surface cannot be made without some fold. */
    public static Optional<CrossValidation> of(
            List<Sample> distinct, FittedSurface surface, List<int[]> folds, Progress progress) {
        if (folds.isEmpty()) {
            return Optional.of(new CrossValidation(
                    surface, surface.leaveOneOutErrors(), Summary.rms(surface.leaveOneOutErrors())));
        }
        Samples samples = Samples.alone(distinct);
        double[] sums = new double[samples.size()];
        int[] times = new int[samples.size()];
        double squares = 0;
        for (int k = 0; k < folds.size(); k++) {
            int[] fold = folds.get(k);
            Samples rest = samples.part(IntStream.range(0, samples.size())
                    .filter(i -> Arrays.binarySearch(fold, i) < 0)
                    .toArray());
            progress.report((double) k / folds.size());
            Optional<FittedSurface> fit = surface.form().fit(rest, ONE_SYSTEM_UP_TO, progress.step(k, folds.size()));
            if (fit.isEmpty()) {
                return Optional.empty();
            }
            for (int i : fold) {
                double error = samples.value(i) - fit.get().at(samples.position(i));
                sums[i] += error;
                times[i]++;
                squares += error * error;
            }
        }
        Arrays.setAll(sums, i -> sums[i] / times[i]);
        return Optional.of(new CrossValidation(
                surface, sums, Math.sqrt(squares / Arrays.stream(times).sum())));
    }
}

package io.plumbline.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Samples with the coincident ones replaced by their weighted mean, since no surface has two values in one place.
 *
 * @param owners for each original sample, the index of the one that stands for it
 */
public record Merged(List<Sample> samples, int[] owners) {
    /** Points up to this many metres apart are one point. */
    private static final double DISTANCE = 0.01;

    /** Merges samples. Known sigmas shrink by merging; otherwise a repeated point weighs as much as any other. */
    public static Merged of(List<Sample> original, boolean sigmasKnown) {
        List<Sample> samples = new ArrayList<>();
        int[] owners = new int[original.size()];
        for (int[] group : Groups.within(original, DISTANCE).members()) {
            Arrays.stream(group).forEach(i -> owners[i] = samples.size());
            samples.add(mean(Arrays.stream(group).mapToObj(original::get).toList(), sigmasKnown));
        }
        return new Merged(List.copyOf(samples), owners);
    }

    private static Sample mean(List<Sample> group, boolean sigmasKnown) {
        if (group.size() == 1) {
            return group.get(0);
        }
        double weights = 0;
        double sum = 0;
        for (Sample sample : group) {
            double weight = 1 / (sample.sigma() * sample.sigma());
            weights += weight;
            sum += weight * sample.value();
        }
        return new Sample(group.get(0).position(), sum / weights, sigmasKnown ? 1 / Math.sqrt(weights) : 1);
    }
}

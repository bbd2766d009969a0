package io.plumbline.surface;

import io.plumbline.earth.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Samples with the coincident ones replaced by their weighted mean, since no surface has two values in one place.
 *
 * @param owners for each original sample, the index of the one that stands for it
 */
public record Merged(List<Sample> samples, int[] owners) {
    /** Points up to this many metres apart are one point. */
    public static final double DISTANCE = 0.01;

    private record Box(long x, long y, long z) {}

    /** Merges samples. Known sigmas shrink by merging; otherwise a repeated point weighs as much as any other. */
    public static Merged of(List<Sample> original, boolean sigmasKnown) {
        List<List<Sample>> groups = new ArrayList<>();
        Map<Box, List<Integer>> boxes = new HashMap<>();
        int[] owners = new int[original.size()];
        for (int i = 0; i < owners.length; i++) {
            Vector3 position = original.get(i).position();
            owners[i] = groups.size();
            for (int near = 0; near < 27; near++) {
                for (int group : boxes.getOrDefault(box(position, near), List.of())) {
                    if (groups.get(group).get(0).position().minus(position).length() <= DISTANCE) {
                        owners[i] = Math.min(owners[i], group);
                    }
                }
            }
            if (owners[i] == groups.size()) {
                groups.add(new ArrayList<>());
                boxes.computeIfAbsent(box(position, 13), box -> new ArrayList<>())
                        .add(owners[i]);
            }
            groups.get(owners[i]).add(original.get(i));
        }
        return new Merged(groups.stream().map(group -> mean(group, sigmasKnown)).toList(), owners);
    }

    /** One of the 27 boxes around a position; the 13th holds it. */
    private static Box box(Vector3 position, int neighbour) {
        return new Box(
                (long) Math.floor(position.x() / DISTANCE) + neighbour % 3 - 1,
                (long) Math.floor(position.y() / DISTANCE) + neighbour / 3 % 3 - 1,
                (long) Math.floor(position.z() / DISTANCE) + neighbour / 9 - 1);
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

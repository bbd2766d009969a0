package io.plumbline.surface;

import io.plumbline.earth.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Samples in groups, each within a distance of its first member.
 *
 * @param members for each group, its samples' indices in rising order
 */
record Groups(List<int[]> members, double distance) {
    /** Neighbours are close within this share of an even spacing; by chance, 3% of scattered points have one. */
    private static final double CLOSE = 0.1;

    /** Groups matter from this share of the points on. Below it, the other points expose a bad surface. */
    private static final double MANY = 0.3;

    private static final int FEWEST_GROUPS = 3;

    private record Box(long x, long y, long z) {}

    static Groups within(List<Sample> samples, double distance) {
        List<List<Integer>> groups = new ArrayList<>();
        Map<Box, List<Integer>> boxes = new HashMap<>();
        for (int i = 0; i < samples.size(); i++) {
            Vector3 position = samples.get(i).position();
            int own = groups.size();
            for (int near = 0; near < 27; near++) {
                for (int group : boxes.getOrDefault(box(position, distance, near), List.of())) {
                    if (samples.get(groups.get(group).get(0))
                                    .position()
                                    .minus(position)
                                    .length()
                            <= distance) {
                        own = Math.min(own, group);
                    }
                }
            }
            if (own == groups.size()) {
                groups.add(new ArrayList<>());
                boxes.computeIfAbsent(box(position, distance, 13), box -> new ArrayList<>())
                        .add(own);
            }
            groups.get(own).add(i);
        }
        return new Groups(
                groups.stream()
                        .map(group -> group.stream().mapToInt(i -> i).toArray())
                        .toList(),
                distance);
    }

    /**
     * Twin marks, second occupations and tight clusters, if there are many; else each sample alone. A point that is left
     * out while its twin stays in tests nothing of the surface between the sites, so such groups are left out whole.
     */
    static Groups ofCloseNeighbours(List<Sample> samples, Spread spread) {
        Groups close = within(samples, CLOSE * spread.evenSpacing(samples.size()));
        return close.members.size() >= FEWEST_GROUPS && close.accompanied() >= MANY * samples.size()
                ? close
                : ofOne(samples.size());
    }

    static Groups ofOne(int count) {
        return new Groups(IntStream.range(0, count).mapToObj(i -> new int[] {i}).toList(), 0);
    }

    /** The groups of more than one. */
    List<int[]> shared() {
        return members.stream().filter(group -> group.length > 1).toList();
    }

    /** How many samples are not alone. */
    int accompanied() {
        return shared().stream().mapToInt(group -> group.length).sum();
    }

    /** One of the 27 boxes around a position; the 13th holds it. */
    private static Box box(Vector3 position, double size, int neighbour) {
        return new Box(
                (long) Math.floor(position.x() / size) + neighbour % 3 - 1,
                (long) Math.floor(position.y() / size) + neighbour / 3 % 3 - 1,
                (long) Math.floor(position.z() / size) + neighbour / 9 - 1);
    }
}

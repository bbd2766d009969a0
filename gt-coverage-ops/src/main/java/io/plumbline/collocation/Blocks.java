package io.plumbline.collocation;

import io.plumbline.earth.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts the blocks on which a covariance is fitted: a few samples of the whole region, which tell the long waves, and many
 * patches of neighbours, which tell the short ones and the noise.
 */
final class Blocks {
    private static final int WHOLE_UP_TO = 400;
    private static final int REGIONAL = 3;
    private static final int REGIONAL_SIZE = 240;
    private static final int MOST_PATCHES = 40;
    private static final int NEIGHBOURS = 50;

    private Blocks() {}

    static List<List<Observation>> of(List<Observation> observations) {
        if (observations.size() <= WHOLE_UP_TO) {
            return List.of(observations);
        }
        List<int[]> blocks = new ArrayList<>();
        BitSet used = new BitSet();
        for (int k = 0; k < REGIONAL && observations.size() - used.cardinality() >= REGIONAL_SIZE; k++) {
            blocks.add(Sampling.ofEachKind(observations, i -> !used.get(i), REGIONAL_SIZE, k));
            Arrays.stream(blocks.get(k)).forEach(used::set);
        }
        used.clear();
        Map<DataKind, List<Integer>> kinds = IntStream.range(0, observations.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> observations.get(i).kind(), TreeMap::new, Collectors.toList()));
        Random random = new Random(1);
        for (int k = 0; k < MOST_PATCHES && observations.size() - used.cardinality() >= NEIGHBOURS; k++) {
            int[] open = IntStream.range(0, observations.size())
                    .filter(i -> !used.get(i))
                    .toArray();
            Vector3 middle =
                    observations.get(open[random.nextInt(open.length)]).site().position();
            int[] patch = kinds.values().stream()
                    .flatMapToInt(kind -> nearest(
                            observations,
                            kind.stream()
                                    .mapToInt(i -> i)
                                    .filter(i -> !used.get(i))
                                    .toArray(),
                            middle,
                            Math.min(NEIGHBOURS, 2 + 2 * NEIGHBOURS * kind.size() / observations.size())))
                    .toArray();
            Arrays.stream(patch).forEach(used::set);
            blocks.add(patch);
        }
        return blocks.stream()
                .map(block -> Arrays.stream(block).mapToObj(observations::get).toList())
                .toList();
    }

    private static IntStream nearest(List<Observation> observations, int[] offered, Vector3 middle, int count) {
        double[] distances = Arrays.stream(offered)
                .mapToDouble(
                        i -> observations.get(i).site().position().minus(middle).length())
                .toArray();
        double limit = Arrays.stream(distances).sorted().limit(count).max().orElse(0);
        return IntStream.range(0, offered.length)
                .filter(k -> distances[k] <= limit)
                .limit(2L * count)
                .map(k -> offered[k]);
    }
}

package io.plumbline.collocation;

import io.plumbline.covariance.Probe;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses among observations. Results are their indices. */
public final class Sampling {
    /** In metres: sites that are closer are one. */
    private static final double SAME = 0.01;

    private static final int STRIPS = 100;

    private Sampling() {}

    /** A random sample of those that are offered, in which scarce kinds are as many as common ones, or whole. */
    static int[] ofEachKind(List<Observation> observations, IntPredicate offered, int most, long seed) {
        List<List<Integer>> kinds = new ArrayList<>(IntStream.range(0, observations.size())
                .filter(offered)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> observations.get(i).kind(), TreeMap::new, Collectors.toCollection(ArrayList::new)))
                .values());
        kinds.sort(Comparator.comparingInt(List::size));
        List<Integer> chosen = new ArrayList<>();
        for (int k = 0; k < kinds.size(); k++) {
            List<Integer> kind = kinds.get(k);
            Collections.shuffle(kind, new Random(seed));
            chosen.addAll(kind.subList(0, Math.min(kind.size(), (most - chosen.size()) / (kinds.size() - k))));
        }
        return chosen.stream().mapToInt(i -> i).sorted().toArray();
    }

    /** Of each quantity of some kinds, the observation in each square cell that is nearest its middle; and all of other kinds. */
    public static int[] thinned(List<Observation> observations, Region region, double cellSize, Set<DataKind> kinds) {
        Map<List<?>, Integer> nearest = new HashMap<>();
        double[] offsets = new double[observations.size()];
        IntPredicate offered = i -> kinds.contains(observations.get(i).kind());
        IntStream.range(0, offsets.length).filter(offered).forEach(i -> {
            double[] place = region.place(observations.get(i).site());
            Vectors.scale(place, 1 / cellSize);
            List<Double> cell = List.of(Math.floor(place[0]), Math.floor(place[1]));
            offsets[i] = Math.hypot(place[0] - cell.get(0) - 0.5, place[1] - cell.get(1) - 0.5);
            nearest.merge(
                    List.of(cell, observations.get(i).quantity()),
                    i,
                    (old, own) -> offsets[own] < offsets[old] ? own : old);
        });
        return IntStream.concat(
                        nearest.values().stream().mapToInt(i -> i),
                        IntStream.range(0, offsets.length).filter(offered.negate()))
                .sorted()
                .toArray();
    }

    /** All of them, or those that {@link #thinned} leaves where they are more than so many. */
    public static int[] thinnedTo(int most, List<Observation> observations, Region region, Set<DataKind> kinds) {
        return observations.size() <= most
                ? IntStream.range(0, observations.size()).toArray()
                : thinned(observations, region, cellSizeFor(observations, region, most, kinds), kinds);
    }

    /** The least size of cells, within a tenth, with which {@link #thinned} leaves so many at most; 0 if all are no more. */
    public static double cellSizeFor(List<Observation> observations, Region region, int most, Set<DataKind> kinds) {
        if (observations.size() <= most) {
            return 0;
        }
        double size = region.core() / Math.sqrt(most) / 8;
        for (int left = observations.size();
                left > most && size < region.extent();
                left = thinned(observations, region, size, kinds).length) {
            size *= Math.max(1.1, Math.sqrt((double) left / most));
        }
        return size;
    }

    /** The groups that observe one quantity at the same sites. */
    public static List<List<Integer>> repeats(List<Observation> observations) {
        Function<Integer, List<?>> key = i -> List.of(
                observations.get(i).quantity(),
                Arrays.stream(observations.get(i).functional().probes())
                        .map(Probe::site)
                        .flatMap(site -> Stream.of(
                                site.position().x(),
                                site.position().y(),
                                site.position().z(),
                                site.height()))
                        .map(value -> Math.round(value / SAME))
                        .toList());
        return List.copyOf(IntStream.range(0, observations.size())
                .boxed()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The weighted mean of such a group. Without sigmas, it weighs as much as any other observation. */
    public static Observation mean(List<Observation> group) {
        Observation first = group.get(0);
        double least = group.stream().mapToDouble(Observation::sigma).min().orElseThrow();
        double[] weights = group.stream()
                .mapToDouble(own -> own.sigma() > least ? Math.pow(least / own.sigma(), 2) : 1)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return new Observation(
                first.kind(),
                first.functional(),
                Vectors.dot(
                                weights,
                                group.stream().mapToDouble(Observation::value).toArray())
                        / total,
                least / Math.sqrt(total));
    }

    /** Some of them by kind, and within that along strips. Neighbours share the cells of a covariance's tables, and keep them in the cache. */
    public static int[] alongStrips(int[] indices, List<Observation> observations, Region region) {
        double width = region.extent() / STRIPS;
        List<double[]> places =
                observations.stream().map(own -> region.place(own.site())).toList();
        return Arrays.stream(indices)
                .boxed()
                .sorted(Comparator.<Integer, DataKind>comparing(
                                i -> observations.get(i).kind())
                        .thenComparingDouble(i -> Math.floor(places.get(i)[1] / width))
                        .thenComparingDouble(i -> places.get(i)[0]))
                .mapToInt(i -> i)
                .toArray();
    }
}

package io.plumbline.collocation;

import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.Functional;
import io.plumbline.grid.Patches;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Algebra;
import io.plumbline.linalg.Factor;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A collocation problem. What is too large for one system is solved in overlapping tiles, whose results are blended.
 * Each tile also holds a sample of the distant observations, and has its own trend.
 *
 * @param observations distinct, and with their sigmas
 * @param design which they determine
 * @param tileSize the most observations in a system
 */
public record Collocation(
        List<Observation> observations, Covariance covariance, Design design, Region region, int tileSize) {
    /** Beyond this, one system takes many minutes even where it fits. */
    private static final int LARGEST_SYSTEM = 30_000;

    private static final int USUAL_TILE = 4000;

    /** Tiles up to this size have too few blocks for several threads, and are solved side by side. */
    private static final int SMALL_TILE = 1000;

    /** One estimated parameter. */
    public record Parameter(Design.Term term, double value, double deviation) {}

    /**
     * What a collocation gives.
     *
     * @param checks for each observation; none if they were not asked for
     * @param parameters with tiles, from a sample of the observations
     * @param tiles 1 for one system
     */
    public record Result(
            double[] values,
            double[] deviations,
            List<Check> checks,
            List<Parameter> parameters,
            double unitVariance,
            int tiles) {}

    /** All of so many observations if they fit in memory; else the size of a tile. */
    public static int usualTileSize(int count) {
        double room = 0.6 * (double) Runtime.getRuntime().maxMemory();
        return count <= LARGEST_SYSTEM && Factor.bytes(count) <= room
                ? count
                : (int) Math.min(USUAL_TILE, Math.sqrt(room / 8));
    }

    public boolean isTiled() {
        return observations.size() > tileSize;
    }

    public Algebra algebra() {
        return Algebra.forOrder(Math.min(observations.size(), tileSize));
    }

    /** All observations as one system, which must be closed. */
    public Collocator system(Progress progress) {
        return system(observations, progress);
    }

    private Collocator system(List<Observation> own, Progress progress) {
        return new Collocator(own, covariance, design.determinedBy(own), algebra(), progress);
    }

    /** Predicts at some targets; with a threshold for suspects, it also checks the observations. */
    public Result solve(int count, IntFunction<Functional> target, OptionalDouble threshold, Progress progress) {
        if (isTiled()) {
            return tiled(count, target, threshold, Collocator::predict, progress);
        }
        double size = observations.size();
        double factored = size / (size * (threshold.isPresent() ? 2 : 1) + 3.0 * count);
        double checked = threshold.isPresent() ? 2 * factored : factored;
        try (Collocator system = system(progress.part(0, factored))) {
            List<Check> checks = threshold.isPresent()
                    ? system.check(0, threshold.getAsDouble(), progress.part(factored, checked))
                    : List.of();
            double[][] predicted = system.predict(count, target, progress.part(checked, 1));
            progress.report(1);
            return new Result(
                    predicted[0],
                    predicted[1],
                    checks,
                    system.parameters(),
                    system.adjustment().unitVariance(),
                    1);
        }
    }

    /** The predictions without their errors. */
    public double[] values(int count, IntFunction<Functional> target, Progress progress) {
        Prediction plain = (system, own, each, share) -> {
            ToDoubleFunction<Functional> value = system.values();
            double[][] results = new double[2][own];
            Parallel.forEach(own, share, i -> results[0][i] = value.applyAsDouble(each.apply(i)));
            return results;
        };
        if (isTiled()) {
            return tiled(count, target, OptionalDouble.empty(), plain, progress).values();
        }
        try (Collocator system = system(progress.part(0, 0.3))) {
            return plain.of(system, count, target, progress.part(0.3, 1))[0];
        }
    }

    /** Values and their deviations from one system. */
    @FunctionalInterface
    private interface Prediction {
        double[][] of(Collocator system, int count, IntFunction<Functional> target, Progress progress);
    }

    /** The covariances of the errors at some targets, from one system. */
    public double[][] errorMatrix(List<Functional> targets, Progress progress) {
        try (Collocator system = system(progress.part(0, 0.9))) {
            return system.errorMatrix(targets, progress.part(0.9, 1));
        }
    }

    /** The trend, from as many observations as one system holds. */
    public List<Parameter> parameters(Progress progress) {
        List<Observation> sample = Arrays.stream(Sampling.ofEachKind(observations, i -> true, tileSize, 1))
                .mapToObj(observations::get)
                .toList();
        try (Collocator system = system(sample, progress)) {
            return system.parameters();
        }
    }

    /** Each observation less a trend. */
    public double[] residuals(List<Parameter> parameters) {
        Design own = new Design(parameters.stream().map(Parameter::term).toList(), design.model());
        double[] values = parameters.stream().mapToDouble(Parameter::value).toArray();
        return observations.stream()
                .mapToDouble(one -> one.value() - Vectors.dot(own.observed(one.functional()), values))
                .toArray();
    }

    private Result tiled(
            int count,
            IntFunction<Functional> target,
            OptionalDouble threshold,
            Prediction prediction,
            Progress progress) {
        record Use(int target, double share) {}
        List<double[]> places =
                observations.stream().map(own -> region.place(own.site())).toList();
        Patches patches = new Patches(places, region.extent() / 4, tileSize * 3 / 4);
        List<List<Use>> uses = Stream.<List<Use>>generate(ArrayList::new)
                .limit(patches.count())
                .toList();
        IntStream.range(0, count)
                .forEach(i -> patches.shares(
                        region.place(target.apply(i).site()),
                        (tile, share) -> uses.get(tile).add(new Use(i, share))));
        int[] owners = places.stream()
                .mapToInt(place -> threshold.isPresent() ? owner(patches, place) : -1)
                .toArray();
        int[] shared = scarce();
        Check[] checks = new Check[threshold.isPresent() ? owners.length : 0];
        double[][][] predicted = new double[patches.count()][][];
        double[] unitVariances =
                DoubleStream.generate(() -> Double.NaN).limit(patches.count()).toArray();
        BiConsumer<Integer, Progress> solve = (tile, share) -> {
            List<Use> own = uses.get(tile);
            int[] owned = Arrays.stream(patches.members(tile))
                    .filter(i -> owners[i] == tile)
                    .toArray();
            if (own.isEmpty() && owned.length == 0) {
                return;
            }
            // Leave-one-out costs least for the last of a system.
            int[] members = IntStream.concat(
                            IntStream.concat(Arrays.stream(shared), Arrays.stream(patches.members(tile)))
                                    .distinct()
                                    .filter(i -> owners[i] != tile),
                            Arrays.stream(owned))
                    .toArray();
            try (Collocator system =
                    system(Arrays.stream(members).mapToObj(observations::get).toList(), share.part(0, 0.6))) {
                predicted[tile] =
                        prediction.of(system, own.size(), k -> target.apply(own.get(k).target), share.part(0.6, 1));
                List<Check> found = system.check(members.length - owned.length, threshold.orElse(0), share.part(1, 1));
                IntStream.range(0, owned.length).forEach(k -> checks[owned[k]] = found.get(k));
                unitVariances[tile] = system.adjustment().unitVariance();
            }
        };
        if (tileSize <= SMALL_TILE) {
            Parallel.forEach(patches.count(), progress.part(0, 0.99), tile -> solve.accept(tile, progress.part(0, 0)));
        } else {
            IntStream.range(0, patches.count())
                    .forEach(tile -> solve.accept(tile, progress.step(tile, patches.count() + 1)));
        }
        double[] values = new double[count];
        double[] deviations = new double[count];
        for (int tile = 0; tile < predicted.length; tile++) {
            List<Use> own = uses.get(tile);
            for (int k = 0; k < own.size(); k++) {
                values[own.get(k).target] += own.get(k).share * predicted[tile][0][k];
                deviations[own.get(k).target] += own.get(k).share * predicted[tile][1][k];
            }
        }
        return new Result(
                values,
                deviations,
                List.of(checks),
                parameters(progress.step(patches.count(), patches.count() + 1)),
                Summary.of(unitVariances).mean(),
                patches.count());
    }

    private static int owner(Patches patches, double[] place) {
        TreeMap<Double, Integer> byShare = new TreeMap<>();
        patches.shares(place, (tile, share) -> byShare.put(share, tile));
        return byShare.lastEntry().getValue();
    }

    /** A sample of all kinds but the commonest, which every tile holds: a few geoid heights tell much about far places. */
    private int[] scarce() {
        DataKind commonest = Collections.max(
                        observations.stream()
                                .collect(Collectors.groupingBy(Observation::kind, TreeMap::new, Collectors.counting()))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        return Sampling.ofEachKind(observations, i -> observations.get(i).kind() != commonest, tileSize / 9, 1);
    }
}

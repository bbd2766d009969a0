package io.plumbline.collocation;

import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.Functional;
import io.plumbline.grid.Patches;
import io.plumbline.job.Progress;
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
import java.util.function.IntFunction;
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

    private Collocator system(List<Observation> own, Progress progress) {
        return new Collocator(own, covariance, design.determinedBy(own), algebra(), progress);
    }

    /** Predicts at some targets; with a threshold for suspects, it also checks the observations. */
    public Result solve(int count, IntFunction<Functional> target, OptionalDouble threshold, Progress progress) {
        if (isTiled()) {
            return tiled(count, target, threshold, progress);
        }
        double size = observations.size();
        double factored = size / (size * (threshold.isPresent() ? 2 : 1) + 3.0 * count);
        double checked = threshold.isPresent() ? 2 * factored : factored;
        try (Collocator system = system(observations, progress.part(0, factored))) {
            List<Check> checks = threshold.isPresent()
                    ? system.check(0, threshold.getAsDouble(), progress.part(factored, checked))
                    : List.of();
            double[][] predicted = system.predict(count, target, progress.part(checked, 1));
            progress.report(1);
            return new Result(
                    predicted[0],
                    predicted[1],
                    checks,
                    parameters(system, design),
                    system.adjustment().unitVariance(),
                    1);
        }
    }

    /** The covariances of the errors at some targets, from one system. */
    public double[][] errorMatrix(List<Functional> targets, Progress progress) {
        try (Collocator system = system(observations, progress.part(0, 0.9))) {
            return system.errorMatrix(targets, progress.part(0.9, 1));
        }
    }

    /** The trend, from as many observations as one system holds. */
    public List<Parameter> parameters(Progress progress) {
        List<Observation> sample = Arrays.stream(Sampling.ofEachKind(observations, i -> true, tileSize, 1))
                .mapToObj(observations::get)
                .toList();
        try (Collocator system = system(sample, progress)) {
            return parameters(system, design.determinedBy(sample));
        }
    }

    private static List<Parameter> parameters(Collocator system, Design own) {
        Adjustment adjustment = system.adjustment();
        return IntStream.range(0, own.terms().size())
                .mapToObj(k -> new Parameter(
                        own.terms().get(k), adjustment.parameters()[k], Math.sqrt(adjustment.parameterError(k, k))))
                .toList();
    }

    /** Each observation less a trend. */
    public double[] residuals(List<Parameter> parameters) {
        Design own = new Design(parameters.stream().map(Parameter::term).toList(), design.model());
        double[] values = parameters.stream().mapToDouble(Parameter::value).toArray();
        return observations.stream()
                .mapToDouble(one -> one.value() - Vectors.dot(own.observed(one.functional()), values))
                .toArray();
    }

    private Result tiled(int count, IntFunction<Functional> target, OptionalDouble threshold, Progress progress) {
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
        double[] values = new double[count];
        double[] deviations = new double[count];
        Check[] checks = new Check[threshold.isPresent() ? owners.length : 0];
        DoubleStream.Builder unitVariances = DoubleStream.builder();
        for (int next = 0; next < patches.count(); next++) {
            int tile = next;
            List<Use> own = uses.get(tile);
            int[] owned = Arrays.stream(patches.members(tile))
                    .filter(i -> owners[i] == tile)
                    .toArray();
            if (own.isEmpty() && owned.length == 0) {
                continue;
            }
            // Leave-one-out costs least for the last of a system.
            int[] members = IntStream.concat(
                            IntStream.concat(Arrays.stream(shared), Arrays.stream(patches.members(tile)))
                                    .distinct()
                                    .filter(i -> owners[i] != tile),
                            Arrays.stream(owned))
                    .toArray();
            Progress share = progress.step(tile, patches.count() + 1);
            try (Collocator system =
                    system(Arrays.stream(members).mapToObj(observations::get).toList(), share.part(0, 0.6))) {
                double[][] predicted =
                        system.predict(own.size(), k -> target.apply(own.get(k).target), share.part(0.6, 1));
                for (int k = 0; k < own.size(); k++) {
                    values[own.get(k).target] += own.get(k).share * predicted[0][k];
                    deviations[own.get(k).target] += own.get(k).share * predicted[1][k];
                }
                List<Check> found = system.check(members.length - owned.length, threshold.orElse(0), share.part(1, 1));
                IntStream.range(0, owned.length).forEach(k -> checks[owned[k]] = found.get(k));
                unitVariances.add(system.adjustment().unitVariance());
            }
        }
        return new Result(
                values,
                deviations,
                List.of(checks),
                parameters(progress.step(patches.count(), patches.count() + 1)),
                unitVariances.build().average().orElse(Double.NaN),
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

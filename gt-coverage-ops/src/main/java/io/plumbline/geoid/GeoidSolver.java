package io.plumbline.geoid;

import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.Collocator;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.Design;
import io.plumbline.collocation.Observation;
import io.plumbline.collocation.Sampling;
import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Functional;
import io.plumbline.covariance.Probe;
import io.plumbline.grid.Grid;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Computes the residual field and its errors. It holds one collocation system, which must be closed. With STOKES that is one
 * of a sample, and the integral is taken of what the sample leaves. Taken of the residual anomalies themselves, it would
 * end where they end, and the waves cut there would reach a hundred kilometres inward; collocation continues them.
 */
public final class GeoidSolver implements AutoCloseable {

    /** The observations in a tile for gridding and screening. */
    public static final int TILE = 500;

    /** The fewest observations in the sample of STOKES. */
    private static final int LEAST_SAMPLE = 500;

    private static final int LARGEST_SAMPLE = 3000;

    /** Nodes by which gridded anomalies fade out beyond the extent. */
    private static final int MARGIN = 10;

    /** Of a lattice. */
    private static final double FEWEST_NODES = 1e4;

    private static final double MOST_NODES = 1e5;
    private static final double MOST_STOKES_NODES = 1e6;

    private static final int ORIGIN_SITES = 100;

    private final Collocation solved;
    private final Collocator system;
    private final Lattice.Extent extent;
    private final Lattice lattice;
    private final double[] latticeHeights;
    private final ToDoubleFunction<Spot> ground;

    /**
     * Factors the system.
     *
     * @param extent of the observations, and of the places where the field is wanted
     * @param ground the height at a spot, at which the covariance holds
     */
    public GeoidSolver(Collocation solved, Lattice.Extent extent, ToDoubleFunction<Spot> ground, Progress progress) {
        this.solved = solved;
        this.extent = extent;
        this.ground = ground;
        lattice = extent.lattice(step(solved.observations(), MOST_NODES));
        latticeHeights = heights(lattice);
        // In a small region, a bias that is estimated without need takes real signal away.
        system = solved.system(progress).withSignificant(solved.design().model() == TrendModel.BIAS ? 2 : 0);
    }

    /** For STOKES, of so many observations. */
    public static int sampleSize(int count) {
        return Math.max(LEAST_SAMPLE, Math.min(LARGEST_SAMPLE, count / 4));
    }

    /** Two nodes to the observations' spacing, or one where they are many. */
    private double step(List<Observation> observations, double mostNodes) {
        double spacing = Sampling.cellSizeFor(
                        observations, solved.region(), observations.size() / 2, EnumSet.allOf(DataKind.class))
                / Math.sqrt(2);
        return Math.max(
                extent.stepFor(mostNodes),
                Math.min(
                        extent.stepFor(FEWEST_NODES),
                        Math.max(spacing / 2, Math.min(spacing, extent.stepFor(MOST_NODES)))));
    }

    private double[] heights(Lattice nodes) {
        return IntStream.range(0, nodes.size())
                .parallel()
                .mapToDouble(i -> ground.applyAsDouble(nodes.spot(i, 0)))
                .toArray();
    }

    private double[] onLattice(ToDoubleFunction<Functional> value, FieldQuantity quantity, Progress progress) {
        double[] values = new double[latticeHeights.length];
        Parallel.forEach(
                values.length,
                progress,
                i -> values[i] = value.applyAsDouble(Functional.at(
                        quantity, lattice.spot(i, latticeHeights[i]).site())));
        return values;
    }

    /** The constants that were found in the observations. */
    public List<Collocation.Parameter> trend() {
        return system.parameters();
    }

    public Function<Spot, FieldValue> byCollocation(Progress progress) {
        return field(system.values(), progress);
    }

    private Function<Spot, FieldValue> field(ToDoubleFunction<Functional> value, Progress progress) {
        return ResidualField.onTerrain(
                lattice,
                onLattice(value, FieldQuantity.ZETA, progress.part(0, 0.5)),
                onLattice(value, FieldQuantity.GRAVITY, progress.part(0.5, 1)),
                latticeHeights,
                solved.region().height())::at;
    }

    /**
     * Grids what the sample leaves of all observations, as anomalies on the terrain, and integrates that. The trend must be
     * BIAS or NONE: any other is in the predictions, and would be taken out twice.
     */
    public Function<Spot, FieldValue> byStokes(List<Observation> all, WongGore kernel, Progress progress) {
        ToDoubleFunction<Functional> value = system.values();
        Function<Spot, FieldValue> first = field(value, progress.part(0, 0.15));
        double[] unbiased =
                new Collocation(all, solved.covariance(), solved.design(), solved.region(), TILE).residuals(trend());
        Observation[] left = new Observation[all.size()];
        Parallel.forEach(
                left.length,
                progress.part(0.15, 0.35),
                i -> left[i] = all.get(i)
                        .less(value.applyAsDouble(all.get(i).functional())
                                + all.get(i).value()
                                - unbiased[i]));
        double step = step(all, MOST_STOKES_NODES);
        Lattice fine = extent.widened(MARGIN * step).lattice(step);
        double[] heights = heights(fine);
        double[] anomalies = new Collocation(
                        List.of(left),
                        solved.covariance(),
                        new Design(List.of(), TrendModel.NONE),
                        solved.region(),
                        TILE)
                .values(
                        heights.length,
                        i -> Functional.at(
                                FieldQuantity.GRAVITY, fine.spot(i, heights[i]).site()),
                        progress.stage("gridding", 0.35, 0.8));
        ResidualField rest = new Stokes(fine, kernel)
                .field(anomalies, heights, solved.region().height(), progress.stage("Stokes's integral", 0.8, 1));
        return spot -> first.apply(spot).plus(rest.at(spot));
    }

    /**
     * The standard deviation of the height anomaly less that at an origin.
     *
     * @param origin empty for the mean over the observations
     */
    public ToDoubleFunction<Spot> sigma(Optional<Spot> origin, Progress progress) {
        Functional datum = origin.map(spot -> Functional.at(FieldQuantity.ZETA, spot.site()))
                .orElseGet(this::mean);
        ToDoubleFunction<Functional> shared = system.errorCovariance(datum);
        double own = shared.applyAsDouble(datum);
        double count = solved.observations().size();
        Lattice even = extent.lattice(extent.stepFor(Math.max(1500, Math.min(FEWEST_NODES, 2e10 / (count * count)))));
        // With a node on the origin.
        Lattice coarse = origin.map(spot -> new Lattice(
                        even.west() + even.column(spot) % 1 * even.alongRow(),
                        even.south() + even.row(spot) % 1 * even.betweenRows(),
                        even.alongRow(),
                        even.betweenRows(),
                        even.columns(),
                        even.rows()))
                .orElse(even);
        double level = origin.map(Spot::height).orElse(solved.region().height());
        IntFunction<Functional> target =
                i -> Functional.at(FieldQuantity.ZETA, coarse.spot(i, level).site());
        double[] deviations = system.predict(coarse.size(), target, progress.part(0, 0.8))[1];
        Parallel.forEach(
                deviations.length,
                progress.part(0.8, 1),
                i -> deviations[i] = Math.sqrt(
                        Math.max(0, deviations[i] * deviations[i] - 2 * shared.applyAsDouble(target.apply(i)) + own)));
        Grid grid = new Grid(coarse.columns(), coarse.rows(), deviations);
        return spot -> grid.bilinear(coarse.column(spot), coarse.row(spot));
    }

    private Functional mean() {
        List<Observation> own = solved.observations();
        int[] even = Sampling.thinnedTo(ORIGIN_SITES, own, solved.region(), EnumSet.allOf(DataKind.class));
        return new Functional(Arrays.stream(even)
                .mapToObj(i -> new Probe(FieldQuantity.ZETA, own.get(i).site(), 1.0 / even.length))
                .toArray(Probe[]::new));
    }

    /** The covariances of the height anomaly's errors at some spots. */
    double[][] errors(List<Spot> spots, Progress progress) {
        return system.errorMatrix(
                spots.stream()
                        .map(spot -> Functional.at(FieldQuantity.ZETA, spot.site()))
                        .toList(),
                progress);
    }

    /** A weighted sum of the covariances of its error anywhere with those at some spots. */
    ToDoubleFunction<Spot> errorsWith(List<Spot> spots, double[] weights, Progress progress) {
        double[] values = onLattice(
                system.errorCovariance(new Functional(IntStream.range(0, weights.length)
                        .mapToObj(
                                i -> new Probe(FieldQuantity.ZETA, spots.get(i).site(), weights[i]))
                        .toArray(Probe[]::new))),
                FieldQuantity.ZETA,
                progress);
        return spot -> lattice.at(spot).of(values);
    }

    @Override
    public void close() {
        system.close();
    }
}

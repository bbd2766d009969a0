package io.plumbline.coverage;

import io.plumbline.collocation.DataKind;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.PointResults;
import io.plumbline.coverage.data.Table;
import io.plumbline.geoid.GeoidFit;
import io.plumbline.geoid.GeoidSolver;
import io.plumbline.geoid.HeightSystem;
import io.plumbline.geoid.JointFit;
import io.plumbline.geoid.PointWeights;
import io.plumbline.geoid.ReferenceSurface;
import io.plumbline.geoid.Spot;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.surface.Sample;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;

/** The GNSS/levelling points of ComputeGeoid: they validate the geoid, or it is fitted to them. */
final class GeoidPoints {

    static final PointInput POINTS = PointInput.named("points");
    private static final Input<GeoidFit> FIT = Input.withDefault("fit", GeoidFit.class, GeoidFit.NONE);
    private static final Input<HeightSystem> HEIGHTS = Input.optional("pointHeights", HeightSystem.class);
    private static final Input<PointWeights> WEIGHTS = Input.optional("weights", PointWeights.class);
    private static final Input<Double> SIGMA = Readings.sigma(DataKind.GEOID_HEIGHT);

    static final List<Input<?>> INPUTS = Stream.of(
                    POINTS.inputs(), List.<Input<?>>of(FIT, HEIGHTS, WEIGHTS, SIGMA), SurfaceFit.INPUTS)
            .flatMap(List::stream)
            .toList();

    /**
     * What a fit does to the grid.
     *
     * @param sigma of the fitted geoid near the points
     */
    record Fitted(Grid correction, Grid sigma) {}

    private final GeoidJob job;
    private final Findings findings;
    private final Table table;
    private final Locations locations;
    private final List<double[]> places;
    private final List<Spot> spots;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    /** Reads them, so that their mistakes show before the long work. */
    GeoidPoints(GeoidJob job) {
        this.job = job;
        findings = job.findings();
        table = job.tables().table(POINTS.table());
        locations = Locations.of(
                table, POINTS.crs().find(job.values()), Optional.of(job.tables().crs()), findings);
        PositionMistakes.check(
                table, locations, job.tables().dem().orElseThrow().placement(), "dem");
        places = locations.in(job.tables().crs(), findings);
        spots = job.ground(places);
        if (spots.stream().noneMatch(Spot::isKnown)) {
            throw new BadInputException(
                    "No point of `points` lies on `dem`; check the order of their coordinates, and `pointsCrs`.");
        }
        table.warnAbout(
                i -> locations.has(i) && !spots.get(i).isKnown(), "points outside `dem` or on its voids take no part");
        Benchmarks.checkValues(table, findings);
        long count = spots.stream().filter(Spot::isKnown).count();
        if (FIT.get(job.values()) == GeoidFit.AFTER && count < 3) {
            throw new BadInputException(
                    "`fit` AFTER needs 3 of `points` on the DEM; with fewer, give one as `origin` with its `originValue`.");
        }
        checkJoint(count);
    }

    /** Refuses inputs that the kind of fit has no use for; true if there is a fit. */
    static boolean isFitted(ParameterValueGroup values) {
        GeoidFit fit = FIT.get(values);
        HEIGHTS.refuseWithout(POINTS.table(), values);
        if (!POINTS.isGiven(values) && fit != GeoidFit.NONE) {
            throw new BadInputException("`fit` " + fit + " needs GNSS/levelling `points`; give them, or leave it out.");
        }
        Stream.concat(
                        fit == GeoidFit.JOINT ? Stream.empty() : Stream.of(WEIGHTS, SIGMA),
                        fit == GeoidFit.NONE ? SurfaceFit.INPUTS.stream() : Stream.<Input<?>>empty())
                .filter(input -> !input.isUsual(values))
                .findFirst()
                .ifPresent(input -> {
                    throw new BadInputException("`" + input.name() + "` means nothing with `fit` " + fit
                            + "; change that, or leave it out.");
                });
        Double sigma = SIGMA.find(values);
        if (sigma != null && !(sigma > 0 && sigma < 10)) {
            throw new BadInputException(
                    "`geoidHeightSigma` is " + Text.number(sigma) + "; give it in metres, above 0.");
        }
        SurfaceFit.settings(values);
        return fit != GeoidFit.NONE;
    }

    List<Spot> spots() {
        return spots;
    }

    /**
     * Compares the points with the geoid, and fits it to them if that is asked.
     *
     * @param shift of the geoid to its origin
     * @param cells the spots of the grid
     */
    Optional<Fitted> apply(
            GeoidSolution solution, double shift, Placement placement, List<Spot> cells, Progress progress) {
        ParameterValueGroup values = job.values();
        ReferenceSurface own = surface();
        double[] models = job.restore(solution.field(), spots, progress.part(0, 0.1)).stream()
                .mapToDouble(parts -> parts.height(own) + shift)
                .toArray();
        BenchmarkJob points = new BenchmarkJob(
                table,
                locations,
                Optional.empty(),
                job.tables().crs(),
                Benchmarks.of(table, places, job.tables().crs(), models, findings),
                findings);
        columns.put("geoid_n", models);
        columns.putAll(points.start(points.samples()));
        double mean = Summary.of(points.benchmarks().residuals()).mean();
        if (job.model().isPresent() && shift == 0 && Math.abs(mean) > BenchmarkJob.GREATEST_OFFSET) {
            findings.warn(
                    "The values of `points` differ from the geoid by " + Text.number(mean, 4)
                            + " m on average, more than height datums do; check their unit, that h and H are not swapped, and that h is above GRS80.");
        }
        findings.setting(FIT.name(), FIT.get(values));
        if (FIT.get(values) == GeoidFit.NONE) {
            report("validation", "NO_PART", points.samples().stream().mapToDouble(Sample::value));
            return Optional.empty();
        }
        return Optional.of(fit(points, solution.solver(), placement, cells, progress.part(0.1, 1)));
    }

    /** The one that the points' heights refer to. */
    private ReferenceSurface surface() {
        HeightSystem usual = job.surface() == ReferenceSurface.GEOID ? HeightSystem.ORTHOMETRIC : HeightSystem.NORMAL;
        HeightSystem given = HEIGHTS.find(job.values());
        findings.setting(HEIGHTS.name(), given == null ? usual : given);
        if (given == null) {
            findings.guess("The heights of `points` were taken as " + usual + ", as suits the " + job.surface()
                    + "; `pointHeights` says otherwise.");
        }
        return given == HeightSystem.NORMAL
                ? ReferenceSurface.QUASIGEOID
                : given == HeightSystem.ORTHOMETRIC ? ReferenceSurface.GEOID : job.surface();
    }

    private Fitted fit(
            BenchmarkJob points, GeoidSolver solver, Placement placement, List<Spot> cells, Progress progress) {
        ParameterValueGroup values = job.values();
        SurfaceFit fit = SurfaceFit.of(points, SurfaceFit.settings(values), values, progress.part(0, 0.3));
        List<Sample> samples = points.samples();
        List<Spot> own = job.ground(
                points.benchmarks().placesOf(IntStream.range(0, samples.size()).toArray()));
        boolean greedy = SurfaceFit.isGreedy(values);
        Optional<JointFit> joint = FIT.get(values) == GeoidFit.JOINT
                ? Optional.of(joint(points, fit, solver, own, progress.part(0.3, 0.4)))
                : Optional.empty();
        ToDoubleFunction<Spot> update =
                joint.map(with -> with.update(progress.part(0.4, 0.6))).orElse(spot -> 0);
        double[] corrections = IntStream.range(0, samples.size())
                .mapToDouble(i -> fit.surface().at(samples.get(i).position()) + update.applyAsDouble(own.get(i)))
                .toArray();
        IntToDoubleFunction misfit = i -> samples.get(i).value() - corrections[i];
        IntPredicate centre = i -> Arrays.binarySearch(fit.centres(), i) >= 0;
        double[] errors = IntStream.range(0, samples.size())
                .mapToDouble(
                        i -> centre.test(i) ? joint.isEmpty() ? fit.errors()[i] : Double.NaN : misfit.applyAsDouble(i))
                .toArray();
        joint.filter(with -> !greedy)
                .map(with -> with.crossValidate(progress.part(0.6, 0.7)))
                .ifPresent(left -> {
                    IntStream.range(0, left.length).forEach(k -> errors[fit.centres()[k]] = left[k]);
                    double after = Summary.rms(Arrays.stream(fit.centres())
                            .mapToDouble(i -> fit.errors()[i])
                            .toArray());
                    if (Summary.rms(left) > 1.2 * after) {
                        findings.warn("The correction surface alone predicts points better, to " + Text.number(after, 2)
                                + " m RMS; raise `geoidHeightSigma`, or set `fit` to AFTER.");
                    }
                });
        report(
                "validation",
                greedy ? "NOT_SELECTED" : "LEFT_OUT_IN_TURN",
                Arrays.stream(fit.used())
                        .filter(i -> !greedy || !centre.test(i))
                        .mapToDouble(i -> errors[i]));
        report("misfit", "FITTED", Arrays.stream(fit.centres()).mapToDouble(misfit));
        Benchmarks benchmarks = points.benchmarks();
        columns.put("correction", benchmarks.byRow(i -> corrections[i]));
        columns.put(
                "misfit",
                points.errorsByRow(
                        IntStream.range(0, samples.size()).mapToDouble(misfit).toArray()));
        columns.put("cv_error", points.errorsByRow(errors));
        columns.put("selected", benchmarks.byRow(i -> centre.test(i) ? 1 : 0));
        fit.screening()
                .ifPresent(screening -> columns.put("suspect", benchmarks.byRow(i -> screening.isSuspect(i) ? 1 : 0)));
        joint.map(JointFit::sigmas)
                .ifPresent(sigmas -> columns.put(
                        "fit_sigma",
                        benchmarks.byRow(
                                i -> centre.test(i) ? sigmas[Arrays.binarySearch(fit.centres(), i)] : Double.NaN)));
        Grid surface =
                placement.sample(world -> fit.surface().at(placement.crs().position(world[0], world[1])));
        Grid correction = surface.map(
                i -> surface.values()[i] + (cells.get(i).isKnown() ? update.applyAsDouble(cells.get(i)) : 0));
        return new Fitted(
                correction,
                SigmaGrid.of(
                        fit,
                        Arrays.stream(fit.used()).mapToObj(samples::get).toList(),
                        benchmarks.placesOf(fit.used()),
                        placement,
                        correction,
                        progress.part(0.7, 1)));
    }

    private void checkJoint(long count) {
        if (FIT.get(job.values()) == GeoidFit.JOINT
                && (count > JointFit.MOST || (count < JointFit.FEWEST && !SurfaceFit.isGreedy(job.values())))) {
            throw new BadInputException("`fit` JOINT takes from " + JointFit.FEWEST + " to " + JointFit.MOST
                    + " points, and `points` has " + count + "; use AFTER.");
        }
    }

    private JointFit joint(
            BenchmarkJob points, SurfaceFit fit, GeoidSolver solver, List<Spot> spots, Progress progress) {
        checkJoint(fit.centres().length);
        List<Sample> centres =
                Arrays.stream(fit.centres()).mapToObj(points.samples()::get).toList();
        if (centres.stream()
                .allMatch(own -> Math.abs(own.value() - fit.surface().at(own.position())) < 1e-5)) {
            findings.warn(
                    "The correction surface passes through the points and leaves nothing to collocate, so `fit` JOINT equals AFTER whatever the weights; `smoothing` or `datumFit` give a stiffer one.");
        }
        boolean stated = points.benchmarks().sigmasKnown();
        if (stated && SIGMA.find(job.values()) != null) {
            throw new BadInputException(
                    "`points` has its own sigmas; leave `geoidHeightSigma` out, or take that column away.");
        }
        double sigma = stated
                ? 1
                : Objects.requireNonNullElse(SIGMA.find(job.values()), JointFit.noise(centres, fit.surface()));
        PointWeights weights = Objects.requireNonNullElse(
                WEIGHTS.find(job.values()), stated ? PointWeights.UNIFORM : PointWeights.LEAVE_ONE_OUT);
        findings.setting(WEIGHTS.name(), weights);
        if (!stated) {
            findings.setting(SIGMA.name(), sigma);
        }
        return new JointFit(
                solver,
                Arrays.stream(fit.centres()).mapToObj(spots::get).toList(),
                centres,
                fit.surface(),
                weights,
                sigma,
                progress);
    }

    private void report(String key, String scheme, DoubleStream errors) {
        Summary summary = Summary.of(errors.toArray());
        findings.result(
                key,
                Findings.entry(
                        "points",
                        summary.count(),
                        "mean",
                        summary.mean(),
                        "std",
                        summary.count() > 1 ? summary.deviation() : Double.NaN,
                        "scheme",
                        scheme));
    }

    /** The rows with their results. */
    SimpleFeatureCollection table() {
        return PointResults.of(table, locations, columns, findings);
    }

    /** For a job that has none. */
    static SimpleFeatureCollection none(Crs crs) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName(POINTS.name());
        builder.add("geometry", org.locationtech.jts.geom.Point.class, crs.system());
        builder.add("residual", Double.class);
        return new ListFeatureCollection(builder.buildFeatureType());
    }
}

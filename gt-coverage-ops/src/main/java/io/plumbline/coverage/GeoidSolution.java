package io.plumbline.coverage;

import io.plumbline.collocation.Check;
import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.CovarianceDocument;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.Design;
import io.plumbline.collocation.ModelSpace;
import io.plumbline.collocation.Observation;
import io.plumbline.collocation.Region;
import io.plumbline.collocation.Sampling;
import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.earth.Earth;
import io.plumbline.geoid.FieldValue;
import io.plumbline.geoid.GeoidMethod;
import io.plumbline.geoid.GeoidSolver;
import io.plumbline.geoid.Lattice;
import io.plumbline.geoid.Spot;
import io.plumbline.geoid.SystematicErrors;
import io.plumbline.geoid.WongGore;
import io.plumbline.globalmodel.Coefficients;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The compute step of ComputeGeoid: covariance, screening, thinning, and the residual field.
 *
 * @param solver which must be closed
 * @param observations the table of them all
 */
record GeoidSolution(GeoidSolver solver, Function<Spot, FieldValue> field, SimpleFeatureCollection observations) {

    private static final Input<GeoidMethod> METHOD = Input.withDefault("method", GeoidMethod.class, GeoidMethod.AUTO);
    private static final Input<Boolean> SCREENING = Input.withDefault("screening", Boolean.class, true);
    private static final Input<Double> SYSTEMATIC = Input.withDefault("systematicError", Double.class, 0.5);
    private static final Input<Integer> WONG_GORE = Input.optional("wongGoreDegree", Integer.class);

    static final List<Input<?>> INPUTS = List.of(METHOD, SCREENING, SYSTEMATIC, WONG_GORE, FieldData.THINNING);

    /** The observations that one system takes unless the user thins them. */
    private static final int ONE_SYSTEM = 10_000;

    /** In standard deviations. The field's tails are long, so real features reach a threshold that suits noise. */
    private static final double GROSS = 6;

    /** Errors within three of Pock's sigmas are never gross. */
    private static final Map<DataKind, Double> HARMLESS = Map.of(DataKind.ANOMALY, 3.0, DataKind.DEFLECTION, 0.9);

    /** The noise that is estimated is at least this share of those, which removing the terrain cannot beat. */
    private static final double LEAST_NOISE = 1 / 30.0;

    /** Checks the inputs that need no observations. */
    static void check(ParameterValueGroup values, int degree) {
        Integer given = WONG_GORE.find(values);
        if (given != null && degree > 0 && (given < 1 || given > degree)) {
            throw new BadInputException("`wongGoreDegree` is " + given
                    + "; give one from 1, for Stokes's own function, to the model's " + degree + ".");
        }
        double systematic = SYSTEMATIC.get(values);
        if (!(systematic >= 0 && systematic <= 20)) {
            throw new BadInputException(
                    "`systematicError` is " + Text.number(systematic) + "; give it in mGal, from 0 to 20.");
        }
        if (WONG_GORE.find(values) != null && METHOD.get(values) != GeoidMethod.STOKES) {
            throw new BadInputException("`wongGoreDegree` is for `method` STOKES; set that, or leave it out.");
        }
        if (METHOD.get(values) == GeoidMethod.STOKES && GlobalModelJob.MODEL.find(values) == null) {
            throw new BadInputException(
                    "`method` STOKES leaves the long waves to `globalModel`; give that, or use COLLOCATION.");
        }
    }

    /** @param known the spots of observations, points and origin */
    static GeoidSolution of(
            GeoidJob job, List<GeoidData.Reduced> reduced, List<Spot> known, List<Spot> cells, Progress progress) {
        Findings findings = job.findings();
        ParameterValueGroup values = job.values();
        FieldData data = FieldData.of(
                reduced.stream()
                        .filter(GeoidData.Reduced::counts)
                        .map(GeoidData.Reduced::left)
                        .toList(),
                job.model().isPresent() ? TrendModel.BIAS : TrendModel.MEAN,
                OptionalDouble.of(0),
                values,
                findings);
        warnAboutDegree(job, data.region());
        double lowest = known.stream().mapToDouble(Spot::height).min().orElseThrow();
        Collocation all = covariance(job, data, lowest, progress.stage("fitting the covariance", 0, 0.25));
        List<Check> checks = CovarianceJob.explaining(
                data, () -> screen(all, values, findings, progress.stage("screening", 0.25, 0.45)));
        List<Observation> good = IntStream.range(0, checks.size())
                .filter(i -> !checks.get(i).suspect())
                .mapToObj(all.observations()::get)
                .toList();
        boolean fits =
                good.size() <= Math.min(ONE_SYSTEM, Collocation.usualTileSize(Math.min(ONE_SYSTEM, good.size())));
        boolean stokes = METHOD.get(values) == GeoidMethod.STOKES
                || (METHOD.get(values) == GeoidMethod.AUTO
                        && !fits
                        && job.model().isPresent());
        findings.result(METHOD.name(), stokes ? GeoidMethod.STOKES : GeoidMethod.COLLOCATION);
        findings.setting(METHOD.name(), stokes ? GeoidMethod.STOKES : GeoidMethod.COLLOCATION);
        List<Observation> solved = thinned(
                good,
                all.region(),
                stokes
                        ? GeoidSolver.sampleSize(good.size())
                        : Collocation.usualTileSize(
                                FieldData.THINNING.find(values) == null
                                        ? Math.min(ONE_SYSTEM, good.size())
                                        : good.size()));
        if (!stokes && solved.size() < good.size()) {
            findings.guess(
                    "One system takes " + solved.size() + " of the " + good.size()
                            + " observations, evenly thinned; `thinning` chooses their spacing, and `method` STOKES takes all.");
        }
        List<Observation> used = stokes ? good : solved;
        findings.result("observations", used.size());
        SimpleFeatureCollection table =
                table(job, reduced, data, checks, i -> all.observations().get(i), Set.copyOf(used));

        GeoidSolver solver = CovarianceJob.explaining(
                data,
                () -> new GeoidSolver(
                        new Collocation(solved, all.covariance(), all.design(), all.region(), solved.size()),
                        Lattice.Extent.of(
                                Stream.concat(known.stream(), cells.stream()).toList()),
                        node -> {
                            double ground = job.terrain()
                                    .ground(new double[] {node.longitude(), node.latitude()})
                                    .height();
                            return Double.isNaN(ground) ? all.region().height() : Math.max(lowest, ground);
                        },
                        progress.stage("collocation", 0.45, stokes ? 0.5 : 0.7)));
        try {
            if (job.model().isPresent()) {
                reportBiases(all.design(), solver.trend(), findings);
            }

            return new GeoidSolution(
                    solver,
                    stokes
                            ? CovarianceJob.explaining(
                                    data, () -> solver.byStokes(good, kernel(job, all.region()), progress.part(0.5, 1)))
                            : solver.byCollocation(progress.part(0.7, 1)),
                    table);
        } catch (RuntimeException | Error e) {
            solver.close();
            throw e;
        }
    }

    private static void reportBiases(Design design, List<Collocation.Parameter> found, Findings findings) {
        design.terms()
                .forEach(term -> findings.result(
                        (term.name().equals("g") ? "anomaly" : term.name()) + "Bias",
                        found.stream()
                                .filter(own -> own.term().equals(term))
                                .mapToDouble(Collocation.Parameter::value)
                                .sum()));
        found.stream()
                .filter(own -> !own.term().name().equals("g"))
                .forEach(
                        own -> findings.warn(
                                "Against the other data, " + own.term().name() + " is off by "
                                        + Text.number(own.value(), 2)
                                        + " arcseconds throughout, as in a datum that is not geocentric; that was taken out, and does not tilt the geoid."));
    }

    private static void warnAboutDegree(GeoidJob job, Region region) {
        double needed = Math.PI * Earth.RADIUS / region.core();
        if (job.model().isPresent() && job.degree() < needed) {
            job.findings()
                    .warn("Degree " + job.degree() + " of `globalModel` is too low for observations that span "
                            + Text.number(region.core() / 1000, 2)
                            + " km: neither tells the waves between, so the geoid may be tilted and bent by much, as sigma shows. Use a model and a `maxDegree` of at least "
                            + (int) Math.ceil(needed) + ", observations from farther around, or a `fit` to points.");
        }
    }

    private static Collocation covariance(GeoidJob job, FieldData data, double lowest, Progress progress) {
        Findings findings = job.findings();
        double systematic = SYSTEMATIC.get(job.values());
        findings.setting(SYSTEMATIC.name(), systematic);
        List<Double> errors = job.model().map(Coefficients::errorVariances).orElse(List.of());
        if (job.model().isPresent() && errors.isEmpty()) {
            findings.guess(
                    "`globalModel` states no errors, so each degree was given as much as the first that it lacks has signal.");
        }
        List<Double> seen = IntStream.range(0, errors.size())
                .mapToObj(k -> errors.get(k) + SystematicErrors.degreeVariance(systematic, k + 2))
                .toList();

        CovarianceDocument fitted = CovarianceJob.fit(
                data,
                ModelSpace.of(
                        CovarianceModel.TSCHERNING_RAPP,
                        job.degree(),
                        seen,
                        data.observations(),
                        data.region(),
                        lowest),
                findings,
                progress.part(0, 0.9));
        CovarianceParameters found = fitted.parameters();
        Map<DataKind, Double> noise = new TreeMap<>(fitted.noise());
        noise.replaceAll((kind, sigma) -> Math.max(sigma, LEAST_NOISE * Objects.requireNonNull(HARMLESS.get(kind))));
        noise.forEach((kind, sigma) -> {
            if (!sigma.equals(fitted.noise().get(kind))) {
                findings.setting(kind.sigmaName(), sigma);
                findings.guess("`" + kind.sigmaName() + "` was then raised to " + Text.number(sigma)
                        + ", since the terrain is not removed more exactly.");
            }
        });
        CovarianceDocument model = new CovarianceDocument(
                new CovarianceParameters(
                        found.model(),
                        found.quantity(),
                        found.amplitude(),
                        found.shape(),
                        found.degree(),
                        errors,
                        found.errorSlope()),
                noise,
                Optional.empty());
        CovarianceJob.report(model, data.region().height(), findings);
        Collocation plain = CovarianceJob.problem(data, model, GeoidSolver.TILE);
        EmpiricalReport.report(
                plain,
                data.observations().stream().mapToDouble(Observation::value).toArray(),
                model.parameters(),
                null,
                findings,
                progress.part(0.9, 1));

        return new Collocation(
                plain.observations(),
                new SystematicErrors(plain.covariance(), systematic),
                data.design(),
                data.region(),
                GeoidSolver.TILE);
    }

    /** In tiles, so that each observation is judged by the errors of its own surroundings. */
    private static List<Check> screen(
            Collocation all, ParameterValueGroup values, Findings findings, Progress progress) {
        findings.setting(SCREENING.name(), SCREENING.get(values));
        if (!SCREENING.get(values)) {
            return Collections.nCopies(all.observations().size(), Check.NONE);
        }
        List<Check> found = all.solve(
                        0, i -> all.observations().get(i).functional(), OptionalDouble.of(GROSS), progress.part(0, 0.8))
                .checks();
        List<Observation> others = IntStream.range(0, found.size())
                .filter(i -> !found.get(i).suspect())
                .mapToObj(all.observations()::get)
                .toList();
        int[] suspects = IntStream.range(0, found.size())
                .filter(i -> found.get(i).suspect())
                .toArray();
        List<Check> checks = new ArrayList<>(found);
        // A gross error also spoils the neighbours that belong to other tiles, so each suspect is tried again without
        // the others.
        Collocation.Result again = suspects.length == 0
                ? null
                : new Collocation(
                                others,
                                all.covariance(),
                                new Design(all.design().terms(), TrendModel.MEAN),
                                all.region(),
                                all.tileSize())
                        .solve(
                                suspects.length,
                                k -> all.observations().get(suspects[k]).functional(),
                                OptionalDouble.empty(),
                                progress.part(0.8, 1));
        for (int k = 0; again != null && k < suspects.length; k++) {
            Observation own = all.observations().get(suspects[k]);
            double error = own.value() - again.values()[k];
            double deviation = Math.hypot(again.deviations()[k], own.sigma());
            checks.set(
                    suspects[k],
                    new Check(
                            error,
                            deviation,
                            Math.abs(error)
                                    > Math.max(GROSS * deviation, Objects.requireNonNull(HARMLESS.get(own.kind())))));
        }
        CheckReport.summarise(
                all.observations(),
                checks.stream().map(own -> own.suspect() ? Check.NONE : own).toList(),
                findings);
        return checks;
    }

    /** Deflections are thinned too only where they would leave the anomalies too little room. */
    private static List<Observation> thinned(List<Observation> all, Region region, int most) {
        Set<DataKind> kinds = 2
                                * all.stream()
                                        .filter(own -> own.kind() == DataKind.DEFLECTION)
                                        .count()
                        > most
                ? EnumSet.allOf(DataKind.class)
                : EnumSet.of(DataKind.ANOMALY);
        return all.size() <= most
                ? all
                : Arrays.stream(Sampling.thinned(all, region, Sampling.cellSizeFor(all, region, most, kinds), kinds))
                        .mapToObj(all::get)
                        .toList();
    }

    private static WongGore kernel(GeoidJob job, Region region) {
        Integer given = WONG_GORE.find(job.values());

        WongGore kernel = WongGore.of(
                given != null
                        ? given
                        : WongGore.usualDegree(
                                job.model().orElseThrow().errorVariances(),
                                SYSTEMATIC.get(job.values()),
                                region.core(),
                                job.degree()),
                job.degree());
        job.findings().setting(WONG_GORE.name(), kernel.degree());

        return kernel;
    }

    private static SimpleFeatureCollection table(
            GeoidJob job,
            List<GeoidData.Reduced> reduced,
            FieldData data,
            List<Check> found,
            IntFunction<Observation> observation,
            Set<Observation> used) {
        List<Check> own = CheckReport.byReading(data, found);
        List<Check> checks = new ArrayList<>();
        int[] owners = new int[reduced.size()];
        for (int i = 0, next = 0; i < owners.length; i++) {
            owners[i] = reduced.get(i).counts() ? data.owners()[next] : -1;
            checks.add(reduced.get(i).counts() ? own.get(next++) : Check.NONE);
        }
        List<Reading> readings =
                reduced.stream().map(GeoidData.Reduced::reading).toList();
        job.findings()
                .result("rejectedCount", checks.stream().filter(Check::suspect).count());
        job.findings()
                .result(
                        "rejected",
                        CheckReport.list(
                                readings,
                                checks,
                                "observations with a gross error against their neighbours take no part, unless `screening` is false"));
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("ggm", i -> reduced.get(i).global());
        columns.put("topo", i -> reduced.get(i).terrain());
        columns.put("residual", i -> reduced.get(i).residual());
        columns.put("used", i -> owners[i] >= 0 && used.contains(observation.apply(owners[i])) ? 1 : 0);
        return CheckReport.table(readings, columns, checks, job.tables().crs());
    }
}

package io.plumbline.coverage;

import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.Design;
import io.plumbline.collocation.Observation;
import io.plumbline.collocation.Region;
import io.plumbline.collocation.Sampling;
import io.plumbline.collocation.TrendModel;
import io.plumbline.earth.Earth;
import io.plumbline.geoid.FieldValue;
import io.plumbline.geoid.GeoidMethod;
import io.plumbline.geoid.GeoidSolver;
import io.plumbline.geoid.Lattice;
import io.plumbline.geoid.Spot;
import io.plumbline.geoid.WongGore;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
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
    private static final Input<Integer> WONG_GORE = Input.optional("wongGoreDegree", Integer.class);

    static final List<Input<?>> INPUTS =
            List.of(METHOD, GeoidScreening.SCREENING, GeoidCovariance.SYSTEMATIC, WONG_GORE, FieldData.THINNING);

    /** The observations that one system takes unless the user thins them. */
    private static final int ONE_SYSTEM = 10_000;

    /** Checks the inputs that need no observations. */
    static void check(ParameterValueGroup values, int degree) {
        Integer given = WONG_GORE.find(values);
        if (given != null && degree > 0 && (given < 1 || given > degree)) {
            throw new BadInputException("`wongGoreDegree` is " + given
                    + "; give one from 1, for Stokes's own function, to the model's " + degree + ".");
        }
        double systematic = GeoidCovariance.SYSTEMATIC.get(values);
        if (!(systematic >= 0 && systematic <= 20)) {
            throw new BadInputException(
                    "`systematicError` is " + Text.number(systematic) + "; give it in mGal, from 0 to 20.");
        }
        if (given != null && METHOD.get(values) != GeoidMethod.STOKES) {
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
        Collocation all = GeoidCovariance.fit(job, data, lowest, progress.stage("fitting the covariance", 0, 0.25));
        GeoidScreening screening = CovarianceJob.explaining(
                data, () -> GeoidScreening.of(all, values, findings, progress.stage("screening", 0.25, 0.45)));
        List<Observation> good = screening.passed();
        boolean fits = good.size() <= ONE_SYSTEM && good.size() <= Collocation.usualTileSize(good.size());
        boolean stokes = METHOD.get(values) == GeoidMethod.STOKES
                || (METHOD.get(values) == GeoidMethod.AUTO
                        && !fits
                        && job.model().isPresent());
        GeoidMethod method = stokes ? GeoidMethod.STOKES : GeoidMethod.COLLOCATION;
        findings.result(METHOD.name(), method);
        findings.setting(METHOD.name(), method);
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
        SimpleFeatureCollection table = screening.table(job, reduced, data, Set.copyOf(used));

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

    /** Deflections are thinned too only where they would leave the anomalies too little room. */
    private static List<Observation> thinned(List<Observation> all, Region region, int most) {
        long deflections =
                all.stream().filter(own -> own.kind() == DataKind.DEFLECTION).count();
        Set<DataKind> kinds = 2 * deflections > most ? EnumSet.allOf(DataKind.class) : EnumSet.of(DataKind.ANOMALY);
        return Arrays.stream(Sampling.thinnedTo(most, all, region, kinds))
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
                                GeoidCovariance.SYSTEMATIC.get(job.values()),
                                region.core(),
                                job.degree()),
                job.degree());
        job.findings().setting(WONG_GORE.name(), kernel.degree());

        return kernel;
    }
}

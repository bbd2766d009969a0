package io.plumbline.coverage;

import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.CovarianceDocument;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.ModelSpace;
import io.plumbline.collocation.Observation;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.geoid.GeoidSolver;
import io.plumbline.geoid.SystematicErrors;
import io.plumbline.globalmodel.Coefficients;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The covariance of what ComputeGeoid leaves of its observations, with their noise and systematic errors. */
final class GeoidCovariance {

    static final Input<Double> SYSTEMATIC = Input.withDefault("systematicError", Double.class, 0.5);

    /** The noise that is estimated is at least this share of the harmless errors, which removing the terrain cannot beat. */
    private static final double LEAST_NOISE = 1 / 30.0;

    private GeoidCovariance() {}

    /** Fits and reports it, and poses the problem of all observations, in tiles. */
    static Collocation fit(GeoidJob job, FieldData data, double lowest, Progress progress) {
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
        noise.replaceAll((kind, sigma) -> Math.max(sigma, LEAST_NOISE * GeoidScreening.harmless(kind)));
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
}

package io.plumbline.coverage;

import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.CovarianceDocument;
import io.plumbline.collocation.CovarianceFit;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.DependentObservationException;
import io.plumbline.collocation.Design;
import io.plumbline.collocation.ModelSpace;
import io.plumbline.collocation.Observation;
import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.covariance.Essentials;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.earth.Earth;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;

/** Finds the covariance and the noise for some observations, and reports them with the trend. */
final class CovarianceJob {
    static final Input<CovarianceModel> MODEL = Input.optional("covarianceModel", CovarianceModel.class);

    private CovarianceJob() {}

    static CovarianceModel model(ParameterValueGroup values) {
        return Objects.requireNonNullElse(MODEL.find(values), CovarianceModel.TSCHERNING_RAPP);
    }

    static CovarianceDocument fit(FieldData data, ModelSpace space, Findings findings, Progress progress) {
        List<FieldQuantity> quantities = data.quantities();
        if (!space.model().isHarmonic()
                && (quantities.size() > 1 || data.observations().get(0).kind() == DataKind.DEFLECTION)) {
            throw new BadInputException("`covarianceModel` " + space.model()
                    + " is for anomalies alone or geoid heights alone; use TSCHERNING_RAPP or REILLY.");
        }
        int spare = data.observations().size() - data.design().terms().size();
        if (spare < CovarianceFit.FEWEST) {
            throw new BadInputException(
                    "With only " + Text.count(data.observations().size(), "observation")
                            + " no covariance can be fitted, which needs " + CovarianceFit.FEWEST
                            + " more than the trend has parameters; add to them or, for Collocation, make a model from its essentials with FitCovariance.");
        }
        if (data.observations().stream()
                        .mapToDouble(Observation::value)
                        .distinct()
                        .limit(quantities.size() + 1L)
                        .count()
                <= quantities.size()) {
            throw new BadInputException(
                    "The observations are all the same, and so have no covariance; check which column was taken for them.");
        }
        if (spare < 10 * CovarianceFit.FEWEST) {
            findings.warn(
                    "With only " + data.observations().size()
                            + " observations, the fitted covariance is a rough guide, and so are the standard deviations that follow from it.");
        }
        CovarianceFit.Result fit = CovarianceFit.of(data.observations(), data.design(), space, progress);
        reportNoise(fit.noise(), "was estimated", findings);
        return new CovarianceDocument(
                fit.parameters(), fit.noise(), Optional.of(data.design().model()));
    }

    /** Checks a stored model against the observations, and adds the noise that neither states. */
    static CovarianceDocument complete(
            FieldData data, CovarianceDocument stored, Findings findings, Progress progress) {
        CovarianceParameters parameters = stored.parameters();
        for (Observation own : data.observations()) {
            if (!parameters.has(own.quantity())) {
                throw new BadInputException("`covariance` is one of " + parameters.quantity()
                        + " alone, and cannot take " + data.label(own) + "; fit TSCHERNING_RAPP or REILLY.");
            }
            if (own.functional().lowest() < parameters.floor()) {
                throw new BadInputException("`covariance` holds only above " + Text.number(parameters.floor(), 4)
                        + " m, and " + data.label(own) + " is lower; fit it to these observations.");
            }
        }
        Map<DataKind, Double> noise = new TreeMap<>(stored.noise());
        noise.keySet()
                .retainAll(data.observations().stream()
                        .filter(own -> Double.isNaN(own.sigma()))
                        .map(Observation::kind)
                        .collect(Collectors.toSet()));
        reportNoise(noise, "is that of `covariance`", findings);
        List<Observation> known =
                data.observations().stream().map(own -> own.orNoise(noise)).toList();
        Optional<DataKind> unknown = known.stream()
                .filter(own -> Double.isNaN(own.sigma()))
                .map(Observation::kind)
                .findFirst();
        if (unknown.isPresent()) {
            if (known.size() < CovarianceFit.FEWEST) {
                throw new BadInputException("The observations are too few to tell their noise; give `"
                        + unknown.get().sigmaName() + "`.");
            }
            Map<DataKind, Double> found = CovarianceFit.noise(known, data.design(), parameters, progress)
                    .noise();
            reportNoise(found, "was estimated", findings);
            noise.putAll(found);
        }
        noise.putAll(stored.noise());
        return new CovarianceDocument(
                parameters, noise, Optional.of(data.design().model()));
    }

    private static void reportNoise(Map<DataKind, Double> noise, String origin, Findings findings) {
        noise.forEach((kind, sigma) -> {
            findings.setting(kind.sigmaName(), sigma);
            findings.guess("`" + kind.sigmaName() + "` " + origin + ": " + Text.number(sigma, 3) + " "
                    + kind.quantity().unit() + ".");
        });
    }

    /** @param tileSize the most observations in one system */
    static Collocation problem(FieldData data, CovarianceDocument model, int tileSize) {
        return new Collocation(
                data.observations().stream()
                        .map(own -> own.orNoise(model.noise()))
                        .toList(),
                model.parameters().function(),
                data.design(),
                data.region(),
                tileSize);
    }

    /** Runs a solution, and names the rows if its matrix is not positive definite. */
    static <T> T explaining(FieldData data, Supplier<T> solution) {
        try {
            return solution.get();
        } catch (DependentObservationException e) {
            List<String> labels = e.observations().stream().map(data::label).toList();
            throw new BadInputException(
                    "The covariance matrix is not positive definite: by this model, " + labels.get(0)
                            + " follows from the others"
                            + (labels.size() > 1
                                    ? ", above all from " + String.join(" and ", labels.subList(1, labels.size()))
                                    : "")
                            + "; give them more noise, with `"
                            + e.observations().get(0).kind().sigmaName()
                            + "` or their own sigma, or keep fewer that lie so close.",
                    e);
        }
    }

    static void report(CovarianceDocument model, double height, Findings findings) {
        CovarianceParameters parameters = model.parameters();
        findings.result(MODEL.name(), parameters.model());
        Map<String, Object> entries = model.entries();
        entries.keySet().removeAll(List.of("format", "formatVersion", "errorDegreeVariances"));
        if (parameters.model() == CovarianceModel.TSCHERNING_RAPP) {
            entries.put("depth", parameters.depth());
        }
        findings.result("covariance", entries);
        Covariance function = parameters.function();
        findings.result("essentialsHeight", height);
        findings.result(
                "essentials",
                Stream.of(FieldQuantity.GRAVITY, FieldQuantity.ZETA, FieldQuantity.XI, FieldQuantity.ETA)
                        .filter(parameters::has)
                        .map(quantity -> essentials(quantity, Essentials.of(function, quantity, height)))
                        .toList());
        if (parameters.has(FieldQuantity.GRAVITY)) {
            findings.result("gradientVariance", Essentials.gradientVariance(parameters, height));
        }
    }

    static Map<String, Object> essentials(FieldQuantity quantity, Essentials essentials) {
        return Findings.entry(
                "function",
                name(quantity),
                "unit",
                quantity.unit() + "²",
                "variance",
                essentials.variance(),
                "halfDistance",
                essentials.halfDistance(),
                "firstZero",
                essentials.firstZero());
    }

    /** Of a quantity's covariance function. */
    static String name(FieldQuantity quantity) {
        return quantity == FieldQuantity.XI
                ? "longitudinal"
                : quantity == FieldQuantity.ETA ? "transverse" : quantity.name().toLowerCase(Locale.ROOT);
    }

    static void reportTrend(List<Collocation.Parameter> parameters, Findings findings) {
        findings.result(
                "trend",
                parameters.stream()
                        .map(own -> Findings.entry(
                                "parameter",
                                own.term().name(),
                                "value",
                                own.value(),
                                "sd",
                                own.deviation(),
                                "unit",
                                own.term().unit()))
                        .toList());
        parameters.stream()
                .filter(own -> own.term().name().equals(Design.HEIGHT_GRADIENT))
                .forEach(gradient -> {
                    double plate = 2 * Math.PI * Earth.G / Earth.MILLIGAL;
                    double density = gradient.value() / plate;
                    findings.result("density", density);
                    findings.result("sdDensity", gradient.deviation() / plate);
                    if (density < 1000 || density > 3500) {
                        findings.warn(
                                "The gradient with height implies a density of " + Math.round(density)
                                        + " kg/m³, which no rock has; the anomalies are already reduced for the terrain, or the area is too large or too flat for `trend` HEIGHT.");
                    }
                });
    }
}

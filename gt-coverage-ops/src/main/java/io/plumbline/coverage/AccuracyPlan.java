package io.plumbline.coverage;

import io.plumbline.demaccuracy.GravityCurve;
import io.plumbline.demaccuracy.Interpolation;
import io.plumbline.demaccuracy.Reconstruction;
import io.plumbline.demaccuracy.SamplingErrors;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;

/** The interpolations of DemAccuracy, and the spacings that its targets need. */
final class AccuracyPlan {

    /** A collection of interpolations. */
    private static final Input<?> INTERPOLATION = Input.withDefault("interpolation", Collection.class, List.of());

    private static final Input<Interpolation> FIRST_STAGE =
            Input.withDefault("firstStage", Interpolation.class, Interpolation.CUBIC);
    private static final Input<Integer> DENSIFICATION = Input.withDefault("densification", Integer.class, 2);
    private static final Input<Double> TARGET = Input.optional("targetError", Double.class);
    private static final Input<Double> LANDFORM = Input.optional("landform", Double.class);
    private static final Input<Double> FIDELITY = Input.withDefault("fidelity", Double.class, 0.8);
    private static final Input<Double> GRAVITY = Input.withDefault("targetGravity", Double.class, 0.1);
    private static final Input<Double> DEFLECTION = Input.withDefault("targetDeflection", Double.class, 0.5);

    static final List<Input<?>> INPUTS =
            List.of(INTERPOLATION, FIRST_STAGE, DENSIFICATION, TARGET, LANDFORM, FIDELITY, GRAVITY, DEFLECTION);

    private final ParameterValueGroup values;
    private final Findings findings;
    private final boolean raster;
    private final Map<Interpolation, Reconstruction> reconstructions = new LinkedHashMap<>();

    AccuracyPlan(ParameterValueGroup values, boolean raster, Findings findings) {
        this.values = values;
        this.findings = findings;
        this.raster = raster;
        List<Interpolation> wanted = QuantityList.of(
                INTERPOLATION, values, Interpolation.class, List.of(Interpolation.LINEAR, Interpolation.CUBIC));
        findings.setting(INTERPOLATION.name(), wanted.stream().map(Enum::name).toList());
        boolean staged = wanted.contains(Interpolation.TWO_STAGE);
        if (staged
                ? FIRST_STAGE.get(values) == Interpolation.TWO_STAGE || DENSIFICATION.get(values) < 2
                : !FIRST_STAGE.isUsual(values) || !DENSIFICATION.isUsual(values)) {
            throw new BadInputException(
                    "`firstStage` and `densification` are for `interpolation` TWO_STAGE; give that with another interpolation and a whole number from 2 on, or leave them out.");
        }
        if (staged) {
            Stream.of(FIRST_STAGE, DENSIFICATION).forEach(input -> findings.setting(input.name(), input.get(values)));
        }
        wanted.forEach(own -> reconstructions.put(
                own,
                own == Interpolation.TWO_STAGE
                        ? Reconstruction.of(FIRST_STAGE.get(values), raster).thenLinear(DENSIFICATION.get(values))
                        : Reconstruction.of(own, raster)));
        Stream.of(TARGET, LANDFORM, GRAVITY, DEFLECTION)
                .forEach(input -> positive(input, values)
                        .filter(value -> raster || input.fallback() == null)
                        .ifPresent(value -> findings.setting(input.name(), value)));
        if (!(FIDELITY.get(values) > 0 && FIDELITY.get(values) < 1)
                || (LANDFORM.find(values) == null && !FIDELITY.isUsual(values))) {
            throw new BadInputException(
                    "`fidelity` is the share of the height of `landform` that is to remain; give that, and a number between 0 and 1.");
        }
    }

    /** The value of an input that must be above 0, if it has one. */
    static Optional<Double> positive(Input<Double> input, ParameterValueGroup values) {
        Double value = input.find(values);
        if (value != null && !(value > 0 && Double.isFinite(value))) {
            throw new BadInputException("`" + input.name() + "` is " + Text.number(value) + "; give a number above 0.");
        }
        return Optional.ofNullable(value);
    }

    Map<Interpolation, Reconstruction> reconstructions() {
        return reconstructions;
    }

    /** Reports each interpolation's figures and transfer function, and the spacings for a target error and a landform between two limits. */
    void report(SamplingErrors errors, double least, double most) {
        List<Map<String, Object>> plans = new ArrayList<>();
        List<Map<String, Object>> curves = new ArrayList<>();
        double[] frequencies =
                IntStream.rangeClosed(0, 50).mapToDouble(i -> i / 100.0).toArray();
        reconstructions.forEach((name, own) -> {
            double[] integrals = own.integrals(raster);
            Map<String, Object> plan = Findings.entry(
                    "interpolation",
                    name,
                    "noiseFactor",
                    own.noiseFactor(raster),
                    "tempfliR",
                    integrals[0],
                    "tempfliT",
                    integrals[1]);
            positive(TARGET, values).ifPresent(target -> {
                double spacing = errors.spacingFor(
                        own, Math.sqrt(target * target - Math.pow(errors.noise(own), 2)), least, most);
                plan.put("targetSpacing", spacing);
                plan.put("extrapolated", errors.isExtrapolated(new SamplingErrors.Cell(spacing, spacing)));
                if (Double.isNaN(spacing)) {
                    findings.warn("With " + name + " no spacing from " + Text.number(least, 3)
                            + " m on meets `targetError`; the measuring error alone gives "
                            + Text.number(errors.noise(own), 3) + " m.");
                } else if (spacing >= most) {
                    findings.warn("With " + name + " `targetError` is met up to " + Text.number(most, 3)
                            + " m, and a wider spacing cannot be judged from so small an area.");
                }
            });
            positive(LANDFORM, values).ifPresent(size -> {
                plan.put("landformSpacing", size * own.spacingFor(FIDELITY.get(values)));
                findings.setting(FIDELITY.name(), FIDELITY.get(values));
            });
            plans.add(plan);
            curves.add(Findings.entry(
                    "interpolation",
                    name,
                    "frequencies",
                    Arrays.stream(frequencies).boxed().toList(),
                    "values",
                    Arrays.stream(own.transfer(frequencies)).boxed().toList()));
        });
        Stream.of("targetSpacing", "landformSpacing")
                .filter(plans.get(0)::containsKey)
                .forEach(key -> findings.result(key, plans.get(0).getOrDefault(key, Double.NaN)));
        findings.result("interpolations", plans);
        findings.result("transfer", curves);
    }

    /** Reports the spacings for the targets of gravity and deflections. */
    void report(GravityCurve curve, double least, double doubled) {
        for (int k = 0; k < 2; k++) {
            Input<Double> target = k == 0 ? GRAVITY : DEFLECTION;
            double spacing = curve.spacingFor(k, target.get(values));
            findings.result(k == 0 ? "gravitySpacing" : "deflectionSpacing", spacing >= least ? spacing : Double.NaN);
            if (spacing < doubled) {
                findings.guess("The spacing for `" + target.name() + "` is "
                        + (spacing >= least
                                ? "an extrapolation from wider ones."
                                : "below " + Text.number(least, 3) + " m, too far from the DEM's own to be told."));
            }
        }
    }
}

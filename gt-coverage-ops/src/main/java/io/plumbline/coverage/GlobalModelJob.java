package io.plumbline.coverage;

import io.plumbline.globalmodel.Coefficients;
import io.plumbline.globalmodel.GlobalField;
import io.plumbline.globalmodel.GlobalQuantity;
import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.globalmodel.ModelReader;
import io.plumbline.globalmodel.Synthesis;
import io.plumbline.globalmodel.TideSystem;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;

/** The inputs that choose a global model and its band, and their part of the report. */
final class GlobalModelJob {
    static final Input<String> MODEL = Input.required("globalModel", String.class);
    private static final Input<Integer> MIN_DEGREE = Input.withDefault("minDegree", Integer.class, 2);
    static final Input<Integer> MAX_DEGREE = Input.optional("maxDegree", Integer.class);
    private static final Input<TideSystem> TIDE_SYSTEM = Input.optional("tideSystem", TideSystem.class);
    private static final Input<Double> GEOID_POTENTIAL = Input.optional("geoidPotential", Double.class);
    private static final Input<Double> EPOCH = Input.optional("epoch", Double.class);

    private GlobalModelJob() {}

    static List<Input<?>> inputs(Input<?>... own) {
        return Stream.concat(
                        Stream.<Input<?>>of(MODEL, MIN_DEGREE, MAX_DEGREE, TIDE_SYSTEM, GEOID_POTENTIAL, EPOCH),
                        Arrays.stream(own))
                .toList();
    }

    /** The inputs of a job that takes all degrees, and may do without a model. */
    static List<Input<?>> optionalInputs() {
        return List.of(Input.optional(MODEL.name(), String.class), MAX_DEGREE, TIDE_SYSTEM, GEOID_POTENTIAL, EPOCH);
    }

    static GlobalField read(ParameterValueGroup values, Findings findings, Progress progress) {
        Coefficients model = coefficients(values, findings, progress);
        int least = MIN_DEGREE.get(values);
        if (least < 2 || least > model.degree()) {
            throw new BadInputException("`minDegree` is " + least + "; give one from 2 to " + model.degree()
                    + ". Degree zero comes with `geoidPotential`.");
        }
        findings.setting(MIN_DEGREE.name(), least);
        return field(model, least, values, findings);
    }

    static Coefficients coefficients(ParameterValueGroup values, Findings findings, Progress progress) {
        Integer most = MAX_DEGREE.find(values);
        if (most != null && (most < 2 || most > Coefficients.HIGHEST_DEGREE)) {
            throw new BadInputException(
                    "`maxDegree` is " + most + "; give one from 2 to " + Coefficients.HIGHEST_DEGREE + ".");
        }

        OptionalDouble epoch = within(EPOCH, 1950, 2100, "a year, such as 2020.5", values, findings);
        Coefficients given = ModelReader.read(
                ModelFiles.find(MODEL.get(values)),
                most == null ? OptionalInt.empty() : OptionalInt.of(most),
                epoch,
                findings,
                progress);
        TideSystem wanted = TIDE_SYSTEM.find(values);
        return wanted == null
                ? given
                : given.in(wanted)
                        .orElseThrow(
                                () -> new BadInputException(
                                        "The tide system of `globalModel` is not known, so it cannot be changed; state it as tide_system in an ICGEM header, or leave `tideSystem` out."));
    }

    static GlobalField field(Coefficients model, int least, ParameterValueGroup values, Findings findings) {
        OptionalDouble potential =
                within(GEOID_POTENTIAL, 62_636_000, 62_638_000, "W0 in m²/s², such as 62636853.4", values, findings);
        findings.result("model", model.name());
        findings.result(TIDE_SYSTEM.name(), model.tide().map(Enum::name).orElse("UNKNOWN"));
        findings.result(
                "zeroDegreeTerm",
                new Synthesis(model, 3, 2, potential).along(45, 0).at(GlobalQuantity.ZETA, 0));
        findings.setting(MAX_DEGREE.name(), model.degree());
        findings.setting("modelGm", model.gm());
        findings.setting("modelRadius", model.radius());
        return GlobalField.of(model, least, potential);
    }

    private static OptionalDouble within(
            Input<Double> input,
            double least,
            double most,
            String wanted,
            ParameterValueGroup values,
            Findings findings) {
        Double value = input.find(values);
        if (value == null) {
            return OptionalDouble.empty();
        }
        if (!(value >= least && value <= most)) {
            throw new BadInputException("`" + input.name() + "` is " + Text.number(value) + "; give " + wanted + ".");
        }
        findings.setting(input.name(), value);
        return OptionalDouble.of(value);
    }

    /** Names the values of some quantities, and reports them. */
    static Map<String, double[]> columns(List<GlobalQuantity> quantities, double[][] values, Findings findings) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (GlobalQuantity quantity : quantities) {
            String name = "ggm_"
                    + (quantity == GlobalQuantity.GRAVITY
                            ? "g"
                            : quantity.name().toLowerCase(Locale.ROOT));
            findings.statistics(
                    name,
                    values[columns.size()],
                    switch (quantity) {
                        case GRAVITY, DISTURBANCE -> "mGal";
                        case XI, ETA -> "arcsec";
                        case ZETA -> "m";
                    });
            columns.put(name, values[columns.size()]);
        }
        return columns;
    }
}

package io.plumbline.cli;

import io.plumbline.catalog.Literals;
import io.plumbline.format.Format;
import io.plumbline.job.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Inputs as options in kebab-case. */
public final class Options {
    private Options() {}

    static String kebab(String name) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    public static OptionSpec.Builder valued(String option, String label, String description) {
        return OptionSpec.builder(option)
                .arity("1")
                .paramLabel(label)
                .hideParamSyntax(true)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(description.replace("%", "%%"));
    }

    /** What stands for an input's value in the help. */
    static String label(Parameter<?> input) {
        if (!Format.of(input.type).isEmpty()
                || Literals.isDocument(input)
                || input.key.equals(ProcessCommand.GLOBAL_MODEL)) {
            return "FILE";
        }
        return Map.<Class<?>, String>of(
                        Double.class,
                        "NUMBER",
                        Integer.class,
                        "N",
                        CoordinateReferenceSystem.class,
                        "EPSG:CODE",
                        ReferencedEnvelope.class,
                        "W,S,E,N")
                .getOrDefault(
                        input.type,
                        input.key.endsWith("Columns") ? "ROLES" : input.maxOccurs > 1 ? "NAME,..." : "NAME");
    }

    /** The texts that were given, by option. */
    public static Map<String, List<String>> given(ParseResult arguments) {
        Map<String, List<String>> options = new HashMap<>();
        arguments.matchedOptions().forEach(option -> options.put(option.longestName(), option.stringValues()));
        return options;
    }

    /** An option that takes several tiles would take a misspelt option for one more. */
    static void refuseUnknown(ParseResult arguments) {
        arguments.matchedOptions().stream()
                .filter(option -> option.arity().max() > 1)
                .flatMap(option -> option.stringValues().stream())
                .filter(value -> value.startsWith("--"))
                .findFirst()
                .ifPresent(value -> {
                    throw new UnmatchedArgumentException(arguments.commandSpec().commandLine(), List.of(value));
                });
    }

    /** How a message names some files. */
    static String named(List<String> files) {
        return files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
    }

    /** Replaces the names of inputs in a message. */
    static String respell(String message, UnaryOperator<String> spelling) {
        return BadInputException.INPUT_NAME
                .matcher(message)
                .replaceAll(match -> Matcher.quoteReplacement(spelling.apply(match.group(1))));
    }
}

package io.plumbline.cli;

import io.plumbline.catalog.FileOption;
import io.plumbline.catalog.InputFile;
import io.plumbline.catalog.Literals;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.Table;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand about one raster or table, which is read as a process would read it. */
abstract class FileCommand implements Command {
    static final String INPUT = "input";

    private static final List<Parameter<?>> INPUTS = Stream.concat(
                    Stream.of(FileOption.optional(
                            INPUT + "Crs",
                            CoordinateReferenceSystem.class,
                            "Its CRS, where it has none or a wrong one. Nothing is reprojected.")),
                    FileOption.of(INPUT, GridCoverage2D.class).stream())
            .toList();

    /** The files that were named and the values of the options. */
    record Request(List<String> files, Map<String, Object> values, Set<String> options, Findings findings) {
        @Nullable
        CoordinateReferenceSystem crs() {
            return (CoordinateReferenceSystem) values.get(INPUT + "Crs");
        }
    }

    /** The name of an input as an option; these commands have one file, so its options need no prefix. */
    private static String option(String input) {
        return input.endsWith("Attribute") ? "--columns" : "--" + Options.kebab(input.replaceFirst("^" + INPUT, ""));
    }

    static void describeInput(CommandSpec spec, String label, String arity, String description) {
        spec.addPositional(PositionalParamSpec.builder()
                .index("0..*")
                .arity(arity)
                .required(true)
                .paramLabel(label)
                .hideParamSyntax(true)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(description)
                .build());
        INPUTS.forEach(input ->
                spec.addOption(Options.valued(option(input.key), Options.label(input), input.description.toString())
                        .build()));
    }

    /** How many of the files that are named are outputs, which come last. */
    abstract int outputs();

    abstract void run(Request request, Terminal terminal) throws IOException;

    @Override
    public final void run(ParseResult arguments, Terminal terminal) throws IOException {
        List<String> files = arguments.matchedPositionalValue(0, List.of());
        if (files.size() <= outputs()) {
            throw new BadInputException("A file's name is missing; see plumbline " + name() + " --help.");
        }
        UnaryOperator<String> spelling =
                name -> name.equals(INPUT) ? Options.named(files.subList(0, files.size() - outputs())) : option(name);
        Findings findings = new Findings(name());
        try {
            Map<String, List<String>> options = Options.given(arguments);
            Map<String, Object> values = new HashMap<>();
            for (Parameter<?> input : INPUTS) {
                Optional.ofNullable(options.get(option(input.key)))
                        .flatMap(texts -> Literals.parse(input, texts))
                        .ifPresent(value -> values.put(input.key, value));
            }
            run(new Request(files, values, options.keySet(), findings), terminal);
        } catch (BadInputException e) {
            throw new BadInputException(Options.respell(String.valueOf(e.getMessage()), spelling), e);
        } finally {
            findings.guesses().forEach(guess -> terminal.remark("Note", Options.respell(guess, spelling)));
            findings.warnings().forEach(warning -> terminal.remark("Warning", Options.respell(warning, spelling)));
        }
    }

    final InputFile input(Request request, Class<?> type) {
        return new InputFile(
                INPUT,
                type,
                request.files.subList(0, request.files.size() - outputs()).stream()
                        .map(Outputs::path)
                        .toList());
    }

    /** Where the rows of a table lie; empty for x and y without a CRS, which a process takes from its raster. */
    static Optional<Locations> locate(Table table, Request request) {
        return request.crs() == null && !Locations.knowsCrs(table)
                ? Optional.empty()
                : Optional.of(Locations.of(table, request.crs(), Optional.empty(), request.findings));
    }
}

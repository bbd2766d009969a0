package io.plumbline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.catalog.FileOption;
import io.plumbline.catalog.InputFile;
import io.plumbline.catalog.Literals;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.coverage.data.Notes;
import io.plumbline.format.Format;
import io.plumbline.format.Loader;
import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import io.plumbline.report.HtmlReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A process as a subcommand: its inputs and outputs are options in kebab-case. */
record ProcessCommand(ProcessEntry process) implements Command {
    /** The input by which a report learns the name of the written result. */
    private static final String GRID_NAME = "gridName";

    /** The input that is a path here, and which the process reads itself. */
    static final String GLOBAL_MODEL = "globalModel";

    static String option(String input) {
        return "--" + Options.kebab(input);
    }

    static String outputOption(String output) {
        return switch (output) {
            case "result" -> "--output";
            case "report" -> "--report";
            default -> option(output) + "-output";
        };
    }

    @Override
    public String name() {
        return Options.kebab(process.name().getLocalPart());
    }

    @Override
    public void describe(CommandSpec spec) {
        spec.usageMessage().description(process.description(), "");
        spec.usageMessage()
                .footer(Stream.concat(
                                Stream.of(
                                        "",
                                        "Each file to be read, such as "
                                                + option(process.inputs().stream()
                                                        .filter(input -> !Format.of(input.type)
                                                                .isEmpty())
                                                        .findFirst()
                                                        .orElseThrow()
                                                        .key)
                                                + ", has these options too, with its name for X:"),
                                FileOption.of("x", GridCoverage2D.class).stream()
                                        .map(own -> "  " + option(own.key).replace("--x", "--X") + "="
                                                + Options.label(own) + "  " + own.description))
                        .toArray(String[]::new));
        spec.usageMessage()
                .customSynopsis("plumbline " + name() + " "
                        + process.inputs().stream()
                                .filter(input -> input.minOccurs > 0)
                                .map(input -> option(input.key) + " " + Options.label(input) + " ")
                                .collect(Collectors.joining())
                        + "--output FILE [OPTIONS]");
        process.inputs().stream().filter(input -> isFile(input)).forEach(input -> describeInput(spec, input));
        for (Parameter<?> output : process.outputs()) {
            spec.addOption(Options.valued(
                            outputOption(output.key),
                            "FILE",
                            output.description + " Written as " + Outputs.extensions(output) + ".")
                    .build());
        }
        process.inputs().stream().filter(input -> !isFile(input)).forEach(input -> describeInput(spec, input));
    }

    private static void describeInput(CommandSpec spec, Parameter<?> input) {
        List<String> choices = Literals.choices(input);
        String text = input.description
                + (choices.stream().allMatch(input.description.toString()::contains)
                        ? ""
                        : (input.maxOccurs > 1 ? " Any of " : " One of ") + String.join(", ", choices) + ".")
                + Literals.defaultText(input)
                        .map(value -> " Default: " + value + ".")
                        .orElse("");
        if (input.type == Boolean.class) {
            spec.addOption(OptionSpec.builder(option(input.key))
                    .arity("0..1")
                    .fallbackValue("true")
                    .paramLabel("true|false")
                    .type(String.class)
                    .description(text)
                    .build());
            spec.addOption(OptionSpec.builder(negation(input))
                    .description("The same as " + option(input.key) + " false.")
                    .build());
            return;
        }
        boolean tiles = input.type == GridCoverage2D.class;
        spec.addOption(Options.valued(
                        option(input.key),
                        Options.label(input),
                        text + (tiles ? " A file, a folder or several tiles." : ""))
                .arity(tiles ? "1..*" : "1")
                .build());
        FileOption.of(input.key, input.type)
                .forEach(own -> spec.addOption(Options.valued(option(own.key), Options.label(own), "")
                        .hidden(true)
                        .build()));
    }

    private static String negation(Parameter<?> input) {
        return "--no-" + Options.kebab(input.key);
    }

    private static boolean isFile(Parameter<?> parameter) {
        return !Format.of(parameter.type).isEmpty() || Literals.isDocument(parameter);
    }

    @Override
    public void run(ParseResult arguments, Terminal terminal) throws IOException {
        run(withAnomalyGrid(Options.given(arguments)), terminal);
    }

    /** A raster that is given for the anomalies goes, with its options, to the input that takes one. */
    private Map<String, List<String>> withAnomalyGrid(Map<String, List<String>> options) {
        String table = option("anomalies");
        String grid = option("anomalyGrid");
        if (process.input("anomalyGrid").isEmpty()
                || !options.containsKey(table)
                || options.containsKey(grid)
                || !new Loader(true)
                        .isRaster(Outputs.path(options.get(table).get(0)), FileOption.read("anomalies", Map.of()))) {
            return options;
        }
        return options.entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getKey().replace(table, grid), Map.Entry::getValue));
    }

    /** Runs the process with the values of options. An output may be given several times. */
    void run(Map<String, List<String>> options, Terminal terminal) throws IOException {
        try {
            Map<String, Object> values = new HashMap<>();
            List<InputFile> files = new ArrayList<>();
            for (Parameter<?> input : process.inputsWithFileOptions()) {
                List<String> texts = new ArrayList<>(options.getOrDefault(option(input.key), List.of()));
                if (options.containsKey(negation(input))) {
                    texts.add("false");
                }
                if (texts.isEmpty() && input.minOccurs > 0) {
                    throw new BadInputException("`" + input.key + "` is missing; see plumbline " + name() + " --help.");
                }
                if (!texts.isEmpty() && isFile(input)) {
                    files.add(new InputFile(
                            input.key,
                            input.type,
                            texts.stream().map(Outputs::path).toList()));
                } else if (!texts.isEmpty()) {
                    Literals.parse(input, texts).ifPresent(literal -> values.put(input.key, literal));
                }
            }
            Outputs outputs = new Outputs(
                    Outputs.targets(process, options),
                    Stream.concat(
                                    files.stream(),
                                    Stream.ofNullable(values.get(GLOBAL_MODEL))
                                            .map(model -> new InputFile(
                                                    GLOBAL_MODEL, Path.class, List.of(Outputs.path(model.toString())))))
                            .toList());
            outputs.reportFormat().ifPresent(format -> {
                if (values.computeIfAbsent("reportFormat", key -> format) != format) {
                    throw new BadInputException(
                            "`reportFormat` contradicts the extension of the report's file; leave it out.");
                }
            });
            if (process.input(GRID_NAME).isPresent()) {
                options.getOrDefault(outputOption("result"), List.of()).stream()
                        .filter(name -> name.matches("(?i).*\\.(tiff?|gtx)"))
                        .findFirst()
                        .ifPresent(name -> values.putIfAbsent(GRID_NAME, name));
            }
            for (InputFile file : files) {
                values.put(file.input(), file.read(values, new Loader(true)));
            }
            Map<String, Object> results = execute(values, options, terminal);
            List<Path> written = outputs.write(results, remark -> terminal.remark("Warning", remark));
            summarise(String.valueOf(results.get("report")), options, terminal);
            terminal.say("Wrote " + written.stream().map(Path::toString).collect(Collectors.joining(", ")));
        } catch (BadInputException e) {
            throw new BadInputException(respell(String.valueOf(e.getMessage()), options), e);
        }
    }

    /** A refusal comes without a report, so what was guessed about the files that it names is told here. */
    private Map<String, Object> execute(
            Map<String, Object> values, Map<String, List<String>> options, Terminal terminal) {
        try {
            return terminal.withProgress(
                    process.title(), listener -> ModelFiles.allowingPaths(() -> process.execute(values, listener)));
        } catch (BadInputException e) {
            BadInputException.INPUT_NAME
                    .matcher(String.valueOf(e.getMessage()))
                    .results()
                    .map(match -> match.group(1))
                    .distinct()
                    .flatMap(input -> Notes.guesses(values.get(input), input).stream())
                    .forEach(guess -> terminal.remark("Note", respell(guess, options)));
            throw e;
        }
    }

    private void summarise(String report, Map<String, List<String>> options, Terminal terminal) throws IOException {
        JsonNode data = new ObjectMapper().readTree(HtmlReport.json(report));
        data.path("guesses").forEach(guess -> terminal.remark("Note", respell(guess.asText(), options)));
        data.path("warnings").forEach(warning -> terminal.remark("Warning", respell(warning.asText(), options)));
        terminal.say(process.title() + ": "
                + data.properties().stream()
                        .filter(entry ->
                                entry.getValue().isValueNode() && !HtmlReport.NOT_RESULTS.contains(entry.getKey()))
                        .map(entry -> entry.getKey() + " "
                                + (entry.getValue().isDouble()
                                        ? Text.number(entry.getValue().asDouble(), 4)
                                        : entry.getValue().asText()))
                        .collect(Collectors.joining(", ")));
        JsonNode validation = data.path("validation");
        if (validation.path("std").isNumber()) {
            terminal.say("At " + validation.path("points").asInt()
                    + (validation.path("scheme").asText().equals("LEFT_OUT_IN_TURN")
                            ? " points, each when left out"
                            : " points that took no part")
                    + ": mean "
                    + Text.number(validation.path("mean").asDouble(), 3) + " m, standard deviation "
                    + Text.number(validation.path("std").asDouble(), 3) + " m");
        }
    }

    /** Turns the names of inputs in a message into options, and those of files into the files. */
    private String respell(String message, Map<String, List<String>> options) {
        return Options.respell(message, name -> {
            boolean file = process.input(name).filter(ProcessCommand::isFile).isPresent() || name.equals(GLOBAL_MODEL);
            List<String> given = options.getOrDefault(option(name), List.of());
            return file && !given.isEmpty() ? Options.named(given) : option(name);
        });
    }
}

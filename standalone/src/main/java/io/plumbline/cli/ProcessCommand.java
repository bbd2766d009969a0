package io.plumbline.cli;

import io.plumbline.catalog.FileOption;
import io.plumbline.catalog.InputFile;
import io.plumbline.catalog.ProcessCall;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.TileRunner;
import io.plumbline.coverage.data.TileTasks;
import io.plumbline.format.Format;
import io.plumbline.format.Loader;
import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Progress;
import io.plumbline.tiles.LocalRun;
import io.plumbline.tiles.TiledListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOBiFunction;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A process as a subcommand: its inputs and outputs are options in kebab-case. */
record ProcessCommand(ProcessEntry process) implements Command {
    /** The input by which a report learns the name of the written result. */
    private static final String GRID_NAME = "gridName";

    /** The input that is a path here, and which the process reads itself. */
    static final String GLOBAL_MODEL = "globalModel";

    private ProcessOptions inputs() {
        return new ProcessOptions(process);
    }

    static String outputOption(String output) {
        return switch (output) {
            case "result" -> "--output";
            case "report" -> "--report";
            default -> ProcessOptions.option(output) + "-output";
        };
    }

    @Override
    public String name() {
        return inputs().name();
    }

    @Override
    public void describe(CommandSpec spec) {
        spec.usageMessage().description(process.description(), "");
        spec.usageMessage()
                .footer(Stream.concat(
                                Stream.of(
                                        "",
                                        "Each file to be read, such as "
                                                + ProcessOptions.option(process.inputs().stream()
                                                        .filter(input -> !Format.of(input.type)
                                                                .isEmpty())
                                                        .findFirst()
                                                        .orElseThrow()
                                                        .key)
                                                + ", has these options too, with its name for X:"),
                                FileOption.of("x", GridCoverage2D.class).stream()
                                        .map(own -> "  "
                                                + ProcessOptions.option(own.key).replace("--x", "--X") + "="
                                                + Options.label(own) + "  " + own.description))
                        .toArray(String[]::new));
        spec.usageMessage()
                .customSynopsis("plumbline " + name() + " "
                        + process.inputs().stream()
                                .filter(input -> input.minOccurs > 0)
                                .map(input -> ProcessOptions.option(input.key) + " " + Options.label(input) + " ")
                                .collect(Collectors.joining())
                        + "--output FILE [OPTIONS]");
        inputs().describe(spec, true);
        for (Parameter<?> output : process.outputs()) {
            spec.addOption(Options.valued(
                            outputOption(output.key),
                            "FILE",
                            output.description + " Written as " + Outputs.extensions(output) + ".")
                    .build());
        }
        inputs().describe(spec, false);
    }

    @Override
    public void run(ParseResult arguments, Terminal terminal) throws IOException {
        run(withAnomalyGrid(Options.given(arguments)), terminal);
    }

    /** A raster that is given for the anomalies goes, with its options, to the input that takes one. */
    private Map<String, List<String>> withAnomalyGrid(Map<String, List<String>> options) {
        String table = ProcessOptions.option("anomalies");
        String grid = ProcessOptions.option("anomalyGrid");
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
        try (Loader loader = new Loader(true)) {
            ProcessCall call = inputs().call(options, Outputs::path);
            Map<String, Object> values = call.literals();
            Outputs outputs = new Outputs(
                    Outputs.targets(process, options),
                    Stream.concat(
                                    call.files().stream(),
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
            LocalRun tiles = new LocalRun(call, outputs.tileFolder(), note -> terminal.remark("Note", note));
            AtomicBoolean stored = new AtomicBoolean();
            Map<String, Object> results = execute(call.read(loader), options, terminal, (tasks, progress) -> {
                outputs.checkSize(tasks.placement().bounds());
                TileRunner.Finished finished = tiles.run(tasks, progress);
                stored.set(finished.stored());
                return finished;
            });
            List<Path> written = outputs.write(results, remark -> terminal.remark("Warning", remark));
            if (stored.get()) {
                FileUtils.deleteQuietly(tiles.folder().toFile());
            }
            inputs().summarise(String.valueOf(results.get("report")), options, terminal);
            terminal.say("Wrote " + written.stream().map(Path::toString).collect(Collectors.joining(", ")));
        } catch (BadInputException e) {
            throw new BadInputException(inputs().respell(String.valueOf(e.getMessage()), options), e);
        }
    }

    /** A refusal comes without a report, so what was guessed about the files that it names is told here. */
    private Map<String, Object> execute(
            Map<String, Object> values,
            Map<String, List<String>> options,
            Terminal terminal,
            IOBiFunction<TileTasks, Progress, TileRunner.Finished> tiles) {
        try {
            return terminal.withProgress(
                    process.title(),
                    listener -> ModelFiles.allowingPaths(
                            () -> process.execute(values, new TiledListener(listener, tiles))));
        } catch (BadInputException e) {
            BadInputException.INPUT_NAME
                    .matcher(String.valueOf(e.getMessage()))
                    .results()
                    .map(match -> match.group(1))
                    .distinct()
                    .flatMap(input -> Notes.guesses(values.get(input), input).stream())
                    .forEach(guess -> terminal.remark("Note", inputs().respell(guess, options)));
            throw e;
        }
    }
}

package io.plumbline.cluster;

import io.plumbline.catalog.ProcessCall;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.cli.Command;
import io.plumbline.cli.Options;
import io.plumbline.cli.ProcessOptions;
import io.plumbline.cli.Terminal;
import io.plumbline.coverage.data.TileTasks;
import io.plumbline.format.Loader;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import io.plumbline.tiles.TileFolder;
import io.plumbline.tiles.TiledListener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.geotools.data.util.NullProgressListener;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A process on a grid as a subcommand, whose tiles Spark computes. */
record SparkCommand(ProcessEntry process) implements Command {
    private static final String OUTPUT = "--output";

    /** Tiles that follow each other share their far terrain, and a task reads the heads of all inputs. */
    private static final int LONGEST_TASK = 8;

    private ProcessOptions inputs() {
        return new ProcessOptions(process);
    }

    @Override
    public String name() {
        return inputs().name();
    }

    @Override
    public void describe(CommandSpec spec) {
        spec.usageMessage().description(process.description(), "");
        inputs().describe(spec, true);
        spec.addOption(Options.valued(
                        OUTPUT,
                        "FOLDER",
                        "Takes the tiles, result.vrt, coverage.vrt and the report. A run that was begun there goes on.")
                .required(true)
                .build());
        inputs().describe(spec, false);
    }

    @Override
    public void run(ParseResult arguments, Terminal terminal) throws IOException {
        Map<String, List<String>> options = Options.given(arguments);
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf()
                        .setIfMissing("spark.master", "local[*]")
                        .setIfMissing("spark.app.name", "Plumbline"));
                Loader loader = new Loader(false)) {
            Map<String, String> paths = new HashMap<>();
            Function<String, Path> resolve = text -> {
                Path path = HadoopPath.of(text, spark.hadoopConfiguration());
                paths.put(text, path.toString());
                return path;
            };
            ProcessCall call = inputs().call(options, resolve);
            TileFolder folder = new TileFolder(
                    resolve.apply(Objects.requireNonNull(options.get(OUTPUT)).get(0)));
            if (call.files().stream()
                    .flatMap(file -> file.paths().stream())
                    .anyMatch(input -> (folder.folder() + "/").startsWith(input + "/"))) {
                throw new BadInputException(
                        OUTPUT + " lies within an input, whose tiles its own would join; name a folder elsewhere.");
            }
            TileWork work = new TileWork(
                    process.identifier(),
                    options,
                    paths,
                    folder.folder().toString(),
                    (int) Math.ceil(spark.getConf().getDouble("spark.task.cpus", 1)),
                    new SerializableConfiguration(spark.hadoopConfiguration()));
            AtomicReference<TileTasks> planned = new AtomicReference<>();
            String report = String.valueOf(process.execute(
                            call.read(loader), new TiledListener(new NullProgressListener(), (tasks, progress) -> {
                                planned.set(tasks);
                                List<Integer> missing = folder.open(call, tasks);
                                terminal.say("Computing " + missing.size() + " of "
                                        + Text.count(tasks.windows().size(), "tile") + ".");
                                spread(spark, missing, work);
                                folder.check(call, tasks);
                                return folder.finished(tasks);
                            }))
                    .get("report"));
            TileTasks tasks = Objects.requireNonNull(planned.get());
            int last = tasks.bands().size() - 1;
            folder.write(
                    report.startsWith("{") ? "report.json" : "report.html", report.getBytes(StandardCharsets.UTF_8));
            folder.write("coverage.vrt", Vrt.of(tasks, last, last + 1));
            // Last, since it says that the run is finished.
            folder.write("result.vrt", Vrt.of(tasks, 0, last));
            inputs().summarise(report, options, terminal);
            terminal.say("Wrote " + folder.folder().resolve("result.vrt"));
        } catch (BadInputException e) {
            throw new BadInputException(inputs().respell(String.valueOf(e.getMessage()), options), e);
        }
    }

    private static void spread(JavaSparkContext spark, List<Integer> tiles, TileWork work) throws IOException {
        int tasks = Math.min(tiles.size(), Math.max(4 * spark.defaultParallelism(), tiles.size() / LONGEST_TASK));
        try {
            spark.parallelize(tiles, Math.max(1, tasks)).foreachPartition(work);
        } catch (Exception e) {
            // Scala throws checked exceptions unannounced.
            Throwable cause = org.apache.commons.lang3.exception.ExceptionUtils.getThrowableList(e).stream()
                    .filter(own -> own instanceof BadInputException || own instanceof IOException)
                    .findFirst()
                    .orElse(e);
            if (cause instanceof IOException failure) {
                throw failure;
            }
            throw cause instanceof BadInputException refusal
                    ? refusal
                    : new IllegalStateException(
                            String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
        }
    }
}

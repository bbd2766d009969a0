package io.plumbline.cli;

import io.plumbline.catalog.ProcessEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Runs the main jobs on the synthetic region in test-data, and shows the commands that do the same. */
final class DemoCommand implements Command {
    private static final List<String> JOBS = List.of(
            "terrain-correction --dem DATA/dem.asc --stations DATA/stations.csv --radius 4000"
                    + " --output OUT/stations.csv --report OUT/stations.html",
            "gravity-anomalies --stations DATA/gravity.csv --dem DATA/dem.asc --radius 4000"
                    + " --output OUT/anomalies.csv --report OUT/anomalies.html",
            "collocation-grid --anomalies OUT/anomalies.csv --anomaly-attribute complete --anomalies-crs EPSG:32632 --cell-size 200 --output OUT/bouguer.tif --sigma-output OUT/bouguer-sigma.tif --report OUT/bouguer.html",
            "terrain-correction-grid --dem DATA/dem.asc --radius 4000 --area 634000,5184000,646000,5192000 --quantities gravity,xi,eta"
                    + " --output OUT/terrain-correction.tif --output OUT/terrain-correction.png --report OUT/terrain-correction.html",
            "correction-surface --points DATA/benchmarks.csv --geoid DATA/geoid.xyz --output OUT/fitted-geoid.tif"
                    + " --eliminate true --sigma-output OUT/sigma.tif --correction-output OUT/correction-surface.tif --correction-output OUT/correction-surface.png"
                    + " --points-output OUT/benchmarks.csv --report OUT/correction-surface.html",
            "compute-geoid --anomalies DATA/country/anomalies.csv --dem DATA/country/dem.asc --global-model DATA/country/model.gfc --points DATA/country/truth.csv --output OUT/geoid.tif --output OUT/geoid.png --sigma-output OUT/geoid-sigma.tif --report OUT/geoid.html");

    @Override
    public String name() {
        return "demo";
    }

    @Override
    public void describe(CommandSpec spec) {
        spec.usageMessage()
                .description(
                        "Runs terrain corrections, gravity anomalies, a collocation, a correction surface and a geoid on the synthetic data in test-data.");
        spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .arity("1")
                .required(true)
                .paramLabel("OUTDIR")
                .type(String.class)
                .description("The folder for the results.")
                .build());
    }

    @Override
    public void run(ParseResult arguments, Terminal terminal) throws IOException {
        Path out = Outputs.path(arguments.matchedPositionalValue(0, ""));
        Path data = Path.of(System.getProperty("plumbline.root", ""), "test-data")
                .toAbsolutePath()
                .normalize();
        Path here = Path.of("").toAbsolutePath();
        Path shown = data.startsWith(here) ? here.relativize(data) : data;
        for (String job : JOBS) {
            List<String> words = Arrays.stream(job.split(" "))
                    .map(word -> word.startsWith("DATA/")
                            ? shown.resolve(word.substring(5)).toString()
                            : word.startsWith("OUT/")
                                    ? out.resolve(word.substring(4)).toString()
                                    : word)
                    .toList();
            terminal.say(
                    "$ ./plumbline " + words.stream().map(DemoCommand::quoted).collect(Collectors.joining(" ")));
            Map<String, List<String>> options = new HashMap<>();
            for (int i = 1; i < words.size(); i += 2) {
                options.computeIfAbsent(words.get(i), option -> new ArrayList<>())
                        .add(words.get(i + 1));
            }
            ProcessEntry.all().stream()
                    .map(ProcessCommand::new)
                    .filter(command -> command.name().equals(words.get(0)))
                    .findFirst()
                    .orElseThrow()
                    .run(options, terminal);
            terminal.say("");
        }
        terminal.say(
                "Open the pictures and the HTML reports in " + out
                        + ". One benchmark has a planted blunder, which was found and set aside. The geoid was checked against the true one.");
    }

    /** A word as a shell needs it. */
    private static String quoted(String word) {
        return word.matches("[\\w./,:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}

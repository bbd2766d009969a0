package io.plumbline.tiles;

import io.plumbline.catalog.InputFile;
import io.plumbline.catalog.ProcessCall;
import io.plumbline.coverage.data.Crs;
import io.plumbline.grid.Window;
import io.plumbline.job.Limits;
import io.plumbline.job.Text;
import io.plumbline.process.ReportFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;

/**
 * What a run's tiles were computed from. It is stored as JSON, with these names.
 *
 * @param settings by input, with the defaults
 * @param files by input and name: size and time of change
 * @param tiles each as column, row, width and height
 */
record RunRecord(
        int formatVersion,
        String process,
        Map<String, String> settings,
        Map<String, String> files,
        List<List<Integer>> tiles) {
    static final int FORMAT_VERSION = 1;

    /** Of a call, before its tiles are known. */
    static RunRecord of(ProcessCall call) throws IOException {
        Map<String, String> settings = new TreeMap<>();
        for (Parameter<?> input : call.process().inputsWithFileOptions()) {
            Optional.ofNullable(call.literals().getOrDefault(input.key, input.sample))
                    .filter(value -> !(value instanceof ReportFormat))
                    .ifPresent(value -> settings.put(input.key, text(value)));
        }
        Map<String, String> files = new TreeMap<>();
        for (InputFile input : call.files()) {
            // Where tiles overlap, their order matters.
            int number = 0;
            for (Path file : input.files()) {
                files.put(
                        input.input() + " " + ++number + " " + file.getFileName(),
                        Files.size(file) + " bytes, "
                                + Instant.ofEpochMilli(
                                        Files.getLastModifiedTime(file).toMillis()));
            }
        }
        return new RunRecord(FORMAT_VERSION, call.process().identifier(), settings, files, List.of());
    }

    private static String text(Object value) {
        if (value instanceof CoordinateReferenceSystem system) {
            return Crs.of(system)
                    .filter(crs -> crs.epsg().isPresent())
                    .map(Crs::label)
                    .orElseGet(() -> system.toWKT().replaceAll("\\s+", " "));
        }
        return value instanceof ReferencedEnvelope area
                ? List.of(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY())
                        .toString()
                : value.toString();
    }

    RunRecord with(List<Window> windows) {
        return new RunRecord(
                formatVersion,
                process,
                settings,
                files,
                windows.stream()
                        .map(tile -> List.of(tile.column(), tile.row(), tile.width(), tile.height()))
                        .toList());
    }

    /** What is different in a run that was begun before, as the end of a sentence. A setting that only this release knows may have its default. */
    Optional<String> change(RunRecord before, Predicate<String> isDefault) {
        if (before.formatVersion != FORMAT_VERSION
                || Stream.of(before.process, before.settings, before.files, before.tiles)
                        .anyMatch(Objects::isNull)) {
            return Optional.of("its record is damaged or from a later release");
        }
        if (!process.equals(before.process)) {
            return Optional.of("it was a run of " + before.process);
        }
        return differing(settings, before.settings)
                .filter(name -> before.settings.containsKey(name) || !isDefault.test(name))
                .findFirst()
                .map(name -> "`" + name + "` was " + before.settings.getOrDefault(name, "not given"))
                .or(() -> differing(files, before.files)
                        .findFirst()
                        .map(name -> "the file " + Text.quote(name.split(" ", 3)[2])
                                + " has been changed, added or left out"))
                .or(() -> Optional.of("it had other tiles, as " + Limits.TILE + " sets them")
                        .filter(reason -> !tiles.equals(before.tiles)));
    }

    private static Stream<String> differing(Map<String, String> one, Map<String, String> other) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream())
                .filter(name -> !Objects.equals(one.get(name), other.get(name)));
    }
}

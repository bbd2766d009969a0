package io.plumbline.format.grid;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.format.common.CrsCodes;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.TextFiles;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/**
 * GRAVSOFT's grid of text. Its label has the outermost nodes and their steps, as south, north, west, east, northward and
 * eastward; in UTM, the ellipsoid and the zone follow. Rows run from north to south, and 9999 is unknown.
 */
public final class Gravsoft {
    private static final int LABEL = 6;
    private static final double UNKNOWN = 9999;
    private static final int PER_LINE = 8;
    private static final int ZONES = 60;

    /** By the number of the ellipsoid, the EPSG code before that of UTM zone 1: WGS 84, ED50 and NAD27. */
    private static final Map<Integer, Integer> UTM = Map.of(1, 32600, 2, 23000, 3, 26700);

    private record Label(Nodes up, Nodes across) {
        static Optional<Label> of(double[] numbers) {
            return Nodes.between(numbers[0], numbers[1], numbers[4])
                    .flatMap(up ->
                            Nodes.between(numbers[2], numbers[3], numbers[5]).map(across -> new Label(up, across)));
        }

        boolean isUtm() {
            return Math.max(-up.first(), up.last()) > 100;
        }
    }

    private Gravsoft() {}

    /** Whether a text starts with a label, and is not a table whose first six numbers happen to make one. */
    public static boolean starts(String text) {
        List<String[]> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(100)
                .map(line -> StringUtils.split(line.replaceAll("(?<=\\d)-", " -")))
                .toList();
        double[] numbers = lines.stream()
                .flatMap(Arrays::stream)
                .limit(LABEL)
                .mapToDouble(word -> Text.parse(word.replace(',', '.')).orElse(Double.NaN))
                .toArray();
        Optional<Label> label = numbers.length == LABEL ? Label.of(numbers) : Optional.empty();
        if (label.isEmpty() || lines.size() < 2) {
            return false;
        }
        int first = lines.get(0).length;
        boolean endsLine = first == LABEL || first == LABEL + 2 || first + lines.get(1).length == LABEL;
        return endsLine
                && (first >= LABEL || lines.stream().limit(lines.size() - 1L).anyMatch(line -> line.length != first));
    }

    public static GridData read(Path file, ReadOptions options, List<String> guesses) throws IOException {
        try (Reader in = TextFiles.open(file, TextFiles.charset(file, guesses))) {
            NumberStream words = new NumberStream(in);
            words.advance();
            Label label = label(words)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "its first six numbers are no GRAVSOFT label; they must be south, north, west, east and two steps that lead from limit to limit."));
            CoordinateReferenceSystem crs = label.isUtm()
                    ? utm(words.take(), words.take(), options, guesses)
                    : GridData.assumedDegrees(options, guesses);
            int width = label.across.count();
            int height = label.up.count();
            double[] values =
                    words.grid(width, height, Files.size(file), value -> value >= UNKNOWN && value <= UNKNOWN + 1);
            if (words.hasWord()) {
                long line = words.line();
                if (!words.startsLine()
                        || label(words)
                                .filter(next -> next.up.count() > 1 && next.across.count() > 1)
                                .isEmpty()) {
                    throw GridData.wrongCount(width, height, "more, from line " + line + " on");
                }
                guesses.add("another grid follows from line " + line + " on; only the first was read.");
            }
            return GridData.of(Coverages.VALUE, label.across, label.up, values, crs);
        }
    }

    private static Optional<Label> label(NumberStream words) throws IOException {
        double[] numbers = new double[LABEL];
        for (int i = 0; i < LABEL; i++) {
            numbers[i] = words.take();
        }
        return Label.of(numbers);
    }

    private static @Nullable CoordinateReferenceSystem utm(
            double ellipsoid, double zone, ReadOptions options, List<String> guesses) {
        Integer base = UTM.get((int) ellipsoid);
        if (options.crs() != null || base == null || !(zone >= 1 && zone <= ZONES)) {
            return null;
        }
        String code = "EPSG:" + (base + (int) zone);
        guesses.add("its ellipsoid and zone were taken to mean " + code + ".");
        return CrsCodes.parse(code);
    }

    public static void write(NorthUp raster, Path file) throws IOException {
        Grid grid = raster.single("a GRAVSOFT grid");
        int code = raster.crs().epsg().orElse(0);
        Optional<String> utm = UTM.entrySet().stream()
                .filter(entry -> code > entry.getValue()
                        && code <= entry.getValue() + (entry.getKey() == 1 ? ZONES : entry.getKey() == 2 ? 38 : 22))
                .map(entry -> entry.getKey() + " " + (code - entry.getValue()) + "\n")
                .findFirst();
        if (utm.isEmpty()) {
            raster.requireDegrees("outside the northern UTM zones of WGS 84, ED50 and NAD27, a GRAVSOFT grid");
            raster.dropDatum();
        }
        if (Arrays.stream(grid.values()).anyMatch(value -> value >= UNKNOWN)) {
            throw new BadInputException(
                    "in a GRAVSOFT grid, values from 9999 up mean unknown, and this raster has such; write it as GeoTIFF.");
        }
        Nodes up = raster.up();
        Nodes across = raster.across();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(DoubleStream.of(up.first(), up.last(), across.first(), across.last(), up.step(), across.step())
                    .mapToObj(NorthUp::coordinate)
                    .collect(Collectors.joining(" ", "", "\n")));
            out.write(utm.orElse("") + "\n");
            NorthUp.writeRows(grid, UNKNOWN, PER_LINE, out);
        }
    }
}

package io.plumbline.format.grid;

import io.plumbline.coverage.data.Angles;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Crs;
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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/**
 * The text format of the International Service for the Geoid, versions 1.0 to 2.0. Files give either the outermost nodes
 * or the outer edges of their cells as limits; the numbers of rows and columns tell which.
 */
public final class Isg {
    private static final String BEGIN = "begin_of_head";
    private static final String END = "end_of_head";
    private static final String UNKNOWN = "---";

    private static final String HEADER = """
        begin_of_head ================================================
        model name     : %s
        model year     : ---
        model type     : ---
        data type      : %s
        data units     : %s
        data format    : grid
        data ordering  : N-to-S, W-to-E
        ref ellipsoid  : ---
        ref frame      : ---
        height datum   : ---
        tide system    : ---
        coord type     : geodetic
        coord units    : deg
        map projection : ---
        EPSG code      : %s
        lat min        = %s
        lat max        = %s
        lon min        = %s
        lon max        = %s
        delta lat      = %s
        delta lon      = %s
        nrows          = %s
        ncols          = %s
        nodata         = -9999.0000
        creation date  = ---
        ISG format     = 2.0
        end_of_head ==================================================
        """;

    private final Map<String, String> header = new HashMap<>();

    private Isg() {}

    public static boolean starts(String text) {
        return text.contains(BEGIN) && text.contains("nrows");
    }

    public static GridData read(Path file, ReadOptions options, List<String> guesses) throws IOException {
        try (Reader in = TextFiles.open(file, TextFiles.charset(file, guesses))) {
            NumberStream words = new NumberStream(in);
            Isg isg = new Isg();
            isg.readHeader(words);
            boolean projected = isg.header.containsKey("north min");
            Nodes up = isg.nodes(projected ? "north" : "lat", "nrows");
            Nodes across = isg.nodes(projected ? "east" : "lon", "ncols");
            double nodata = Text.parse(isg.text("nodata")).orElse(Double.NaN);
            double[] values = words.grid(across.count(), up.count(), Files.size(file), value -> value == nodata);
            words.requireEnd(across.count(), up.count());
            CoordinateReferenceSystem crs = options.crs() == null ? isg.crs(projected, options, guesses) : null;
            // Version 1 held geoids only; a later file that does not say so may be anything.
            String band =
                    isg.header.containsKey("data type") && isg.text("data type").isEmpty()
                            ? Coverages.VALUE
                            : Coverages.GEOID;
            return GridData.of(band, across, up, values, crs)
                    .withUnit(isg.text(isg.header.containsKey("units") ? "units" : "data units"));
        }
    }

    private void readHeader(NumberStream words) throws IOException {
        boolean within = false;
        for (words.advance(); !words.word().startsWith(END); ) {
            if (!words.hasWord()) {
                throw new BadInputException("its header has no line " + END + "; check that the file is whole.");
            }
            within |= words.word().startsWith(BEGIN);
            String[] pair = words.restOfLine().toLowerCase(Locale.ROOT).split("[:=]", 2);
            if (within && pair.length == 2 && header.size() < 100) {
                header.put(pair[0].strip(), pair[1].strip());
            }
        }
        words.restOfLine();
        if (text("data format").equals("sparse")) {
            throw new BadInputException(
                    "it holds scattered points, not a grid; cut off its header, and give it as a table.");
        }
        if (!text("data ordering").replace(" ", "").matches("|n-to-s,w-to-e")) {
            throw new BadInputException("its data ordering is " + Text.quote(text("data ordering"))
                    + "; give a grid that runs N-to-S, W-to-E.");
        }
    }

    private String text(String key) {
        return header.getOrDefault(key, "").replace(UNKNOWN, "");
    }

    private double number(String key) {
        return Text.parse(text(key))
                .orElseGet(() -> Angles.parse(text(key), "")
                        .orElseThrow(
                                () -> new BadInputException("its header has no number for " + key + "; add one.")));
    }

    private Nodes nodes(String axis, String countKey) {
        double low = number(axis + " min");
        double span = number(axis + " max") - low;
        double stated = number("delta " + axis);
        double count = number(countKey);
        for (double step : new double[] {stated, Nodes.wholeSeconds(stated)}) {
            double steps = span / step;
            boolean sane = step > 0 && count >= 1 && count == (int) count;
            if (sane && Math.abs(steps - count) < Nodes.ROUNDING) {
                return new Nodes(low + span / count / 2, span / count, (int) count);
            }
            if (sane && Math.abs(steps + 1 - count) < Nodes.ROUNDING) {
                return new Nodes(low, count == 1 ? step : span / (count - 1), (int) count);
            }
        }
        throw new BadInputException("in its header, " + axis + " min, " + axis + " max and delta " + axis
                + " do not give " + countKey + "; correct them, with enough decimals.");
    }

    private @Nullable CoordinateReferenceSystem crs(boolean projected, ReadOptions options, List<String> guesses) {
        try {
            Optional<Crs> coded = text("epsg code").isEmpty()
                    ? Optional.empty()
                    : Crs.of(CrsCodes.parse(text("epsg code"))).filter(own -> own.isGeographic() != projected);
            return coded.isPresent()
                    ? coded.get().system()
                    : projected ? null : GridData.assumedDegrees(options, guesses);
        } catch (BadInputException e) {
            throw new BadInputException(
                    "its EPSG code " + Text.quote(text("epsg code")) + " is not known; name a CRS with "
                            + options.option("Crs") + ".",
                    e);
        }
    }

    /** The limits are the outer edges, which is all that GDAL 3.6 reads. */
    public static void write(NorthUp raster, boolean quasigeoid, Path file) throws IOException {
        Grid grid = raster.single("an ISG grid");
        raster.requireDegrees("as written here, an ISG grid");
        Nodes up = raster.up();
        Nodes across = raster.across();
        OptionalInt code = raster.crs().epsg();
        if (code.isEmpty()) {
            raster.dropDatum();
        }
        Stream<Object> names = Stream.of(
                StringUtils.left(FilenameUtils.getBaseName(file.toString()).replaceAll("[^\\w.-]", "_"), 40),
                quasigeoid ? "quasi-geoid" : raster.isGeoid() ? "geoid" : UNKNOWN,
                raster.isGeoid() ? "meters" : UNKNOWN,
                code.isPresent() ? code.getAsInt() : UNKNOWN);
        Stream<String> numbers = DoubleStream.of(
                        up.lowEdge(),
                        up.highEdge(),
                        across.lowEdge(),
                        across.highEdge(),
                        up.step(),
                        across.step(),
                        up.count(),
                        across.count())
                .mapToObj(NorthUp::coordinate);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(HEADER.formatted(Stream.concat(names, numbers).toArray()));
            NorthUp.writeRows(grid, Coverages.NODATA, grid.width(), out);
        }
    }
}

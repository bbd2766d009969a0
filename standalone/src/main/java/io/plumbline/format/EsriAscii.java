package io.plumbline.format;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Memory;
import io.plumbline.job.Text;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import org.apache.commons.io.FilenameUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** ESRI's ASCII grid, with its CRS in a .prj file beside it. GeoTools' reader names no line, and rounds to floats. */
final class EsriAscii {
    private static final Set<String> KEYS = Set.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");

    private EsriAscii() {}

    static Path projectionFile(Path file) {
        return file.resolveSibling(FilenameUtils.getBaseName(file.toString()) + ".prj");
    }

    static GridCoverage2D read(Path file, ReadOptions options) throws IOException {
        List<String> guesses = new ArrayList<>();
        String text = TextFiles.read(file, guesses);
        Map<String, Double> header = new HashMap<>();
        long headerLines = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); headerLines++) {
            String[] words = lines.next().strip().toLowerCase(Locale.ROOT).split("\\s+", 2);
            if (words.length == 2 && KEYS.contains(words[0])) {
                header.put(words[0], TextFiles.gridValue(words[1], headerLines + 1));
            } else if (!words[0].isEmpty()) {
                break;
            }
        }
        double width = positive(header, "ncols", "ncols");
        double height = positive(header, "nrows", "nrows");
        double dx = positive(header, "cellsize", "dx");
        double dy = positive(header, "cellsize", "dy");
        if (width != Math.rint(width) || height != Math.rint(height) || width * height > text.length()) {
            throw wrongCount(width, height, "fewer");
        }
        Memory.require(width * height, 24, "its grid", "cut it to the region that you need");
        double[] values = new double[(int) (width * height)];
        double nodata = header.getOrDefault("nodata_value", Double.NaN);
        int count = 0;
        long line = headerLines;
        for (Iterator<String> lines = text.lines().skip(headerLines).iterator(); lines.hasNext(); ) {
            line++;
            for (StringTokenizer words = new StringTokenizer(lines.next()); words.hasMoreTokens(); ) {
                double value = TextFiles.gridValue(words.nextToken(), line);
                if (count == values.length) {
                    throw wrongCount(width, height, "more");
                }
                // Programs write the nodata value of floats with more digits in one place than in the other.
                values[count++] = (float) value == (float) nodata ? Double.NaN : value;
            }
        }
        if (count < values.length) {
            throw wrongCount(width, height, "only " + count);
        }
        AffineTransform toWorld = new AffineTransform(
                dx, 0, 0, -dy, firstCentre(header, "x", dx), firstCentre(header, "y", dy) + (height - 1) * dy);
        return Coverages.copy(
                Map.of("value", new Grid((int) width, (int) height, values)),
                toWorld,
                options.crs() == null ? projection(file) : null,
                guesses);
    }

    private static @Nullable CoordinateReferenceSystem projection(Path file) throws IOException {
        Path projection = projectionFile(file);
        try {
            // Whatever the WKT says of its axes, this format has east first.
            return Files.exists(projection)
                    ? CrsCodes.parse(TextFiles.read(projection, new ArrayList<>())
                            .replaceAll(",\\s*AXIS\\[[^]]*,\\s*(?i:NORTH|EAST)\\s*]", ""))
                    : null;
        } catch (BadInputException e) {
            throw new BadInputException(
                    "the CRS in " + projection.getFileName() + " cannot be read; name it by its EPSG code.", e);
        }
    }

    private static double positive(Map<String, Double> header, String key, String otherKey) {
        double value = header.getOrDefault(key, header.getOrDefault(otherKey, Double.NaN));
        if (!(value > 0)) {
            throw new BadInputException("its header has no " + key
                    + " above 0; an ESRI ASCII grid starts with ncols, nrows, xllcorner, yllcorner and cellsize.");
        }
        return value;
    }

    private static double firstCentre(Map<String, Double> header, String axis, double step) {
        double centre =
                header.getOrDefault(axis + "llcenter", header.getOrDefault(axis + "llcorner", Double.NaN) + step / 2);
        if (Double.isNaN(centre)) {
            throw new BadInputException(
                    "its header has neither " + axis + "llcorner nor " + axis + "llcenter; add one.");
        }
        return centre;
    }

    private static BadInputException wrongCount(double width, double height, String found) {
        return new BadInputException("its header promises " + Text.number(width) + " x " + Text.number(height)
                + " values, but it holds " + found + "; check that the file is whole and its header right.");
    }

    static void write(GridCoverage2D coverage, Path file) throws IOException {
        Placement placement = Coverages.placement(coverage, null, "result");
        AffineTransform toWorld = placement.transform();
        if (coverage.getNumSampleDimensions() > 1 || toWorld.getShearX() != 0 || toWorld.getShearY() != 0) {
            throw new BadInputException("an ESRI ASCII grid "
                    + (coverage.getNumSampleDimensions() > 1 ? "holds one band only" : "cannot be rotated")
                    + "; write this result as GeoTIFF.");
        }
        Grid grid = Coverages.values(coverage, 0, "result");
        Area area = placement.area();
        String dx = Text.number(Math.abs(toWorld.getScaleX()), 15);
        String dy = Text.number(Math.abs(toWorld.getScaleY()), 15);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("ncols " + grid.width() + "\nnrows " + grid.height() + "\nxllcorner "
                    + Text.number(area.west(), 15) + "\nyllcorner "
                    + Text.number(area.south(), 15) + (dx.equals(dy) ? "\ncellsize " + dx : "\ndx " + dx + "\ndy " + dy)
                    + "\nNODATA_value " + Text.number(Coverages.NODATA) + "\n");
            for (int j = 0; j < grid.height(); j++) {
                for (int i = 0; i < grid.width(); i++) {
                    double value = grid.at(
                            toWorld.getScaleX() > 0 ? i : grid.width() - 1 - i,
                            toWorld.getScaleY() < 0 ? j : grid.height() - 1 - j);
                    out.write(TextFiles.rasterValue(Double.isNaN(value) ? Coverages.NODATA : value));
                    out.write(i + 1 < grid.width() ? ' ' : '\n');
                }
            }
        }
        Files.writeString(projectionFile(file), CrsCodes.toWkt(placement.crs().system()));
    }
}

package io.plumbline.format.grid;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;

/**
 * A raster as writers need it: its rows run from north to south unless it is rotated.
 *
 * @param remarks what the file could not hold, which the writer adds to
 */
public record NorthUp(GridData data, Crs crs, List<String> remarks) {
    public static NorthUp of(GridCoverage2D coverage) {
        Placement placement = Coverages.placement(coverage, null, "result");
        return new NorthUp(
                new GridData(
                                Coverages.sources(coverage),
                                placement.transform(),
                                placement.crs().system(),
                                Notes.unit(coverage))
                        .northUp(),
                placement.crs(),
                new ArrayList<>());
    }

    boolean isGeoid() {
        return data.bands().keySet().iterator().next().equals(Coverages.GEOID);
    }

    /** The one band, for a format that has no more and cannot be rotated. */
    Grid single(String format) {
        if (data.bands().size() > 1 || !data.isAligned()) {
            throw new BadInputException(format + (data.isAligned() ? " holds one band only" : " cannot be rotated")
                    + "; write this as GeoTIFF.");
        }
        return data.first().whole();
    }

    /** Refuses a CRS that is not in degrees. */
    void requireDegrees(String format) {
        if (!crs.isInDegrees()) {
            throw new BadInputException(format + " holds latitude and longitude in degrees, and this raster is in "
                    + crs.label() + "; write it as GeoTIFF, or compute it in a geographic CRS.");
        }
    }

    /** Notes that readers will take the coordinates for WGS 84's, if they are not. */
    void dropDatum() {
        if (!crs.isSameAs(Crs.WGS84)) {
            remarks.add("this format holds no CRS; the coordinates are in " + crs.label() + ".");
        }
    }

    /** Notes if single precision changes the values by more than 0.001. */
    void dropPrecision() {
        dropPrecision(data.bands().values().stream()
                .mapToDouble(band -> rounding(band.whole()))
                .max()
                .orElse(0));
    }

    /** The most that single precision changes a value by. */
    static double rounding(Grid grid) {
        double worst = 0;
        for (double value : grid.values()) {
            worst = Math.abs(value - (float) value) > worst ? Math.abs(value - (float) value) : worst;
        }
        return worst;
    }

    void dropPrecision(double worst) {
        if (worst > 1e-3) {
            remarks.add("this format holds 32-bit floats, which changes the values by up to " + Text.number(worst, 2)
                    + ".");
        }
    }

    Nodes across() {
        return new Nodes(
                data.toWorld().getTranslateX(),
                data.toWorld().getScaleX(),
                data.bounds().width());
    }

    Nodes up() {
        int height = data.bounds().height();
        return new Nodes(
                data.toWorld().getTranslateY() + (height - 1) * data.toWorld().getScaleY(),
                -data.toWorld().getScaleY(),
                height);
    }

    /** A value, or the mark for a void. A value that would read as that mark is moved by the last bit of a float. */
    static double marked(double value, double nodata) {
        return Double.isNaN(value) ? nodata : (float) value == (float) nodata ? Math.nextUp((float) nodata) : value;
    }

    /** With the digits that single precision has if that is all it has, and otherwise with twelve. */
    static String text(double value) {
        if (Double.isNaN(value)) {
            return "NaN";
        }
        if (value != (float) value) {
            return Text.number(value, 12);
        }
        String text = Float.toString((float) value);
        return text.contains("E")
                ? Text.number(Double.parseDouble(text))
                : text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    static String coordinate(double value) {
        return Text.number(value, 15);
    }

    /** Writes the rows from the north, each on as many lines as it needs. */
    static void writeRows(Grid grid, double nodata, int perLine, Writer out) throws IOException {
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                out.write(text(marked(grid.at(column, row), nodata)));
                out.write(column + 1 == grid.width() || (column + 1) % perLine == 0 ? '\n' : ' ');
            }
        }
    }
}

package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.NearestFill;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.util.function.ToDoubleFunction;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** The values of a raster input, and where they lie. */
public record PlacedGrid(Grid grid, Placement placement) {

    /** Reads the first band of an input, with the CRS that the user gave for it, if any. */
    public static PlacedGrid of(
            GridCoverage2D coverage, @Nullable CoordinateReferenceSystem override, String input, Findings findings) {
        PlacedGrid placed = check(coverage, override, input, findings);
        Crs crs = placed.placement.crs();
        if (coverage.getNumSampleDimensions() > 1) {
            findings.warn("`" + input + "` has " + coverage.getNumSampleDimensions() + " bands; the first, "
                    + Text.quote(coverage.getSampleDimension(0).getDescription().toString()) + ", was used.");
        }
        if (crs.hasOtherLengthUnit() && Notes.unit(coverage).isEmpty()) {
            findings.warn("The CRS of `" + input
                    + "` is not in metres. Its heights were taken as metres; if they are in feet, convert them, for a file with `"
                    + input + "Unit`.");
        }
        if (LengthUnits.metres(Notes.unit(coverage)).isEmpty()) {
            findings.warn("`" + input + "` states the unit " + Text.quote(Notes.unit(coverage))
                    + ", which is no length that is known. Its values were taken as metres; `" + input
                    + "Unit` sets another.");
        }
        findings.setting(input + "Crs", crs.label());
        return placed;
    }

    /** The same, with only the checks that hold whatever the raster is for. */
    public static PlacedGrid check(
            GridCoverage2D coverage, @Nullable CoordinateReferenceSystem override, String input, Findings findings) {
        Placement placement = Coverages.placement(coverage, override, input);
        Crs crs = placement.crs();
        Area area = placement.area();
        double[] first = placement.world(0, 0);
        double[] last = placement.world(
                placement.bounds().lastColumn(), placement.bounds().lastRow());
        if (crs.isGeographic() && Math.max(Math.abs(first[1]), Math.abs(last[1])) > 90 + 1e-6) {
            throw new BadInputException("`" + input + "` is labelled " + crs.label() + ", in degrees, but covers "
                    + area + "; name its true CRS with `" + input + "Crs`.");
        }
        Notes.guesses(coverage, input).forEach(findings::guess);
        Crs.of(coverage.getCoordinateReferenceSystem2D())
                .filter(own -> !own.isSameAs(crs))
                .ifPresent(own -> findings.warn("`" + input + "` is labelled " + own.label() + ", but was read as "
                        + crs.label() + " as `" + input + "Crs` says."));
        Grid grid = Coverages.values(coverage, 0, input);
        refusePlaceholders(grid, "`" + input + "`", input);
        return new PlacedGrid(grid, placement);
    }

    /** The subject starts the message. */
    public static void refusePlaceholders(Grid grid, String subject, String input) {
        Placeholders.find(grid.values()).ifPresent(i -> {
            throw new BadInputException(subject + " holds " + Text.number(grid.values()[i], 7) + " in row "
                    + (i / grid.width() + 1) + ", column " + (i % grid.width() + 1)
                    + ", which is a usual mark for voids and far from its other values; declare it as the nodata value, for a file with `"
                    + input + "Nodata`.");
        });
    }

    /** The bilinear value at east and north; NaN beyond the outermost cell centres and beside voids. */
    public double bilinear(double[] world) {
        double[] at = placement.grid(world);
        int last = grid.width() - 1;
        if (placement.isClosed() && (at[0] < 0 || at[0] > last)) {
            double beyond = at[0] < 0 ? at[0] + 1 : at[0] - last;
            return (1 - beyond) * grid.bilinear(last, at[1]) + beyond * grid.bilinear(0, at[1]);
        }
        return grid.bilinear(at[0], at[1]);
    }

    /** The value of the cell that holds a point; NaN off the grid. */
    public double nearest(double[] world) {
        double[] at = placement.grid(world);
        return Double.isNaN(at[0] + at[1]) ? Double.NaN : grid.at(Grid.cell(at[0]), Grid.cell(at[1]));
    }

    /** The bilinear value, or the cell's where there is none. */
    public double interpolated(double[] world) {
        double value = bilinear(world);
        return Double.isNaN(value) ? nearest(world) : value;
    }

    /** The bilinear value, held constant beyond the outermost cell centres. */
    public double held(double[] world) {
        double[] at = placement.grid(world);
        return placement.isClosed() && at[1] >= 0 && at[1] <= grid.height() - 1
                ? bilinear(world)
                : grid.bilinear(
                        Math.max(0, Math.min(grid.width() - 1, at[0])),
                        Math.max(0, Math.min(grid.height() - 1, at[1])));
    }

    /** A window of it, with voids where that reaches beyond. */
    public PlacedGrid part(Window window) {
        return new PlacedGrid(grid.part(window), placement.part(window));
    }

    /** With its voids given a function of east and north, which is called from many threads. */
    public PlacedGrid filled(ToDoubleFunction<double[]> value) {
        return new PlacedGrid(
                placement.sample(world -> {
                    double own = nearest(world);
                    return Double.isNaN(own) ? value.applyAsDouble(world) : own;
                }),
                placement);
    }

    /** With its voids given the nearest value. */
    public PlacedGrid withoutVoids() {
        LocalMap.Cursor cell = placement.middleCell();
        return new PlacedGrid(NearestFill.of(grid, cell.rowStep() / cell.columnStep()), placement);
    }

    /** A grid that goes round the globe, cut open opposite a point; any other as it is. */
    public PlacedGrid centredOn(double[] world) {
        if (!placement.isClosed()) {
            return this;
        }
        int width = grid.width();
        int shift = Grid.cell(placement.grid(world)[0]) - width / 2;
        return new PlacedGrid(
                grid.map(i -> grid.at(Math.floorMod(i % width + shift, width), i / width)),
                placement.part(new Window(shift, 0, width, grid.height())));
    }
}

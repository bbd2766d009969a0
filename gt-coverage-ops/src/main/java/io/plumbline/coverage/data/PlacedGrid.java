package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** The values of a raster input, and where they lie. */
public record PlacedGrid(Grid grid, Placement placement) {

    /** Reads the first band of an input, with the CRS that the user gave for it, if any. */
    public static PlacedGrid of(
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
        if (coverage.getNumSampleDimensions() > 1) {
            findings.warn("`" + input + "` has " + coverage.getNumSampleDimensions() + " bands; the first was used.");
        }
        if (crs.hasOtherLengthUnit()) {
            findings.warn(
                    "The CRS of `" + input
                            + "` is not in metres. Its heights were taken as metres unless the file declares another unit; convert them first if they are in feet.");
        }
        findings.setting(input + "Crs", crs.label());
        return new PlacedGrid(Coverages.values(coverage, 0, input), placement);
    }

    /** The bilinear value at east and north; NaN beyond the outermost cell centres and beside voids. */
    public double bilinear(double[] world) {
        double[] at = placement.grid(world);
        return grid.bilinear(at[0], at[1]);
    }
}

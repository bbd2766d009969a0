package io.plumbline.terrain;

import io.plumbline.earth.Vector3;
import io.plumbline.grid.Georeference;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.List;
import java.util.stream.IntStream;

/** Heights in metres and where they lie. */
public record Dem(Grid heights, Georeference georeference) {
    private static final double LOWEST = -11500;
    private static final double HIGHEST = 9000;

    private static final double MOST_CELLS_IN_RADIUS = 2e5;

    /** Refuses a window of an input that holds heights that no terrain has. */
    public static void check(Grid heights, Window window, String input) {
        for (int i = 0; i < heights.values().length; i++) {
            double height = heights.values()[i];
            if (!Double.isNaN(height) && !isOnEarth(height)) {
                throw new BadInputException(
                        "`" + input + "` holds the height " + Text.number(height, 7) + " in " + window.label(i)
                                + ", which no terrain has in metres; declare it as the nodata value or convert the heights, for a file with `"
                                + input + "Nodata` or `" + input + "Unit`.");
            }
        }
    }

    /** Whether terrain can have this height in metres. */
    public static boolean isOnEarth(double height) {
        return height >= LOWEST && height <= HIGHEST;
    }

    /** Refuses a radius that is out of all proportion to the cells. */
    public static void check(LocalMap.Cursor cell, double radius) {
        if (radius < cell.longStep()) {
            throw new BadInputException("`radius` is " + Text.number(radius) + " m, less than one cell of `dem` ("
                    + Text.number(cell.longStep(), 4) + " m); give it in metres, such as 20000, and check the DEM's"
                    + " CRS.");
        }
        if (radius > MOST_CELLS_IN_RADIUS * Math.min(cell.columnStep(), cell.rowStep())) {
            throw new BadInputException("`radius` spans more than " + Text.number(MOST_CELLS_IN_RADIUS)
                    + " cells of `dem`, which are " + Text.number(cell.longStep(), 4)
                    + " m wide; check the DEM's CRS, or use a smaller radius.");
        }
    }

    /** The map at the middle of the DEM, which tells the size and shape of its cells. */
    LocalMap.Cursor middleCell() {
        return georeference.middleCell(heights.bounds());
    }

    /** A radius that holds all its cells from any of them. */
    double span() {
        List<Vector3> outline = IntStream.range(0, 9)
                .mapToObj(i -> georeference.position(
                        i % 3 * heights.width() / 2.0, Math.floorDiv(i, 3) * heights.height() / 2.0))
                .toList();
        double span = outline.stream()
                .flatMapToDouble(one ->
                        outline.stream().mapToDouble(other -> one.minus(other).length()))
                .max()
                .orElseThrow();
        return Double.isNaN(span)
                ? Double.POSITIVE_INFINITY
                : 1.05 * span + 4 * middleCell().longStep();
    }
}

package io.plumbline.terrain;

import io.plumbline.grid.Window;
import java.util.List;

/**
 * The sheets of a part of a level: of its cells near the stations, or of its {@link Pyramid} beyond them.
 *
 * @param level the near cells, from whose first all is counted
 * @param outer whether it is of an outer DEM
 * @param flats for a terrain correction over water: sheets at height 0 with density 1
 */
record Zone(Level level, Window bounds, boolean outer, List<Sheet> sheets, List<Sheet> flats) {
    /** From a position on the level. */
    Viewpoint view(double[] at, double radius) {
        return new Viewpoint(level.dem().georeference(), bounds, at[0], at[1], radius, outer);
    }
}

package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One of some nested DEMs, with what else is known about its cells. Each grid has the DEM's size, or is null.
 *
 * @param place from the grid coordinates of the user's DEM to this one's
 * @param share how much of each cell is this level's to count
 * @param water the height of the water's surface, in place of sea level
 * @param density kg/m³
 * @param reference the surface from which residual terrain counts; with AIRY, its roots count from those of this surface
 */
public record Level(
        Dem dem,
        UnaryOperator<double[]> place,
        @Nullable Grid share,
        @Nullable Grid water,
        @Nullable Grid density,
        @Nullable Grid reference) {}

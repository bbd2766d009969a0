package io.plumbline.coverage;

import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.PlacedSource;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.terrain.Dem;
import java.util.List;
import java.util.Optional;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;

/** An optional raster, and the input that names its CRS. */
record RasterInput(Input<GridCoverage2D> raster, Input<CoordinateReferenceSystem> crs) {
    static RasterInput named(String name) {
        return new RasterInput(
                Input.optional(name, GridCoverage2D.class),
                Input.optional(name + "Crs", CoordinateReferenceSystem.class));
    }

    String name() {
        return raster.name();
    }

    List<Input<?>> inputs() {
        return List.of(raster, crs);
    }

    Optional<GridCoverage2D> find(ParameterValueGroup values) {
        crs.refuseWithout(raster, values);
        return Optional.ofNullable(raster.find(values));
    }

    /** As heights in metres that terrain can have. */
    Optional<PlacedSource> terrain(ParameterValueGroup values, Findings findings) {
        return find(values).map(coverage -> {
            PlacedSource source = PlacedSource.of(coverage, crs.find(values), name(), findings);
            return source.checked((grid, window) -> {
                Dem.check(grid, window, name());
                if (window.equals(source.grid().bounds()) && !grid.hasValues()) {
                    throw withoutHeights();
                }
            });
        });
    }

    BadInputException withoutHeights() {
        return new BadInputException("`" + name() + "` holds nothing but nodata; give a DEM with heights.");
    }

    /** The same, read whole. */
    Optional<PlacedGrid> heights(ParameterValueGroup values, Findings findings) {
        return terrain(values, findings).map(PlacedSource::whole);
    }
}

package io.plumbline.coverage;

import io.plumbline.coverage.data.PlacedGrid;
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
    Optional<PlacedGrid> heights(ParameterValueGroup values, Findings findings) {
        Optional<PlacedGrid> placed =
                find(values).map(coverage -> PlacedGrid.of(coverage, crs.find(values), name(), findings));
        placed.ifPresent(own -> Dem.check(own.grid(), name()));
        return placed;
    }
}

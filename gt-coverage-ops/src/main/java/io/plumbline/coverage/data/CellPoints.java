package io.plumbline.coverage.data;

import io.plumbline.job.Memory;
import io.plumbline.job.Summary;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** Turns the cells of a raster into points. */
public final class CellPoints {

    private CellPoints() {}

    /** One at the centre of each cell that has a value, row by row. The errors name an input. */
    public static SimpleFeatureCollection of(PlacedGrid raster, String column, String input) {
        double[] values = raster.grid().values();
        Memory.require(
                (double) Summary.of(values).count(),
                1500,
                "`" + input + "` as observations",
                "cut it, or average it to larger cells");
        Crs crs = raster.placement().crs();
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName(input);
        builder.add("geometry", org.locationtech.jts.geom.Point.class, crs.system());
        builder.add(column, Double.class);
        SimpleFeatureType type = builder.buildFeatureType();
        GeometryFactory geometries = new GeometryFactory();
        int width = raster.grid().width();
        return new ListFeatureCollection(
                type,
                IntStream.range(0, values.length)
                        .filter(i -> !Double.isNaN(values[i]))
                        .mapToObj(i -> {
                            double[] world = raster.placement().world(i % width, Math.floorDiv(i, width));
                            double[] at = crs.ordered(world[0], world[1]);
                            return SimpleFeatureBuilder.build(
                                    type,
                                    new Object[] {geometries.createPoint(new Coordinate(at[0], at[1])), values[i]},
                                    input + "." + (i + 1));
                        })
                        .toList());
    }
}

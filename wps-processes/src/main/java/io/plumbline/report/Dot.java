package io.plumbline.report;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.job.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;

/** A point of a result on a map, in the map's CRS. */
record Dot(double east, double north, double value, boolean ringed) {

    /** Which points get a ring: those with 1 in a column. */
    enum Ring {
        SUSPECT("suspect", "suspects"),
        SELECTED("selected", "selected points");

        private final String column;
        private final String legend;

        Ring(String column, String legend) {
            this.column = column;
            this.legend = legend;
        }

        String legend() {
            return legend;
        }
    }

    /** The points on the raster that have a value in a result column: the last of that name, as it may have a suffix. */
    static List<Dot> of(SimpleFeatureCollection points, String column, Ring ring, Placement placement) {
        String name = last(points, column);
        String flag = last(points, ring.column);
        Crs crs = Crs.of(points.getSchema().getCoordinateReferenceSystem()).orElse(placement.crs());
        UnaryOperator<double[]> toRaster = crs.to(placement.crs(), new Findings("picture"));
        List<Dot> dots = new ArrayList<>();
        for (SimpleFeature feature : DataUtilities.list(points)) {
            if (feature.getDefaultGeometry() instanceof Geometry geometry
                    && !geometry.isEmpty()
                    && feature.getAttribute(name) instanceof Double value) {
                double[] cell = placement.grid(
                        toRaster.apply(crs.ordered(geometry.getCoordinate().x, geometry.getCoordinate().y)));
                double[] at = placement.world(cell[0], cell[1]);
                if (placement.bounds().contains(Grid.cell(cell[0]), Grid.cell(cell[1]))) {
                    dots.add(new Dot(at[0], at[1], value, Double.valueOf(1).equals(feature.getAttribute(flag))));
                }
            }
        }
        return dots;
    }

    private static String last(SimpleFeatureCollection points, String column) {
        return points.getSchema().getAttributeDescriptors().stream()
                .map(AttributeDescriptor::getLocalName)
                .filter(candidate -> candidate.matches(column + "(_\\d+)?"))
                .reduce(column, (first, second) -> second);
    }
}

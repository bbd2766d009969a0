package io.plumbline.format;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Notes;
import io.plumbline.job.Findings;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A point result as writers need it: attributes apart from the geometry, and coordinates east first. */
final class PointRows {
    private final SimpleFeatureType type;
    private final List<SimpleFeature> features;
    private final List<String> names;
    private final Crs crs;

    PointRows(SimpleFeatureCollection collection) {
        type = collection.getSchema();
        features = DataUtilities.list(collection);
        names = type.getAttributeDescriptors().stream()
                .filter(attribute -> !attribute.equals(type.getGeometryDescriptor()))
                .map(AttributeDescriptor::getLocalName)
                .toList();
        crs = Crs.of(type.getCoordinateReferenceSystem()).orElseThrow();
    }

    List<SimpleFeature> features() {
        return features;
    }

    List<String> names() {
        return names;
    }

    Crs crs() {
        return crs;
    }

    /** Whether the geometry only repeats what the attributes hold. */
    boolean isDerived() {
        return type.getGeometryDescriptor().getUserData().containsKey(Notes.DERIVED);
    }

    /** Names for columns of coordinates that no attribute has. */
    List<String> freeAxisNames() {
        boolean up = features.stream().anyMatch(feature -> point(feature).length > 2);
        return (crs.isGeographic() ? Stream.of("lon", "lat", "z") : Stream.of("x", "y", "z"))
                .limit(up ? 3 : 2)
                .map(name -> names.stream().anyMatch(name::equalsIgnoreCase) ? "geometry_" + name : name)
                .toList();
    }

    /** East, north and perhaps up; empty for a row without a position. */
    double[] point(SimpleFeature feature) {
        if (!(feature.getDefaultGeometry() instanceof Geometry geometry) || geometry.isEmpty()) {
            return new double[0];
        }
        Coordinate at = geometry.getCoordinate();
        double[] point = crs.ordered(at.x, at.y);
        return Double.isNaN(at.getZ()) ? point : new double[] {point[0], point[1], at.getZ()};
    }

    /** The code under which the points are written: their own, else that of WGS 84. */
    int epsg() {
        return crs.epsg().orElse(4326);
    }

    /** Gives each feature's point in the CRS of {@link #epsg}. */
    Function<SimpleFeature, double[]> codedPoints() {
        UnaryOperator<double[]> convert =
                crs.epsg().isPresent() ? UnaryOperator.identity() : crs.to(Crs.WGS84, new Findings("writer"));
        return feature -> {
            double[] point = point(feature);
            if (point.length > 0) {
                System.arraycopy(convert.apply(point), 0, point, 0, 2);
            }
            return point;
        };
    }
}

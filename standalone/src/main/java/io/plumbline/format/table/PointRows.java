package io.plumbline.format.table;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.Role;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A point result as writers need it: attributes apart from the geometry, and coordinates east first. */
final class PointRows {
    /** How many digits a computed number keeps in a table. */
    private static final int DIGITS = 9;

    private final SimpleFeatureType type;
    private final List<SimpleFeature> features;
    private final List<String> names;
    private final Optional<Crs> crs;

    PointRows(SimpleFeatureCollection collection) {
        type = collection.getSchema();
        features = DataUtilities.list(collection);
        names = type.getAttributeDescriptors().stream()
                .filter(attribute -> !attribute.equals(type.getGeometryDescriptor()))
                .map(AttributeDescriptor::getLocalName)
                .toList();
        crs = Crs.of(type.getCoordinateReferenceSystem());
    }

    List<SimpleFeature> features() {
        return features;
    }

    List<String> names() {
        return names;
    }

    Crs crs() {
        return crs.orElseThrow();
    }

    boolean hasHeights() {
        return features.stream().anyMatch(feature -> point(feature).length > 2);
    }

    /** Names for columns of coordinates that no attribute has; none if the attributes hold the coordinates. */
    List<String> freeAxisNames() {
        if (type.getGeometryDescriptor() == null
                || type.getGeometryDescriptor().getUserData().containsKey(Notes.DERIVED)) {
            return List.of();
        }
        // A name that would contend with an attribute for its role is marked as the geometry's.
        Set<Role> roles = Role.among(names);
        return (crs().isGeographic() ? Stream.of("lon", "lat", "z") : Stream.of("x", "y", "z"))
                .limit(hasHeights() ? 3 : 2)
                .map(name -> roles.contains(Role.recognise(name, List.of()).orElseThrow()) ? "geometry_" + name : name)
                .toList();
    }

    /** East, north and perhaps up, with longitudes from -180 to 180; empty for a row without a position. */
    double[] point(SimpleFeature feature) {
        if (!(feature.getDefaultGeometry() instanceof Geometry geometry) || geometry.isEmpty()) {
            return new double[0];
        }
        Coordinate at = geometry.getCoordinate();
        double[] point = crs().ordered(at.x, at.y);
        point[0] = crs().isInDegrees() && Math.abs(point[0]) > 180
                ? BigDecimal.valueOf(point[0])
                        .subtract(BigDecimal.valueOf(Math.copySign(360, point[0])))
                        .doubleValue()
                : point[0];
        return Double.isNaN(at.getZ()) ? point : new double[] {point[0], point[1], at.getZ()};
    }

    /** The code under which the points are written: their own, else that of WGS 84. */
    int epsg() {
        return crs().epsg().orElse(4326);
    }

    /** Gives each feature's point in the CRS of {@link #epsg}. */
    Function<SimpleFeature, double[]> codedPoints() {
        UnaryOperator<double[]> convert =
                crs().epsg().isPresent() ? UnaryOperator.identity() : crs().to(Crs.WGS84, new Findings("writer"));
        return feature -> {
            double[] point = point(feature);
            if (point.length > 0) {
                System.arraycopy(convert.apply(point), 0, point, 0, 2);
            }
            return point;
        };
    }

    /** What a format that knows CRSs by their code alone did to the points. */
    List<String> codingRemarks() {
        return crs().epsg().isPresent()
                ? List.of()
                : List.of(crs().label() + " has no EPSG code, so the geometries were converted to EPSG:4326"
                        + (crs().hasDatumShift() ? "." : ", with no datum shift."));
    }

    /** An attribute: what came from a file as it was, and what was computed to {@link #DIGITS} digits. */
    static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Text.number(number, DIGITS);
        }
        return value instanceof BigDecimal number && Math.abs(number.scale()) < 100
                ? number.toPlainString()
                : Objects.toString(value, "");
    }

    /** A number without the zeros that pad its decimals. */
    static BigDecimal decimal(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return bare.scale() < 0 && bare.scale() > -100 ? bare.setScale(0) : bare;
    }
}

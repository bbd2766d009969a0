package io.plumbline.coverage;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** Where a surface is wanted, by the user's mask, and where it is known, by the hull of its points. In grid coordinates. */
final class SurfaceExtent {
    static final Input<SimpleFeatureCollection> MASK = Input.optional("mask", SimpleFeatureCollection.class);
    static final Input<CoordinateReferenceSystem> MASK_CRS = Input.optional("maskCrs", CoordinateReferenceSystem.class);

    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    /** An edge is cut into pieces of this share of its polygon's size, since it bends in another CRS. */
    private static final double PIECE = 0.005;

    private SurfaceExtent() {}

    /** For each cell whether it is wanted: those within the mask and next to it, so that bilinear values reach its edge. */
    static IntPredicate wanted(ParameterValueGroup values, Placement placement, Findings findings) {
        MASK_CRS.refuseWithout(MASK, values);
        SimpleFeatureCollection mask = MASK.find(values);
        if (mask == null) {
            return cell -> true;
        }
        Optional<Crs> own = Crs.of(mask.getSchema().getCoordinateReferenceSystem());
        Crs crs = Optional.ofNullable(MASK_CRS.find(values))
                .map(system -> Crs.given(system, MASK_CRS.name()))
                .or(() -> own)
                .orElseGet(() -> {
                    findings.guess("`mask` has no CRS; it was taken to be in "
                            + placement.crs().label() + ".");
                    return placement.crs();
                });
        UnaryOperator<double[]> convert = crs.to(placement.crs(), findings);
        Window bounds = placement.bounds();
        BitSet wanted = new BitSet();
        for (SimpleFeature feature : DataUtilities.list(mask)) {
            if (!(feature.getDefaultGeometry() instanceof Geometry shape && shape instanceof Polygonal)) {
                throw new BadInputException(
                        "`mask` has a feature that is no polygon; give polygons alone, as GeoJSON, GML, GeoPackage or a shapefile.");
            }
            Geometry outline = shape.copy();
            if (shape.getLength() > 0) {
                Densifier pieces = new Densifier(shape);
                pieces.setValidate(false);
                pieces.setDistanceTolerance(PIECE * shape.getLength());
                outline = pieces.getResultGeometry();
            }
            for (Coordinate corner : identical(outline.getCoordinates())) {
                double[] at = placement.grid(convert.apply(
                        own.isPresent() ? own.get().ordered(corner.x, corner.y) : new double[] {corner.x, corner.y}));
                if (!(Math.abs(at[0]) + Math.abs(at[1]) < 1e9)) {
                    throw elsewhere(placement);
                }
                corner.setCoordinate(new Coordinate(at[0], at[1]));
            }
            outline.geometryChanged();
            mark(outline, bounds, wanted);
        }
        if (wanted.isEmpty()) {
            throw elsewhere(placement);
        }
        return wanted::get;
    }

    /** A ring may hold one object as both its ends. */
    private static Set<Coordinate> identical(Coordinate[] corners) {
        Set<Coordinate> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        distinct.addAll(Arrays.asList(corners));
        return distinct;
    }

    private static BadInputException elsewhere(Placement placement) {
        return new BadInputException("`mask` does not lie on the result, which covers " + placement.area() + " in "
                + placement.crs().label() + "; check `maskCrs` and `area`.");
    }

    private static void mark(Geometry outline, Window bounds, BitSet wanted) {
        Envelope box = outline.getEnvelopeInternal();
        Window near = bounds.intersect(Window.between(
                (int) box.getMinX() - 1, (int) box.getMinY() - 1, (int) box.getMaxX() + 2, (int) box.getMaxY() + 2));
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(outline);
        Deque<Window> open = new ArrayDeque<>(near.isEmpty() ? List.of() : List.of(near));
        while (!open.isEmpty()) {
            Window cells = open.pop();
            // A node takes part in the values of all points that are less than a cell from it.
            Geometry reach = GEOMETRIES.toGeometry(new Envelope(
                    cells.column() - 0.999999,
                    cells.lastColumn() + 0.999999,
                    cells.row() - 0.999999,
                    cells.lastRow() + 0.999999));
            if (!prepared.intersects(reach)) {
                continue;
            }
            if (cells.size() == 1 || prepared.containsProperly(reach)) {
                IntStream.rangeClosed(cells.row(), cells.lastRow())
                        .forEach(row -> wanted.set(
                                bounds.index(cells.column(), row), bounds.index(cells.lastColumn(), row) + 1));
            } else {
                open.addAll(cells.split((cells.width() + 1) / 2, (cells.height() + 1) / 2));
            }
        }
    }

    /** Reports how much of a result lies beyond the hull of some points, given as east and north. */
    static void reportExtrapolation(Grid result, Placement placement, List<double[]> points, Findings findings) {
        Geometry hull = new ConvexHull(
                        points.stream()
                                .map(placement::grid)
                                .map(at -> new Coordinate(at[0], at[1]))
                                .toArray(Coordinate[]::new),
                        GEOMETRIES)
                .getConvexHull()
                .buffer(1.5);
        long known = 0;
        long beyond = 0;
        for (int row = 0; row < result.height(); row++) {
            Envelope within = hull.intersection(GEOMETRIES.createLineString(
                            new Coordinate[] {new Coordinate(-1, row), new Coordinate(result.width(), row)}))
                    .getEnvelopeInternal();
            for (int column = 0; column < result.width(); column++) {
                if (!Double.isNaN(result.at(column, row))) {
                    known++;
                    beyond += within.isNull() || column < within.getMinX() || column > within.getMaxX() ? 1 : 0;
                }
            }
        }
        double share = known == 0 ? 0 : (double) beyond / (double) known;
        findings.result("extrapolated", share);
        if (beyond > 0) {
            findings.warn(
                    Text.number(100 * share, 2)
                            + "% of the result lies beyond the hull of the points, where it is extrapolated; see the output sigma, or limit it with `mask` or `area`.");
        }
    }
}

package io.plumbline.geoid;

import io.plumbline.earth.Earth;
import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Vector3;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.util.List;

/** Nodes at equal steps of longitude and latitude, in degrees, row by row from the south. Values between them are interpolated. */
public record Lattice(double west, double south, double alongRow, double betweenRows, int columns, int rows) {

    /** Beyond it, the columns crowd too much. */
    private static final double HIGHEST_LATITUDE = 85;

    /** Of Lagrange's polynomials. With ten nodes to a wavelength they lose 0.03% of a wave. */
    private static final int NODES = 6;

    private static final double DEGREE = Math.toRadians(Earth.RADIUS);

    /** The range of some spots, with longitudes on the first one's turn of the globe. */
    public record Extent(double west, double south, double east, double north) {

        /** Passes over those that are not known, of which there must be others. */
        public static Extent of(List<Spot> spots) {
            List<Spot> known = spots.stream().filter(Spot::isKnown).toList();
            double first = known.get(0).longitude();
            Summary longitudes = Summary.of(known.stream()
                    .mapToDouble(spot -> first + Math.IEEEremainder(spot.longitude() - first, 360))
                    .toArray());
            Summary latitudes =
                    Summary.of(known.stream().mapToDouble(Spot::latitude).toArray());
            if (Math.max(latitudes.max(), -latitudes.min()) > HIGHEST_LATITUDE) {
                throw new BadInputException("A geoid can be computed up to " + Text.number(HIGHEST_LATITUDE)
                        + "° of latitude, and the observations or `area` go beyond; cut them.");
            }
            return new Extent(longitudes.min(), latitudes.min(), longitudes.max(), latitudes.max());
        }

        /** Metres in a degree of longitude, where that is longest. */
        private double parallel() {
            return DEGREE * Math.cos(Math.toRadians(Math.max(0, Math.max(south, -north))));
        }

        /** The step in metres with which a lattice over it has about so many nodes. */
        double stepFor(double nodes) {
            double width = (east - west) * parallel();
            double height = (north - south) * DEGREE;
            return Math.max(
                    1, Math.max(Math.sqrt(width * height / nodes), Math.max(width, height) / Math.sqrt(nodes) / 3));
        }

        /** Wider on all sides by so many metres. */
        Extent widened(double margin) {
            return new Extent(
                    west - margin / parallel(),
                    Math.max(-HIGHEST_LATITUDE, south - margin / DEGREE),
                    east + margin / parallel(),
                    Math.min(HIGHEST_LATITUDE, north + margin / DEGREE));
        }

        /** With a step in metres, and the nodes beyond that interpolation needs. */
        Lattice lattice(double step) {
            double along = step / parallel();
            double between = step / DEGREE;
            int beyond = NODES / 2;
            return new Lattice(
                    west - beyond * along,
                    south - beyond * between,
                    along,
                    between,
                    (int) ((east - west) / along) + NODES + 2,
                    (int) ((north - south) / between) + NODES + 2);
        }
    }

    /** The nodes around a place, and their weights. */
    record Stencil(Lattice lattice, int first, double[] alongRow, double[] betweenRows) {

        double of(double[] values) {
            double sum = 0;
            for (int row = 0; row < NODES; row++) {
                double own = 0;
                for (int column = 0; column < NODES; column++) {
                    own += alongRow[column] * values[first + row * lattice.columns + column];
                }
                sum += betweenRows[row] * own;
            }
            return sum;
        }
    }

    int size() {
        return columns * rows;
    }

    double latitude(int row) {
        return south + row * betweenRows;
    }

    Spot spot(int node, double height) {
        return new Spot(west + node % columns * alongRow, latitude(node / columns), height);
    }

    double column(Spot spot) {
        double middle = (columns - 1) / 2.0;
        return middle + Math.IEEEremainder(spot.longitude() - west - middle * alongRow, 360) / alongRow;
    }

    double row(Spot spot) {
        return (spot.latitude() - south) / betweenRows;
    }

    /** Metres between the columns at a latitude, and between the rows. */
    double[] steps(double latitude) {
        Vector3 here = Ellipsoid.GRS80.position(0, latitude);
        return new double[] {
            Math.toRadians(alongRow) * here.x(),
            Ellipsoid.GRS80
                    .position(0, latitude + betweenRows / 2)
                    .minus(Ellipsoid.GRS80.position(0, latitude - betweenRows / 2))
                    .length()
        };
    }

    /** For the value at a spot. */
    Stencil at(Spot spot) {
        return at(column(spot), row(spot));
    }

    Stencil at(double column, double row) {
        int left = first(column, columns);
        int bottom = first(row, rows);
        return new Stencil(this, bottom * columns + left, weights(column - left), weights(row - bottom));
    }

    private static int first(double at, int count) {
        return Math.max(0, Math.min(count - NODES, (int) Math.floor(at) - NODES / 2 + 1));
    }

    private static double[] weights(double at) {
        double[] weights = new double[NODES];
        for (int node = 0; node < NODES; node++) {
            double above = 1;
            double below = 1;
            for (int other = 0; other < NODES; other++) {
                above *= other == node ? 1 : at - other;
                below *= other == node ? 1 : node - other;
            }
            weights[node] = above / below;
        }
        return weights;
    }
}

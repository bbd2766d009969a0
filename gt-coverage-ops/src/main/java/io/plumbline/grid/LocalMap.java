package io.plumbline.grid;

import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;
import io.plumbline.job.BadInputException;
import io.plumbline.linalg.Chebyshev;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The ground around one point of a grid, as the azimuthal equidistant map on that point: offsets u and v in columns and
 * rows become x and y in metres. The x axis follows the row. This is how any CRS is used without resampling: scale,
 * convergence and shear all come out of the map.
 *
 * <p>The map is a polynomial, good to a part in 10⁷ of its reach or 2 mm, and no worse than a part in 10⁵ close to a
 * pole of a geographic grid. It is immutable; evaluation goes through a {@link Cursor} per thread.
 */
public final class LocalMap {
    private static final double SHORTEST_REACH = 2000;
    private static final double AIM = 1e-7;
    private static final double WORST = 1e-5;
    private static final double PROJECTION_NOISE = 0.002;
    private static final int MOST_NODES = 10;

    private final int order;
    private final double[] xs;
    private final double[] ys;
    private final Horizon horizon;

    private LocalMap(int order, double[] xs, double[] ys, Horizon horizon) {
        this.order = order;
        this.xs = xs;
        this.ys = ys;
        this.horizon = horizon;
    }

    /** The map around a grid position, valid out to a radius in metres. */
    public static LocalMap around(Georeference grid, double column, double row, double radius) {
        Vector3 origin = grid.position(column, row);
        // Differences over at least 100 m, since inverse projections iterate only to a fraction of a millimetre.
        double step =
                Math.max(0.5, 100 / grid.position(column + 1, row).minus(origin).length());
        Vector3 alongU = grid.position(column + step, row)
                .minus(grid.position(column - step, row))
                .times(0.5 / step);
        Vector3 alongV = grid.position(column, row + step)
                .minus(grid.position(column, row - step))
                .times(0.5 / step);
        Horizon horizon = Horizon.along(alongU, grid.ellipsoid().up(origin));
        Sampler exact = new Sampler(grid, column, row, origin, horizon);
        double reach = Math.max(radius, SHORTEST_REACH);
        double area = alongU.cross(alongV).length();
        double spanU = reach * alongV.length() / area + 1;
        double spanV = reach * alongU.length() / area + 1;
        for (int order = 4; order <= MOST_NODES; order += 2) {
            LocalMap map = fit(exact, new Chebyshev(-spanU, spanU, order), new Chebyshev(-spanV, spanV, order));
            double error = map.error(exact, spanU, spanV);
            if (error <= allowance(reach) || (order == MOST_NODES && error <= WORST * reach)) {
                return map;
            }
        }
        throw new BadInputException("Within `radius` of the computed points the CRS of `dem` reaches a pole or the end"
                + " of its map projection; use a smaller radius, or reproject the DEM (to polar stereographic near a"
                + " pole).");
    }

    /** Its cubic part, which costs far less, if that is within so many metres of it out to some cells; else itself. */
    public LocalMap near(double cells, double error) {
        if (order == 4) {
            return this;
        }
        UnaryOperator<double[]> cut = all -> IntStream.range(0, 16)
                .mapToDouble(i -> all[i / 4 * order + i % 4])
                .toArray();
        LocalMap cubic = new LocalMap(4, cut.apply(xs), cut.apply(ys), horizon);
        double dropped = 0;
        for (int i = 0; i < xs.length; i++) {
            dropped += i / order < 4 && i % order < 4
                    ? 0
                    : (Math.abs(xs[i]) + Math.abs(ys[i])) * Math.pow(cells, Math.floorDiv(i, order) + i % order);
        }
        return dropped <= error ? cubic : this;
    }

    /** The error in metres that a map may have at a radius. */
    static double allowance(double radius) {
        return Math.max(AIM * radius, PROJECTION_NOISE);
    }

    /** The weighted mean of maps around neighbouring points: the map around a point between them. */
    static LocalMap blend(List<LocalMap> maps, double[] weights) {
        int order = maps.stream().mapToInt(map -> map.order).max().orElseThrow();
        double[] xs = new double[order * order];
        double[] ys = new double[order * order];
        Vector3 axis = Vector3.ZERO;
        Vector3 up = Vector3.ZERO;
        for (int m = 0; m < weights.length; m++) {
            LocalMap map = maps.get(m);
            for (int i = 0; i < map.xs.length; i++) {
                int index = i / map.order * order + i % map.order;
                xs[index] += weights[m] * map.xs[i];
                ys[index] += weights[m] * map.ys[i];
            }
            axis = axis.plus(map.horizon.x().times(weights[m]));
            up = up.plus(map.horizon.up().times(weights[m]));
        }
        return new LocalMap(order, xs, ys, Horizon.along(axis, up.unit()));
    }

    /** The directions of x and y on the Earth. */
    public Horizon horizon() {
        return horizon;
    }

    /** A new cursor, standing on the origin. */
    public Cursor cursor() {
        return new Cursor().at(0, 0);
    }

    private static LocalMap fit(Sampler exact, Chebyshev us, Chebyshev vs) {
        int order = us.count();
        double[] xs = new double[order * order];
        double[] ys = new double[order * order];
        double[][] inU = IntStream.range(0, order).mapToObj(us::monomials).toArray(double[][]::new);
        for (int j = 0; j < order; j++) {
            double[] inV = vs.monomials(j);
            for (int i = 0; i < order; i++) {
                double[] point = exact.at(us.node(i), vs.node(j));
                // The constant term stays zero: the origin is the origin.
                for (int term = 1; term < xs.length; term++) {
                    double weight = inU[i][term / order] * inV[term % order];
                    xs[term] += weight * point[0];
                    ys[term] += weight * point[1];
                }
            }
        }
        return new LocalMap(order, xs, ys, exact.horizon);
    }

    private double error(Sampler exact, double spanU, double spanV) {
        Cursor cursor = cursor();
        double worst = 0;
        for (int i = 0; i < 8; i++) {
            double u = spanU * Math.cos(i * Math.PI / 4);
            double v = spanV * Math.sin(i * Math.PI / 4);
            double[] point = exact.at(u, v);
            cursor.at(u, v);
            worst = Math.max(worst, Math.hypot(point[0] - cursor.x, point[1] - cursor.y));
        }
        return worst;
    }

    private record Sampler(Georeference grid, double column, double row, Vector3 origin, Horizon horizon) {
        double[] at(double u, double v) {
            Vector3 chord = grid.position(column + u, row + v).minus(origin);
            double x = chord.dot(horizon.x());
            double y = chord.dot(horizon.y());
            double drop = -chord.dot(horizon.up());
            // The arc of the circle that touches the horizon and runs through the point.
            double angle = 2 * Math.atan2(drop, Math.sqrt(x * x + y * y));
            double stretch = angle == 0 ? 1 : angle / Math.sin(angle);
            return new double[] {x * stretch, y * stretch};
        }
    }

    /** A movable point of the map, with the map's derivatives there. Moves within a row are the cheapest. */
    public final class Cursor {
        private final double[] row = new double[4 * order];
        private double rowV = Double.NaN;
        private double x;
        private double y;
        private double xu;
        private double yu;
        private double xv;
        private double yv;

        private Cursor() {}

        public Cursor at(double u, double v) {
            return order == 4 ? cubic(u, v) : general(u, v);
        }

        /** The usual case, written out. */
        private Cursor cubic(double u, double v) {
            if (v != rowV) {
                for (int i = 0; i < 16; i += 4) {
                    row[i] = xs[i] + v * xs[i + 1] + v * v * (xs[i + 2] + v * xs[i + 3]);
                    row[i + 1] = ys[i] + v * ys[i + 1] + v * v * (ys[i + 2] + v * ys[i + 3]);
                    row[i + 2] = xs[i + 1] + 2 * v * xs[i + 2] + 3 * v * v * xs[i + 3];
                    row[i + 3] = ys[i + 1] + 2 * v * ys[i + 2] + 3 * v * v * ys[i + 3];
                }
                rowV = v;
            }
            x = row[0] + u * row[4] + u * u * (row[8] + u * row[12]);
            y = row[1] + u * row[5] + u * u * (row[9] + u * row[13]);
            xv = row[2] + u * row[6] + u * u * (row[10] + u * row[14]);
            yv = row[3] + u * row[7] + u * u * (row[11] + u * row[15]);
            xu = row[4] + 2 * u * row[8] + 3 * u * u * row[12];
            yu = row[5] + 2 * u * row[9] + 3 * u * u * row[13];
            return this;
        }

        private Cursor general(double u, double v) {
            if (v != rowV) {
                collapse(v);
            }
            double px = 0;
            double py = 0;
            double pxu = 0;
            double pyu = 0;
            double pxv = 0;
            double pyv = 0;
            for (int i = row.length - 4; i >= 0; i -= 4) {
                pxu = pxu * u + px;
                pyu = pyu * u + py;
                px = px * u + row[i];
                py = py * u + row[i + 1];
                pxv = pxv * u + row[i + 2];
                pyv = pyv * u + row[i + 3];
            }
            x = px;
            y = py;
            xu = pxu;
            yu = pyu;
            xv = pxv;
            yv = pyv;
            return this;
        }

        private void collapse(double v) {
            for (int i = 0; i < order; i++) {
                double px = 0;
                double py = 0;
                double pxv = 0;
                double pyv = 0;
                for (int term = (i + 1) * order - 1; term >= i * order; term--) {
                    pxv = pxv * v + px;
                    pyv = pyv * v + py;
                    px = px * v + xs[term];
                    py = py * v + ys[term];
                }
                row[4 * i] = px;
                row[4 * i + 1] = py;
                row[4 * i + 2] = pxv;
                row[4 * i + 3] = pyv;
            }
            rowV = v;
        }

        public double x() {
            return x;
        }

        public double y() {
            return y;
        }

        /** The change of x from one column to the next. */
        public double xu() {
            return xu;
        }

        public double yu() {
            return yu;
        }

        /** The change of x from one row to the next. */
        public double xv() {
            return xv;
        }

        public double yv() {
            return yv;
        }

        /** The squared distance from the origin. */
        public double distance2() {
            return x * x + y * y;
        }

        /** A cell's area in square metres. */
        public double area() {
            return Math.abs(xu * yv - xv * yu);
        }

        /** The metres from one column to the next. */
        public double columnStep() {
            return Math.sqrt(xu * xu + yu * yu);
        }

        /** The metres from one row to the next. */
        public double rowStep() {
            return Math.sqrt(xv * xv + yv * yv);
        }

        public double longStep() {
            return Math.sqrt(Math.max(xu * xu + yu * yu, xv * xv + yv * yv));
        }
    }
}

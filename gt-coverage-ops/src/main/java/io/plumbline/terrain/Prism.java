package io.plumbline.terrain;

import io.plumbline.grid.LocalMap;

/**
 * The closed formula for a vertical prism over a convex quadrilateral, so that the trapezoids of a geographic grid and
 * the sheared cells of an equal-area one fit without gaps. It holds inside the prism and on its faces and edges too.
 *
 * <p>By Gauss's theorem the attraction is minus the sum over the faces of normal × ∫dS/ρ. For an edge at signed distance
 * d, with t along it, z up and ρ² = d² + t² + z², let A = asinh(t/√(d² + z²)), B = asinh(z/√(d² + t²)) and C =
 * atan(tz/dρ). The wall on that edge has ∫dS/ρ = tB + zA - dC, and its share of the top or bottom is dA + zC - |z|
 * atan(t/d), each taken between the limits. The potential is half the sum over the faces of ∫dS/ρ times their signed distance. An instance holds scratch space for one thread.
 */
final class Prism {
    private final double[] xs = new double[4];
    private final double[] ys = new double[4];
    private final double[] heightTerms = new double[4];

    /** Adds the prism over the cell centred at u, v, between two heights; it counts negative if they are reversed. */
    void add(LocalMap.Cursor map, double u, double v, double bottom, double top, Attraction sum) {
        for (int corner = 0; corner < 4; corner++) {
            map.at(u + (corner == 1 || corner == 2 ? 0.5 : -0.5), v + (corner < 2 ? -0.5 : 0.5));
            xs[corner] = map.x();
            ys[corner] = map.y();
            double distance2 = map.distance2();
            heightTerms[corner] = distance2 == 0 ? 0 : asinhDifference(bottom, top, distance2);
        }
        double turn = Math.signum(map.xu() * map.yv() - map.xv() * map.yu());
        double angle = 0;
        boolean outside = false;
        for (int from = 0; from < 4; from++) {
            int to = (from + 1) % 4;
            double dx = xs[to] - xs[from];
            double dy = ys[to] - ys[from];
            double length = Math.sqrt(dx * dx + dy * dy);
            double normalX = turn * dy / length;
            double normalY = -turn * dx / length;
            double d = normalX * xs[from] + normalY * ys[from];
            double t1 = (dx * xs[from] + dy * ys[from]) / length;
            double t2 = (dx * xs[to] + dy * ys[to]) / length;
            double wall = t2 * heightTerms[to] - t1 * heightTerms[from];
            for (int sign = -1; sign <= 1; sign += 2) {
                double z = sign < 0 ? bottom : top;
                double across2 = d * d + z * z;
                if (across2 > 0) {
                    double a = asinhDifference(t1, t2, across2);
                    double c = atanDifference(d, t1, t2, z);
                    wall += sign * (z * a - d * c);
                    sum.up -= sign * (d * a + z * c);
                    sum.potential += 0.5 * sign * z * (d * a + z * c);
                }
            }
            sum.potential += 0.5 * d * wall;
            sum.x -= normalX * wall;
            sum.y -= normalY * wall;
            outside |= d < 0;
            if (!outside && d > 0) {
                angle += Math.atan2(d * (t2 - t1), d * d + t1 * t2);
            }
        }
        // The angles under which the edges appear cancel unless the station is over the cell.
        sum.up += outside ? 0 : angle * (Math.abs(top) - Math.abs(bottom));
        sum.potential -= outside ? 0 : 0.5 * angle * (top * Math.abs(top) - bottom * Math.abs(bottom));
    }

    /** asinh(to/s) - asinh(from/s), given s². */
    static double asinhDifference(double from, double to, double across2) {
        return Math.log(plusHypotenuse(to, across2) / plusHypotenuse(from, across2));
    }

    /** t + √(t² + s²), rewritten for negative t, where the sum would cancel. */
    private static double plusHypotenuse(double t, double across2) {
        double hypotenuse = Math.sqrt(t * t + across2);
        return t >= 0 ? t + hypotenuse : across2 / (hypotenuse - t);
    }

    /** C at t2 minus C at t1, as one angle. */
    private static double atanDifference(double d, double t1, double t2, double z) {
        if (d == 0 || z == 0) {
            return 0;
        }
        double rho1 = Math.sqrt(d * d + t1 * t1 + z * z);
        double rho2 = Math.sqrt(d * d + t2 * t2 + z * z);
        return Math.atan2(z * d * (t2 * rho1 - t1 * rho2), d * d * rho1 * rho2 + t1 * t2 * z * z);
    }
}

package io.plumbline.earth;

/** GRS80's normal gravity at any height, in closed form (Heiskanen and Moritz, Physical Geodesy, section 2-8). */
public final class NormalGravity {
    /** In m³/s². */
    public static final double GM = 3.986005e14;

    /** U0 on the ellipsoid, in m²/s². */
    public static final double POTENTIAL = 62_636_860.850;

    private static final double J2 = 1.08263e-3;
    private static final double OMEGA = 7.292115e-5;
    private static final double A = Ellipsoid.GRS80.semiMajorAxis();
    private static final double FOCUS = A * Math.sqrt(Ellipsoid.GRS80.eccentricity2());
    private static final double B = A * Math.sqrt(1 - Ellipsoid.GRS80.eccentricity2());

    private NormalGravity() {}

    /** In m/s², at a height above the ellipsoid. Below it, this is the outer field continued downward. */
    public static double at(double sinLatitude, double height) {
        double normalRadius = A / Math.sqrt(1 - Ellipsoid.GRS80.eccentricity2() * sinLatitude * sinLatitude);
        double z = (normalRadius * (1 - Ellipsoid.GRS80.eccentricity2()) + height) * sinLatitude;
        double fromAxis2 = Math.pow(normalRadius + height, 2) * (1 - sinLatitude * sinLatitude);
        // The ellipsoidal coordinates u and β.
        double half = (fromAxis2 + z * z - FOCUS * FOCUS) / 2;
        double u2 = half + Math.hypot(half, FOCUS * z);
        double u = Math.sqrt(u2);
        double major2 = u2 + FOCUS * FOCUS;
        double sin2 = z * z / u2;
        double cos2 = fromAxis2 / major2;
        double spin = OMEGA * OMEGA;
        double down = GM / major2
                + spin
                        * A
                        * A
                        * FOCUS
                        / major2
                        * series(FOCUS / u, true)
                        / series(FOCUS / B, false)
                        * (sin2 / 2 - 1.0 / 6)
                - spin * u * cos2;
        double along = spin
                * (major2 - A * A * series(FOCUS / u, false) / series(FOCUS / B, false))
                * Math.sqrt(sin2 * cos2 / major2);
        return Math.hypot(down, along) / Math.sqrt((u2 + FOCUS * FOCUS * sin2) / major2);
    }

    /** The fully normalised coefficient of the attraction's potential, for an even degree. */
    public static double zonal(int degree) {
        int k = degree / 2;
        double e2 = Ellipsoid.GRS80.eccentricity2();
        return 3
                * Math.pow(-e2, k)
                * (1 - k + 5 * k * J2 / e2)
                / ((degree + 1) * (degree + 3) * Math.sqrt(2.0 * degree + 1));
    }

    /** q or q' at e = E/u, by their series, since the closed forms with arctangents cancel to six digits. */
    private static double series(double e, boolean derivative) {
        double sum = 0;
        for (int n = 10; n >= 1; n--) {
            sum = (derivative ? 6 : 2 * n * e) / ((2.0 * n + 1) * (2 * n + 3)) - e * e * sum;
        }
        return e * e * sum;
    }
}

package io.plumbline.earth;

/** Physical constants and units, defined once. */
public final class Earth {
    /** Newton's constant in m³/(kg s²), CODATA 2018. */
    public static final double G = 6.6743e-11;

    /** GRS80's mean radius in metres. */
    public static final double RADIUS = 6371008.7714;

    /** One milligal in m/s². */
    public static final double MILLIGAL = 1e-5;

    /** One arcsecond in radians. */
    public static final double ARCSECOND = Math.PI / (180 * 3600);

    /** The conventional gradient of normal gravity, in mGal/m. */
    public static final double FREE_AIR = 0.3086;

    private static final double EQUATORIAL_GRAVITY = 9.7803267715;
    private static final double SOMIGLIANA_K = 0.001931851353;

    private Earth() {}

    /** GRS80's normal gravity on the ellipsoid in m/s², by Somigliana's formula. */
    public static double normalGravity(double sinLatitude) {
        double sin2 = sinLatitude * sinLatitude;
        return EQUATORIAL_GRAVITY * (1 + SOMIGLIANA_K * sin2) / Math.sqrt(1 - Ellipsoid.GRS80.eccentricity2() * sin2);
    }
}

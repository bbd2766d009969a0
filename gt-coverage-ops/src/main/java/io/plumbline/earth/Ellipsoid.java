package io.plumbline.earth;

/** An ellipsoid of revolution, by its semi-major axis in metres and its first eccentricity squared. */
public record Ellipsoid(double semiMajorAxis, double eccentricity2) {
    public static final Ellipsoid GRS80 = new Ellipsoid(6378137, 0.00669438002290);

    /** The point on the surface at a longitude and a geodetic latitude in degrees. */
    public Vector3 position(double longitude, double latitude) {
        double sin = Math.sin(Math.toRadians(latitude));
        double normalRadius = semiMajorAxis / Math.sqrt(1 - eccentricity2 * sin * sin);
        double fromAxis = normalRadius * Math.cos(Math.toRadians(latitude));
        return new Vector3(
                fromAxis * Math.cos(Math.toRadians(longitude)),
                fromAxis * Math.sin(Math.toRadians(longitude)),
                normalRadius * (1 - eccentricity2) * sin);
    }

    /** The outward unit normal at a point on the surface; its z is the sine of the geodetic latitude. */
    public Vector3 up(Vector3 position) {
        return new Vector3(position.x(), position.y(), position.z() / (1 - eccentricity2)).unit();
    }
}

package io.plumbline.covariance;

import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;

/**
 * A place in the field. The models' sphere stands for the ellipsoid: a point keeps its geocentric direction, and its
 * height is scaled as its distances are, so that shapes are kept.
 *
 * @param position on the ellipsoid below it
 */
public record Site(Vector3 position, double height) {
    /** Of the sphere to which the models' parameters refer, in metres. */
    public static final double RADIUS = 6371000;

    /** Where the ellipsoid has that radius. */
    private static final double MEAN_LATITUDE = 35.4;

    /** A site for figures that belong to no place. */
    public static Site typical(double height) {
        return new Site(Ellipsoid.GRS80.position(0, MEAN_LATITUDE), height);
    }

    public Horizon horizon() {
        return Horizon.eastNorth(position.unit());
    }

    /** The site at the same height that is so many metres away. */
    public Site moved(double east, double north) {
        double distance = Math.hypot(east, north);
        if (distance == 0) {
            return this;
        }
        double angle = distance / position.length();
        return new Site(
                position.times(Math.cos(angle))
                        .plus(horizon().vector(east, north).times(Math.sin(angle) / angle)),
                height);
    }
}

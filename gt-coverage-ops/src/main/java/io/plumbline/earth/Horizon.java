package io.plumbline.earth;

/** A horizontal plane with right-handed unit axes: seen from above, y is a quarter turn anticlockwise from x. */
public record Horizon(Vector3 x, Vector3 y, Vector3 up) {

    /** The plane whose x axis is the horizontal part of a direction. */
    public static Horizon along(Vector3 direction, Vector3 up) {
        Vector3 y = up.cross(direction).unit();
        return new Horizon(y.cross(up), y, up);
    }

    /** The plane with x to the east and y to true north; on a pole, as seen along longitude 0. */
    public static Horizon eastNorth(Vector3 up) {
        boolean pole = Math.abs(up.x()) + Math.abs(up.y()) < 1e-12;
        return along(pole ? new Vector3(0, 1, 0) : new Vector3(-up.y(), up.x(), 0), up);
    }

    /** The vector with these components. */
    public Vector3 vector(double alongX, double alongY) {
        return x.times(alongX).plus(y.times(alongY));
    }
}

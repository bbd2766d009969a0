package io.plumbline.geoid;

import io.plumbline.covariance.Site;
import io.plumbline.earth.Earth;
import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.NormalGravity;

/** A place in degrees on GRS80, with its height above sea level. */
public record Spot(double longitude, double latitude, double height) {

    /** Whether it has all three. */
    public boolean isKnown() {
        return !Double.isNaN(longitude + height) && Math.abs(latitude) <= 90;
    }

    public Site site() {
        return new Site(Ellipsoid.GRS80.position(longitude, latitude), height);
    }

    /** Normal gravity there, in m/s². */
    double gamma() {
        return NormalGravity.at(Math.sin(Math.toRadians(latitude)), height);
    }

    /** In arcseconds: what the curvature of the normal plumb line adds to an observed xi. */
    public double plumbLineCurvature() {
        return 0.17 * height / 1000 * Math.sin(Math.toRadians(2 * latitude));
    }

    /** N - ζ in metres from the free-air anomaly in mGal: Weber's (E.9), with the simple Bouguer anomaly that Helmert's heights imply. */
    public double separation(double anomaly, double density) {
        return (anomaly * Earth.MILLIGAL - 2 * Math.PI * Earth.G * density * height) * height / gamma();
    }
}

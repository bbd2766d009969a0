package io.plumbline.terrain;

import io.plumbline.earth.Earth;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;

/**
 * A terrain correction at one point, NaN where there is none.
 *
 * @param gravity mGal, to be added to a simple Bouguer anomaly
 * @param xi the terrain's effect on the north component of the deflection, in arcseconds
 * @param eta the same for the east component
 * @param coverage the share of the cells within the radius that have a height
 */
public record Correction(double gravity, double xi, double eta, double coverage) {
    /** For a point off the DEM or on a void. */
    public static final Correction NONE = new Correction(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** The one place where sums get their units and signs. */
    static Correction of(Attraction sum, Horizon axes, double coverage, TerrainSettings settings) {
        if (coverage < 1 && settings.edges() == Edges.BLANK) {
            return new Correction(Double.NaN, Double.NaN, Double.NaN, coverage);
        }
        double scale = Earth.G * settings.density();
        Horizon compass = Horizon.eastNorth(axes.up());
        Vector3 pull = axes.vector(sum.x, sum.y);
        // A mass to the north pulls the plumb bob north, and so tilts the astronomic zenith south.
        double toArcseconds = -scale / Earth.normalGravity(axes.up().z()) / Earth.ARCSECOND;
        return new Correction(
                sum.up * scale / Earth.MILLIGAL,
                pull.dot(compass.y()) * toArcseconds + 0.0,
                pull.dot(compass.x()) * toArcseconds + 0.0,
                coverage);
    }

    public double get(TerrainQuantity quantity) {
        return switch (quantity) {
            case GRAVITY -> gravity;
            case XI -> xi;
            case ETA -> eta;
        };
    }
}

package io.plumbline.terrain;

import io.plumbline.earth.Earth;

/**
 * The result at one point, NaN where there is none.
 *
 * @param gravity mGal: a terrain correction, to be added to a simple Bouguer anomaly, or an effect, positive downward
 * @param xi the effect on the north component of the deflection, in arcseconds
 * @param eta the same for the east component
 * @param zeta the effect on the height anomaly, in metres
 * @param coverage the share of the cells within the radius that have a height
 */
public record Correction(double gravity, double xi, double eta, double zeta, double coverage) {
    /** For a point off the DEM or on a void. */
    public static final Correction NONE = new Correction(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** The one place where sums, times density and to the east and north, get their units and signs. */
    static Correction of(Attraction sum, double sinLatitude, double coverage, TerrainModel model) {
        if (coverage < 1 && model.settings().edges() == Edges.BLANK) {
            return new Correction(Double.NaN, Double.NaN, Double.NaN, Double.NaN, coverage);
        }
        double overGravity = Earth.G / Earth.normalGravity(sinLatitude);
        // A mass to the north pulls the plumb bob north, and so tilts the astronomic zenith south.
        return new Correction(
                (model.masses().reduction() == null ? sum.up : -sum.up) * Earth.G / Earth.MILLIGAL + 0.0,
                -sum.y * overGravity / Earth.ARCSECOND + 0.0,
                -sum.x * overGravity / Earth.ARCSECOND + 0.0,
                sum.potential * overGravity,
                coverage);
    }

    public double get(EffectQuantity quantity) {
        return switch (quantity) {
            case GRAVITY -> gravity;
            case XI -> xi;
            case ETA -> eta;
            case ZETA -> zeta;
        };
    }
}

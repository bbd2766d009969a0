package io.plumbline.geoid;

import io.plumbline.covariance.FieldQuantity;

/** One part of the field at a place: the anomaly in mGal, deflections in arcseconds, and the height anomaly in metres. */
public record FieldValue(double gravity, double xi, double eta, double zeta) {

    public static final FieldValue ZERO = new FieldValue(0, 0, 0, 0);
    public static final FieldValue UNKNOWN = new FieldValue(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public FieldValue plus(FieldValue other) {
        return new FieldValue(gravity + other.gravity, xi + other.xi, eta + other.eta, zeta + other.zeta);
    }

    public double get(FieldQuantity quantity) {
        return switch (quantity) {
            case GRAVITY -> gravity;
            case XI -> xi;
            case ETA -> eta;
            case ZETA -> zeta;
            case TZZ -> Double.NaN;
        };
    }
}

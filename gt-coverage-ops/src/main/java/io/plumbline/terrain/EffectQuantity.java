package io.plumbline.terrain;

/** What a band of a terrain effect holds. */
public enum EffectQuantity {
    /** Gravity, in mGal. */
    GRAVITY,
    /** The north component of the deflection of the vertical, in arcseconds. */
    XI,
    /** The east component, in arcseconds. */
    ETA,
    /** The height anomaly, in metres. */
    ZETA;

    /** What a tolerance of 1 allows, in this quantity's unit. */
    double perTolerance() {
        return this == ZETA ? 0.1 : 1;
    }
}

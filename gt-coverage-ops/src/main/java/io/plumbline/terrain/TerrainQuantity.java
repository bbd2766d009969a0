package io.plumbline.terrain;

/** What a band of a terrain grid holds. */
public enum TerrainQuantity {
    /** Gravity, in mGal. */
    GRAVITY,
    /** The north component of the deflection of the vertical, in arcseconds. */
    XI,
    /** The east component, in arcseconds. */
    ETA
}

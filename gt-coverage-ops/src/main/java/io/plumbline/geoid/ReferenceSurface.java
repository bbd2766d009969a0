package io.plumbline.geoid;

/** The surface whose height above the ellipsoid is computed. */
public enum ReferenceSurface {
    /** For normal heights. */
    QUASIGEOID,
    /** For Helmert's orthometric heights. */
    GEOID
}

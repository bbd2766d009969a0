package io.plumbline.surface;

/** The classic models of what a height datum differs by from a geoid. */
public enum DatumFit {
    /** None: a surface with a kernel. */
    NONE,
    /** A constant. */
    BIAS,
    /** A constant and slopes to the east and north. */
    TILT,
    /** a0 + a1 cos φ cos λ + a2 cos φ sin λ + a3 sin φ. */
    FOUR_PARAMETER,
    /** The same, plus a4 sin² φ. */
    FIVE_PARAMETER
}

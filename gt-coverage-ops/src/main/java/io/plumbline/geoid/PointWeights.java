package io.plumbline.geoid;

/** Pock's weights for the points of a joint fit (8.4). */
public enum PointWeights {
    /** All alike. */
    UNIFORM,
    /** Less for large misfits of the correction surface. */
    CLASSIC,
    /** Less for large errors of that surface when the point is left out. */
    LEAVE_ONE_OUT
}

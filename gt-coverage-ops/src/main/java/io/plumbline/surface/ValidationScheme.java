package io.plumbline.surface;

/** Which points are left out together in cross-validation. */
public enum ValidationScheme {
    /** Each alone. */
    LEAVE_ONE_OUT,
    /** Each of some random, equal parts. */
    K_FOLD,
    /** Random parts of that size, until every point has been in one. */
    RANDOM_SUBSAMPLING,
    /** Each of some compact regions with equal numbers of points. */
    SPATIAL_BLOCKS
}

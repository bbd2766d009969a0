package io.plumbline.earth;

/** The measures of a point's place in the gravity field. Each height is the geopotential number over some gravity. */
public enum HeightKind {
    GEOPOTENTIAL,
    /** Over the mean gravity along the plumb line. */
    ORTHOMETRIC,
    /** Over the mean normal gravity between ellipsoid and telluroid. */
    NORMAL,
    /** Over normal gravity at 45°. */
    DYNAMIC
}

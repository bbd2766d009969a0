package io.plumbline.terrain;

/** Which cells count. */
public enum TerrainExtent {
    /** Those within the radius of each station. */
    RADIUS,
    /** All, so that every station sees the same masses. */
    WHOLE
}

package io.plumbline.geoid;

/** The kind of the levelled heights of GNSS/levelling points. */
public enum HeightSystem {
    /** Above the quasigeoid. */
    NORMAL,
    /** Above the geoid. */
    ORTHOMETRIC,
    /** Above neither; a fit leads to them as they are. */
    LEGACY
}

package io.plumbline.geoid;

/** The masses that are removed and restored. */
public enum GeoidReduction {
    /** The terrain that the global model does not hold. */
    RTM,
    /** The same, with its isostatic roots. */
    AIRY,
    /** None. */
    NONE
}

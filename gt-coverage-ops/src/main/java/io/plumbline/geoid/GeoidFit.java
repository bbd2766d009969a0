package io.plumbline.geoid;

/** What is done with GNSS/levelling points. */
public enum GeoidFit {
    /** They only validate. */
    NONE,
    /** A correction surface is added to the finished geoid. */
    AFTER,
    /** What that surface leaves is collocated together with the observations. */
    JOINT
}

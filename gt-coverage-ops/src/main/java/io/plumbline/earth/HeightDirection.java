package io.plumbline.earth;

/** Which way heights are converted with a geoid N. */
public enum HeightDirection {
    /** H = h - N. */
    TO_PHYSICAL,
    /** h = H + N. */
    TO_ELLIPSOIDAL
}

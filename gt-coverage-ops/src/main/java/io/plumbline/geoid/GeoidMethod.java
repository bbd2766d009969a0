package io.plumbline.geoid;

/** How the residual height anomaly is computed. */
public enum GeoidMethod {
    /** COLLOCATION where one system holds all observations, and else STOKES. */
    AUTO,
    /** One system, with the observations thinned if they are too many. */
    COLLOCATION,
    /** Gridding, and Stokes's integral by FFT. */
    STOKES
}

package io.plumbline.demaccuracy;

/** The ways to a height between the nodes (Tempfli, 3.1.2). On a raster, each is applied along both axes. */
public enum Interpolation {
    /** Between two nodes. */
    LINEAR,
    /** Through four nodes; on a raster, with slopes from central differences. */
    CUBIC,
    /** Prediction from eight nodes with a Gaussian covariance. */
    LEAST_SQUARES,
    /** The same, with 30% of the variance taken for noise. */
    LEAST_SQUARES_FILTERED,
    /** A Gaussian mean of eight nodes. */
    MOVING_AVERAGE,
    /** A sinc under a Gaussian window, over eight nodes. */
    KRATKY,
    /** Another of them to a denser grid, and LINEAR within that. */
    TWO_STAGE
}

package io.plumbline.covariance;

/** The families of covariance functions. */
public enum CovarianceModel {
    /** C0 / (1 + (r/d)²), for one quantity. */
    HIRVONEN,
    /** C0 exp(-r²/2d²), for one quantity. */
    GAUSSIAN,
    /** A Gaussian for the potential, from which all others follow. */
    REILLY,
    /** Degree variances of gravity A (n - 1) / ((n - 2)(n + 24)) sⁿ⁺², from which all others follow. */
    TSCHERNING_RAPP;

    /** Whether it relates different quantities and heights. */
    public boolean isHarmonic() {
        return this == REILLY || this == TSCHERNING_RAPP;
    }
}

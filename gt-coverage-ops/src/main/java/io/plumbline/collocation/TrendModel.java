package io.plumbline.collocation;

/** The parameters that are estimated beside the signal. */
public enum TrendModel {
    /** None. */
    NONE,
    /** A mean of each quantity that was observed. Mean deflections tilt the height anomaly. */
    MEAN,
    /** Planes for the anomalies and the height anomaly. */
    PLANE,
    /** A constant error of each kind of data, which predictions are free of. */
    BIAS,
    /** As MEAN, but with a + bH for the anomalies. */
    HEIGHT
}

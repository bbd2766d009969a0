package io.plumbline.globalmodel;

/** What a global model gives, against GRS80's normal field. */
public enum GlobalQuantity {
    /** The gravity anomaly in mGal. */
    GRAVITY,
    /** The gravity disturbance in mGal. */
    DISTURBANCE,
    /** The north component of the deflection in arcseconds. */
    XI,
    /** Its east component. */
    ETA,
    /** The height anomaly in metres. */
    ZETA
}

package io.plumbline.covariance;

/** What is observed or predicted of the disturbing potential. */
public enum FieldQuantity {
    /** The gravity anomaly in mGal. */
    GRAVITY("g", "mGal"),
    /** The north component of the deflection in arcseconds. */
    XI("xi", "arcsec"),
    /** Its east component. */
    ETA("eta", "arcsec"),
    /** The height anomaly in metres. */
    ZETA("zeta", "m"),
    /** The second vertical derivative of the potential in Eötvös, 0.1 mGal/km. */
    TZZ("tzz", "E");

    private final String suffix;
    private final String unit;

    FieldQuantity(String suffix, String unit) {
        this.suffix = suffix;
        this.unit = unit;
    }

    /** How the names of its columns and bands end. */
    public String suffix() {
        return suffix;
    }

    public String unit() {
        return unit;
    }
}

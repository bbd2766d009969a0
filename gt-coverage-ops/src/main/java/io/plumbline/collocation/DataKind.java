package io.plumbline.collocation;

import io.plumbline.covariance.FieldQuantity;

/** The kinds of observation, each of which has its own noise. */
public enum DataKind {
    ANOMALY("anomaly", FieldQuantity.GRAVITY),
    DEFLECTION("deflection", FieldQuantity.XI),
    GEOID_HEIGHT("geoidHeight", FieldQuantity.ZETA),
    DIFFERENCE("difference", FieldQuantity.ZETA);

    private final String key;
    private final FieldQuantity quantity;

    DataKind(String key, FieldQuantity quantity) {
        this.key = key;
        this.quantity = quantity;
    }

    /** The name of its noise in inputs, reports and stored models. */
    public String sigmaName() {
        return key + "Sigma";
    }

    /** Its quantity, or the first of them. */
    public FieldQuantity quantity() {
        return quantity;
    }
}

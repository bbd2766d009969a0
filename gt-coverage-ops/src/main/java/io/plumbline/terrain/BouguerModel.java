package io.plumbline.terrain;

/** The shape of the layer that a simple Bouguer anomaly takes away. */
public enum BouguerModel {
    /** An infinite flat plate. */
    PLATE,
    /** A spherical cap out to 166.7 km. */
    CAP
}

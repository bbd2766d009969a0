package io.plumbline.terrain;

/** Which masses a terrain effect is that of. */
public enum Reduction {
    /** Those between sea level and the terrain, and the deficit of water. */
    TOPOGRAPHY,
    /** The topography, and a root below the crust that balances it. */
    AIRY,
    /** The topography, and a change of density down to a depth of compensation that balances it. */
    PRATT,
    /** Those between a smooth reference surface and the terrain. */
    RTM
}

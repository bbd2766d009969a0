package io.plumbline.earth;

/** How the mean gravity along the plumb line, between a point and the geoid, is estimated. */
public enum MeanGravity {
    /** From the normal gradient and a plate of a given density. */
    HELMERT,
    /** The same with the usual density: g + 0.0424 mGal/m × H. */
    PREY,
    /** The mean of gravity at the point and on the geoid below it. */
    MADER;

    private static final double PREY_GRADIENT = 0.0424;

    /** In mGal, like both gravities; the density is in kg/m³ and the height in metres. */
    public double at(double gravity, double height, double density, double onGeoid) {
        return switch (this) {
            case HELMERT -> gravity + (Earth.FREE_AIR / 2 - 2 * Math.PI * Earth.G * density / Earth.MILLIGAL) * height;
            case PREY -> gravity + PREY_GRADIENT * height;
            case MADER -> (gravity + onGeoid) / 2;
        };
    }
}

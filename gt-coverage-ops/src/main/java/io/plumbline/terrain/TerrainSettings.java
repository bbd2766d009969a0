package io.plumbline.terrain;

import io.plumbline.earth.Earth;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;

/**
 * The mass model and the accuracy of a terrain correction, checked.
 *
 * @param radius metres on the ellipsoid
 * @param density kg/m³
 * @param tolerance mGal, and as many arcseconds
 */
public record TerrainSettings(
        double radius,
        double density,
        TerrainSurface surface,
        boolean curvature,
        Edges edges,
        TerrainMethod method,
        double tolerance) {

    private static final double WIDEST_RADIUS = 1e6;
    private static final double LEAST_DENSITY = 100;
    private static final double GREATEST_DENSITY = 23000;
    private static final double TIGHTEST_TOLERANCE = 1e-4;
    private static final double LOOSEST_TOLERANCE = 10;

    public TerrainSettings {
        if (!(radius > 0 && radius <= WIDEST_RADIUS)) {
            throw new BadInputException("`radius` is " + Text.number(radius) + "; give a distance in metres above 0"
                    + " and up to " + Text.number(WIDEST_RADIUS) + ", such as 20000.");
        }
        if (!(density >= LEAST_DENSITY && density <= GREATEST_DENSITY)) {
            boolean grams = density >= LEAST_DENSITY / 1000 && density <= GREATEST_DENSITY / 1000;
            throw new BadInputException("`density` is " + Text.number(density)
                    + (grams
                            ? ", which looks like g/cm3; give it in kg/m3, as " + Text.number(density * 1000) + "."
                            : "; give it in kg/m3, from " + Text.number(LEAST_DENSITY) + " to "
                                    + Text.number(GREATEST_DENSITY) + ", such as 2670."));
        }
        if (!(tolerance >= TIGHTEST_TOLERANCE && tolerance <= LOOSEST_TOLERANCE)) {
            throw new BadInputException("`tolerance` is " + Text.number(tolerance) + "; give it in mGal, from "
                    + Text.number(TIGHTEST_TOLERANCE) + " to " + Text.number(LOOSEST_TOLERANCE)
                    + ", or set `method` to PRISM for the plain sum.");
        }
    }

    /** How far the Earth's curvature lowers a mass at a squared distance. */
    double drop(double distance2) {
        return curvature ? distance2 * (0.5 / Earth.RADIUS) : 0;
    }
}

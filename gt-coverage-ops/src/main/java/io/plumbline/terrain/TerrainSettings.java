package io.plumbline.terrain;

import io.plumbline.earth.Earth;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;

/**
 * How the terrain is summed, checked.
 *
 * @param radius metres on the ellipsoid
 * @param comerConstant metres, for method COMER
 * @param tolerance mGal, and as many arcseconds
 */
public record TerrainSettings(
        double radius,
        TerrainSurface surface,
        boolean curvature,
        Edges edges,
        TerrainMethod method,
        double tolerance,
        double comerConstant) {

    public static final double WIDEST_RADIUS = 1e6;

    /** For residual terrain, whose far parts all but cancel. At that distance the formula for curvature is off by 3%. */
    public static final double WIDEST_RESIDUAL = 3e6;

    private static final double TIGHTEST_TOLERANCE = 1e-4;
    private static final double LOOSEST_TOLERANCE = 10;

    public TerrainSettings {

        if (!(comerConstant >= 0 && comerConstant <= WIDEST_RADIUS)) {
            throw new BadInputException("`comerConstant` is " + Text.number(comerConstant)
                    + "; give it in metres, from 0 up, or leave it to be fitted.");
        }
        if (!(tolerance >= TIGHTEST_TOLERANCE && tolerance <= LOOSEST_TOLERANCE)) {
            throw new BadInputException("`tolerance` is " + Text.number(tolerance) + "; give it in mGal, from "
                    + Text.number(TIGHTEST_TOLERANCE) + " to " + Text.number(LOOSEST_TOLERANCE)
                    + ", or set `method` to PRISM for the plain sum.");
        }
    }

    /** A radius that a user gave. */
    public static double checked(double radius) {
        if (!(radius > 0 && radius <= WIDEST_RADIUS)) {
            throw new BadInputException(
                    "`radius` is " + Text.number(radius) + "; give a distance in metres above 0 and up to "
                            + Text.number(WIDEST_RADIUS) + ", such as 20000.");
        }
        return radius;
    }

    /** How far the Earth's curvature lowers a mass at a squared distance. */
    double drop(double distance2) {
        return curvature ? distance2 * (0.5 / Earth.RADIUS) : 0;
    }

    public TerrainSettings withRadius(double other) {
        return new TerrainSettings(other, surface, curvature, edges, method, tolerance, comerConstant);
    }

    TerrainSettings with(TerrainSurface other) {
        return new TerrainSettings(radius, other, curvature, edges, method, tolerance, comerConstant);
    }

    TerrainSettings with(Edges other) {
        return new TerrainSettings(radius, surface, curvature, other, method, tolerance, comerConstant);
    }

    TerrainSettings with(TerrainMethod other) {
        return new TerrainSettings(radius, surface, curvature, edges, other, tolerance, comerConstant);
    }

    public TerrainSettings withComerConstant(double other) {
        return new TerrainSettings(radius, surface, curvature, edges, method, tolerance, other);
    }
}

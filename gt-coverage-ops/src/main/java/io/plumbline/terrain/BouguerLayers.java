package io.plumbline.terrain;

import io.plumbline.earth.Earth;
import io.plumbline.linalg.GaussLegendre;

/**
 * Flat or spherical layers of rock and water at a station. Rock that is missing below sea level counts as if it lay
 * below the station, as normal gravity does there.
 *
 * @param height of the station
 * @param bed of the rock
 * @param top of the water; both are the station's height on land
 */
public record BouguerLayers(double height, double bed, double top) {
    /** The outer edge of Hayford's zone O. */
    public static final double CAP_RADIUS = 166_735;

    /** Their attraction in mGal. Between the water and a station above it there is rock, as a terrain correction expects. */
    public double attraction(BouguerModel model, double density, double waterDensity) {
        double middle = Math.max(bed, Math.min(height, top));
        double foot = Math.min(height, bed);
        double sum = density
                        * (layer(model, 0, foot, 1)
                                + layer(model, foot, bed, -1)
                                + layer(model, top, Math.max(top, height), 1))
                + waterDensity * (layer(model, bed, middle, 1) + layer(model, middle, top, -1));
        return 2 * Math.PI * Earth.G * sum / Earth.MILLIGAL;
    }

    /**
     * The thickness of a plate that attracts as much. A shell of radius r within the cap's angle ψ gives, at radius p on
     * its axis and a distance l from its rim, (r/p)² (side + (r - p cos ψ)/l).
     *
     * @param side 1 below the station, -1 above
     */
    private double layer(BouguerModel model, double from, double to, int side) {
        if (model == BouguerModel.PLATE) {
            return side * (to - from);
        }
        double p = Earth.RADIUS + height;
        double angle = CAP_RADIUS / Earth.RADIUS;
        GaussLegendre rule = GaussLegendre.of(4);
        double sum = 0;
        for (int i = 0; i < rule.nodes().length; i++) {
            double r = Earth.RADIUS + from + (to - from) * rule.nodes()[i];
            double along = r - p * Math.cos(angle);
            sum += rule.weights()[i] * r * r / (p * p) * (side + along / Math.hypot(along, p * Math.sin(angle)));
        }
        return (to - from) * sum;
    }
}

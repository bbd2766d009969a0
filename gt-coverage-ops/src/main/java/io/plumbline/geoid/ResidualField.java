package io.plumbline.geoid;

import io.plumbline.earth.Earth;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * What the global model and the terrain leave of the field, to first order in height.
 *
 * @param potential at the nodes, continued to the level, in mGal × metres
 * @param anomalies at the nodes, in mGal
 * @param level in metres
 */
record ResidualField(Lattice lattice, double[] potential, double[] anomalies, double level) {

    /** The step for a slope, in those of the lattice. */
    private static final double STEP = 0.05;

    /** From values at the nodes' own heights. */
    static ResidualField onTerrain(
            Lattice lattice, double[] zetas, double[] anomalies, double[] heights, double level) {
        double[] potential = new double[zetas.length];
        Arrays.setAll(
                potential,
                i -> zetas[i] * lattice.spot(i, heights[i]).gamma() / Earth.MILLIGAL
                        + anomalies[i] * (heights[i] - level));
        return new ResidualField(lattice, potential, anomalies, level);
    }

    /** The deflections are the slopes of the height anomaly, which for Stokes's integral is that of Vening Meinesz (Weber, A.30). */
    FieldValue at(Spot spot) {
        if (!spot.isKnown()) {
            return FieldValue.UNKNOWN;
        }
        double column = lattice.column(spot);
        double row = lattice.row(spot);
        double scale = Earth.MILLIGAL / spot.gamma();
        DoubleBinaryOperator zeta = (east, north) -> {
            Lattice.Stencil around = lattice.at(column + east, row + north);
            return scale * (around.of(potential) - around.of(anomalies) * (spot.height() - level));
        };
        double[] steps = lattice.steps(spot.latitude());
        return new FieldValue(
                lattice.at(column, row).of(anomalies),
                (zeta.applyAsDouble(0, -STEP) - zeta.applyAsDouble(0, STEP)) / (2 * STEP * steps[1] * Earth.ARCSECOND),
                (zeta.applyAsDouble(-STEP, 0) - zeta.applyAsDouble(STEP, 0)) / (2 * STEP * steps[0] * Earth.ARCSECOND),
                zeta.applyAsDouble(0, 0));
    }
}

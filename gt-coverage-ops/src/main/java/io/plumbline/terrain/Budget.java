package io.plumbline.terrain;

import io.plumbline.earth.Earth;

/**
 * The error that an approximation may make, as an integral in metres: times Gρ it is an attraction. A horizontal
 * integral may err {@link #HORIZONTAL} times as much, since an arcsecond is 4.7 mGal.
 */
record Budget(double metres) {
    static final double HORIZONTAL = Earth.ARCSECOND * Earth.normalGravity(0) / Earth.MILLIGAL;

    /** All usual rocks get the same approximations, so that results scale exactly with density. */
    private static final double USUAL_DENSITY = 3500;

    static Budget of(TerrainSettings settings) {
        return new Budget(
                settings.tolerance() * Earth.MILLIGAL / (Earth.G * Math.max(settings.density(), USUAL_DENSITY)));
    }

    Budget share(double fraction) {
        return new Budget(metres * fraction);
    }

    /**
     * From how many cell sizes on a fourth-order rule will do for every cell. Such a rule errs by up to 0.13 a (a/r)⁵
     * for a cell of size a, which sums to 0.28 a/n³ beyond n cells.
     */
    double fourthOrderCells(double cellSize) {
        return Math.max(2, Math.cbrt(0.28 * cellSize / metres));
    }
}

package io.plumbline.terrain;

import io.plumbline.earth.Earth;

/**
 * The error that an approximation may make, as an integral in metres: times Gρ it is an attraction. A horizontal
 * integral may err {@link #HORIZONTAL} times as much, since an arcsecond is 4.7 mGal.
 */
record Budget(double metres) {
    static final double HORIZONTAL = Earth.ARCSECOND * Earth.normalGravity(0) / Earth.MILLIGAL;

    /** The same for the potential, in metres: 1 mGal of tolerance stands for 0.1 m of height anomaly. */
    static final double POTENTIAL = 0.1 * Earth.normalGravity(0) / Earth.MILLIGAL;

    /** All usual rocks get the same approximations, so that results scale exactly with density. */
    private static final double USUAL_DENSITY = 3500;

    static Budget of(double tolerance, double density) {
        return new Budget(tolerance * Earth.MILLIGAL / (Earth.G * Math.max(density, USUAL_DENSITY)));
    }

    /** The largest component of an error, as an upward one that is as bad. */
    static double size(Attraction error) {
        return Math.max(
                Math.abs(error.up),
                Math.max(Math.hypot(error.x, error.y) / HORIZONTAL, Math.abs(error.potential) / POTENTIAL));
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

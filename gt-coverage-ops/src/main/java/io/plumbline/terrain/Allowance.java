package io.plumbline.terrain;

/**
 * What the groups of a station's sum may err by.
 *
 * @param within for {@link CellGroup#error}, so that every doubling of the distance gets an equal share
 * @param onRim for {@link CellGroup#partError}, times the size of a group over its distance
 */
record Allowance(double within, double onRim) {
    /**
     * The estimates of error are bounds in the worst direction, and the errors of hundreds of groups have either sign. On
     * the hardest terrains of the tests these factors leave the sum within a tenth of the tolerance.
     */
    private static final double CANCELLING = 24;

    private static final double RIM_CANCELLING = 2;

    /** For the groups between two distances. */
    static Allowance of(Budget budget, double nearest, double radius) {
        return new Allowance(
                CANCELLING * budget.share(0.5).metres() / (2 * Math.PI * Math.max(1, Math.log(radius / nearest))),
                RIM_CANCELLING * budget.share(0.2).metres() / Math.PI);
    }

    /** How much a horizontal error counts beside an upward one. The potential errs by about the horizontal error times the distance. */
    static double lever(double distance, boolean potential) {
        return potential && distance * Budget.HORIZONTAL > Budget.POTENTIAL
                ? distance / Budget.POTENTIAL
                : 1 / Budget.HORIZONTAL;
    }
}

package io.plumbline.globalmodel;

import java.util.Arrays;
import java.util.Optional;

/** How much of the permanent tide a model holds. */
public enum TideSystem {
    /** None. */
    TIDE_FREE(0),
    /** The Earth's lasting deformation by it, with a Love number of 0.3. */
    ZERO_TIDE(0.3),
    /** That, and the attraction of the Sun and the Moon. */
    MEAN_TIDE(1.3);

    /** The permanent tide's own potential as a normalised C20. */
    private static final double PERMANENT = -1.3914e-8;

    /** The Earth's tide-free C20 in recent decades, and how far models are from it. */
    private static final double USUAL = -4.841653e-4;

    private static final double SCATTER = 1e-9;

    private final double share;

    TideSystem(double share) {
        this.share = share;
    }

    /** What it adds to the tide-free C20. */
    double c20() {
        return share * PERMANENT;
    }

    /** The one that a C20 shows. */
    static Optional<TideSystem> shownBy(double c20) {
        return Arrays.stream(values())
                .filter(system -> Math.abs(c20 - USUAL - system.c20()) < SCATTER)
                .findFirst();
    }
}

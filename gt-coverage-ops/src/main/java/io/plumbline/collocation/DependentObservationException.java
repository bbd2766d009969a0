package io.plumbline.collocation;

import java.util.List;

/** A covariance matrix that is not positive definite, with the observations that make it so. */
public final class DependentObservationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Observation> observations;

    DependentObservationException(List<Observation> observations) {
        super("An observation depends on the others.");
        this.observations = observations;
    }

    /** The one that the earlier ones determine, and then those of them that are most like it. */
    public List<Observation> observations() {
        return observations;
    }
}

package io.plumbline.collocation;

import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Functional;
import io.plumbline.covariance.Site;
import java.util.Map;

/**
 * One observed value.
 *
 * @param sigma of its noise; NaN where that is not known
 */
public record Observation(DataKind kind, Functional functional, double value, double sigma) {
    /** With the noise of its kind, if it has none of its own. */
    public Observation orNoise(Map<DataKind, Double> noise) {
        return Double.isNaN(sigma)
                ? new Observation(kind, functional, value, noise.getOrDefault(kind, Double.NaN))
                : this;
    }

    public FieldQuantity quantity() {
        return functional.quantity();
    }

    public Site site() {
        return functional.site();
    }

    public Observation less(double part) {
        return new Observation(kind, functional, value - part, sigma);
    }
}

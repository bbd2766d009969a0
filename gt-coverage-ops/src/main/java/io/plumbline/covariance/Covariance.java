package io.plumbline.covariance;

/** A covariance function, in the product of the quantities' units. Thread-safe. */
public interface Covariance {
    /** For quantities that the model has, at heights above its floor. */
    double between(Probe a, Probe b);

    default double between(Functional a, Functional b) {
        if (a.probes().length == 1 && b.probes().length == 1) {
            return between(a.probes()[0], b.probes()[0]);
        }
        double sum = 0;
        for (Probe first : a.probes()) {
            for (Probe second : b.probes()) {
                sum += between(first, second);
            }
        }
        return sum;
    }

    /** Between a quantity and another that is so many metres north of it, so that XI is longitudinal and ETA transverse. */
    default double apart(FieldQuantity south, FieldQuantity north, double distance, double height) {
        Site site = Site.typical(height);
        return between(new Probe(south, site, 1), new Probe(north, site.moved(0, distance), 1));
    }

    default double variance(FieldQuantity quantity, double height) {
        return apart(quantity, quantity, 0, height);
    }
}

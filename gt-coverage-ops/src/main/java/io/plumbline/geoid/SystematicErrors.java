package io.plumbline.geoid;

import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Probe;
import io.plumbline.covariance.Site;

/**
 * A covariance with the errors that observations share. Without them, dense gravity would seem to tell long waves better
 * than satellites do. Anomalies get a function of reciprocal distance, whose degree variances are level over the degrees of satellite
 * models; each component of the deflections gets one error in common.
 *
 * @param gravity the standard deviation of the anomalies' shared error, in mGal
 */
public record SystematicErrors(Covariance signal, double gravity) implements Covariance {

    /** In metres. The function has fallen to half at 11 km, a tenth of a degree. */
    private static final double DISTANCE = 6400;

    /** In arcseconds, as from a star catalogue or a clock. */
    private static final double DEFLECTION = 0.2;

    /** The degree variance in mGal², for a standard deviation. */
    public static double degreeVariance(double gravity, int degree) {
        double rate = DISTANCE / Site.RADIUS;
        return gravity * gravity * rate * Math.exp(-rate * degree);
    }

    @Override
    public double between(Probe a, Probe b) {
        double own = signal.between(a, b);
        if (a.quantity() != b.quantity() || a.quantity() == FieldQuantity.ZETA) {
            return own;
        }
        double weight = a.weight() * b.weight();
        if (a.quantity() != FieldQuantity.GRAVITY) {
            return own + weight * DEFLECTION * DEFLECTION;
        }
        return own
                + weight
                        * gravity
                        * gravity
                        / Math.sqrt(1 + a.chord2(b) * (Site.RADIUS * Site.RADIUS / (DISTANCE * DISTANCE)));
    }
}

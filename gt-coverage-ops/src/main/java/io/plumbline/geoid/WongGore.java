package io.plumbline.geoid;

import io.plumbline.covariance.Site;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stokes's function less its low degrees, which are left to the global model. They fade in along a straight line, since a
 * sharp cut would make the function ring far beyond the data.
 *
 * @param degree the last that is taken out wholly
 * @param whole the first that is kept wholly
 */
public record WongGore(int degree, int whole) {

    /** The fade is an octave wide, unless the model ends before. */
    public static WongGore of(int degree, int modelDegree) {
        return new WongGore(degree, Math.max(degree + 1, Math.min(2 * degree, modelDegree + 1)));
    }

    /**
     * The degree that gives model and anomalies equal weight where their errors are equal. Waves four times as long as
     * the region are the model's in any case.
     *
     * @param errorVariances the model's, from degree 2; empty if they are not known
     * @param systematic as in {@link SystematicErrors}
     * @param extent of the observations, in metres
     */
    public static int usualDegree(List<Double> errorVariances, double systematic, double extent, int modelDegree) {
        long better = IntStream.range(0, errorVariances.size())
                .filter(k -> errorVariances.get(k) < SystematicErrors.degreeVariance(systematic, k + 2))
                .count();
        double equal = Math.max((double) better + 1, Math.PI / 2 * Site.RADIUS / extent);
        return (int) Math.max(1, Math.min(modelDegree / 2.0, Math.rint(equal * 2 / 3)));
    }

    /** The function times s, for s = sin ψ/2. That product is 1 at the origin. */
    double timesSine(double s) {
        if (s == 0) {
            return 1;
        }
        double cos = 1 - 2 * s * s;
        double sum = 1 / s - 6 * s + 1 - 5 * cos - 3 * cos * Math.log(s + s * s);
        double before = 1;
        double legendre = cos;
        for (int n = 2; n < whole; n++) {
            double next = ((2 * n - 1) * cos * legendre - (n - 1) * before) / n;
            before = legendre;
            legendre = next;
            sum -= Math.min(1, (double) (whole - n) / (whole - degree)) * (2 * n + 1) / (n - 1) * legendre;
        }
        return s * sum;
    }
}

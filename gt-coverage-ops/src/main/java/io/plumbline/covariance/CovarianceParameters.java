package io.plumbline.covariance;

import io.plumbline.earth.Vector3;
import java.util.List;

/**
 * A covariance model, as it is stored.
 *
 * @param quantity the one that HIRVONEN and GAUSSIAN are for; GRAVITY for the others
 * @param amplitude the variance of that quantity at height zero; for TSCHERNING_RAPP, A
 * @param shape the distance d in metres; for TSCHERNING_RAPP, s at height zero
 * @param degree for TSCHERNING_RAPP, the last that was removed
 * @param errorVariances of gravity in mGal², from degree 2 to that one at most
 * @param errorSlope if above 0, the degree variances of gravity up to that degree also rise as this power of n to meet the others
 */
public record CovarianceParameters(
        CovarianceModel model,
        FieldQuantity quantity,
        double amplitude,
        double shape,
        int degree,
        List<Double> errorVariances,
        double errorSlope) {
    public static final int HIGHEST_DEGREE = 20_000;

    /** REILLY's series has more terms the shorter its distance is. */
    public static final double SHORTEST_REILLY = 200;

    /** The longest distance d of any model. */
    public static final double LONGEST = 1e6;

    /** In metres: covariances grow without bound towards the sphere on which a series diverges. */
    private static final double CLEARANCE = 1;

    /** Any model but TSCHERNING_RAPP. */
    public static CovarianceParameters of(
            CovarianceModel model, FieldQuantity quantity, double variance, double distance) {
        return new CovarianceParameters(model, quantity, variance, distance, 0, List.of(), 0);
    }

    /** By the depth of its Bjerhammar sphere below height zero, in metres. */
    public static CovarianceParameters tscherningRapp(
            double amplitude, double depth, int degree, List<Double> errorVariances, double errorSlope) {
        return new CovarianceParameters(
                CovarianceModel.TSCHERNING_RAPP,
                FieldQuantity.GRAVITY,
                amplitude,
                Math.pow(1 - depth / Site.RADIUS, 2),
                degree,
                errorVariances,
                errorSlope);
    }

    /** With the amplitude that gives a quantity this variance at a height, the error degree variances aside. */
    public CovarianceParameters withVariance(FieldQuantity of, double variance, double height) {
        double unit = new CovarianceParameters(model, quantity, 1, shape, degree, List.of(), errorSlope)
                .function()
                .variance(of, height);
        return new CovarianceParameters(model, quantity, variance / unit, shape, degree, errorVariances, errorSlope);
    }

    /** A new one, which fills its tables as it is used. */
    public Covariance function() {
        if (model.isHarmonic()) {
            return new HarmonicCovariance(
                    model == CovarianceModel.REILLY
                            ? Spectrum.reilly(amplitude, shape)
                            : Spectrum.tscherningRapp(this));
        }
        return (a, b) -> {
            Vector3 chord = a.site().position().minus(b.site().position());
            double square = chord.dot(chord) / (shape * shape);
            return a.weight()
                    * b.weight()
                    * amplitude
                    * (model == CovarianceModel.HIRVONEN ? 1 / (1 + square) : Math.exp(-square / 2));
        };
    }

    public boolean has(FieldQuantity other) {
        return model.isHarmonic() || other == quantity;
    }

    /** Of TSCHERNING_RAPP's Bjerhammar sphere below height zero, in metres. */
    public double depth() {
        return Site.RADIUS * (1 - Math.sqrt(shape));
    }

    /** The height below which it gives no covariances. */
    public double floor() {
        // The ellipsoid's radius is up to 0.23% off the sphere's, and heights are scaled with it.
        return switch (model) {
            case HIRVONEN, GAUSSIAN -> Double.NEGATIVE_INFINITY;
            case REILLY -> -0.45 * Spectrum.REILLY_OFFSET * shape;
            case TSCHERNING_RAPP -> -depth() + 0.003 * Math.abs(depth()) + CLEARANCE;
        };
    }

    /** The distance in metres within which the field is smooth at a height. */
    public double detail(double height) {
        return model == CovarianceModel.TSCHERNING_RAPP
                ? Math.min(2 * (height + depth()), Site.RADIUS / degree)
                : shape / 2;
    }
}

package io.plumbline.collocation;

import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.covariance.Essentials;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Site;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The covariance models that a fit may choose among. Its unknowns are the logarithms of the variance of the main
 * quantity at the observations' height, of a length, and for TSCHERNING_RAPP of its degree unless that is
 * given. There the length is the depth of the Bjerhammar sphere below the lowest site.
 *
 * @param degree 0 if it is to be found
 * @param lowest the least height at which the model must hold
 * @param spacing in metres, that the observations would have if they were even
 */
public record ModelSpace(
        CovarianceModel model,
        FieldQuantity main,
        int degree,
        List<Double> errorVariances,
        Region region,
        double lowest,
        double spacing) {
    private static final int HIGHEST_FITTED = 10_000;

    /**
     * A series that starts abruptly claims that longer waves are absent, and so gives the height anomaly errors that are far
     * too small. Observations tell little about those waves, so each degree is given about as much of the height anomaly as
     * the first of the series, as the errors of global models have.
     */
    private static final double ERROR_SLOPE = 2;

    /** For some observations, and the least height at which there will be predictions. */
    public static ModelSpace of(
            CovarianceModel model,
            int degree,
            List<Double> errorVariances,
            List<Observation> observations,
            Region region,
            double lowestTarget) {
        return new ModelSpace(
                model,
                observations.stream()
                        .map(Observation::kind)
                        .min(Comparator.naturalOrder())
                        .orElseThrow()
                        .quantity(),
                degree,
                errorVariances,
                region,
                observations.stream()
                        .mapToDouble(own -> own.functional().lowest())
                        .reduce(lowestTarget, Math::min),
                region.core() / Math.sqrt(2.0 * observations.size()));
    }

    private boolean hasDegree() {
        return model == CovarianceModel.TSCHERNING_RAPP && degree == 0;
    }

    int unknowns() {
        return hasDegree() ? 3 : 2;
    }

    /** The observations tell nothing about waves that are four times as long as their region. */
    private double leastDegree() {
        return Math.min(mostDegree(), Math.max(2, Math.PI / 2 * Site.RADIUS / region.extent()));
    }

    private double mostDegree() {
        return Math.min(
                Math.max(2, Math.min(HIGHEST_FITTED, Math.PI * Site.RADIUS / spacing)),
                3 * Site.RADIUS / Math.max(1, Math.max(region.height(), 0) - lowest));
    }

    private int degreeOf(double[] unknowns) {
        return hasDegree() ? (int) Math.round(Math.exp(unknowns[2])) : degree;
    }

    /** Moves unknowns into their ranges. */
    void clamp(double[] unknowns) {
        if (hasDegree()) {
            unknowns[2] = Math.log(Math.rint(Math.max(leastDegree(), Math.min(mostDegree(), Math.exp(unknowns[2])))));
        }

        double least =
                switch (model) {
                    case HIRVONEN, GAUSSIAN -> spacing / 100;
                    case REILLY -> Math.max(CovarianceParameters.SHORTEST_REILLY, Math.max(spacing / 10, -3 * lowest));
                    case TSCHERNING_RAPP -> Math.max(spacing / 50, 0.004 * Math.abs(lowest) + 2);
                };
        double most = model == CovarianceModel.TSCHERNING_RAPP
                ? Essentials.deepest(degreeOf(unknowns))
                : Math.min(CovarianceParameters.LONGEST, region.extent());
        unknowns[1] = Math.log(Math.max(least, Math.min(most, Math.exp(unknowns[1]))));
    }

    /** The step for a derivative by an unknown. */
    double step(double[] unknowns, int index) {
        return index == 2 ? Math.log1p(Math.ceil(0.02 * degreeOf(unknowns)) / degreeOf(unknowns)) : 0.001;
    }

    /** Unknowns from which a search may start. */
    List<double[]> starts(double variance) {
        if (!hasDegree()) {
            return DoubleStream.iterate(spacing / 4, length -> length < 2 * region.extent(), length -> 2 * length)
                    .mapToObj(length -> new double[] {Math.log(variance), Math.log(length)})
                    .toList();
        }
        return DoubleStream.iterate(
                        leastDegree(),
                        own -> own <= Math.max(leastDegree(), Math.min(mostDegree(), Site.RADIUS / spacing)),
                        own -> 2 * own)
                .boxed()
                .flatMap(own -> Stream.of(0.3, 1.5)
                        .map(depth -> new double[] {Math.log(variance), Math.log(depth * spacing), Math.log(own)}))
                .toList();
    }

    CovarianceParameters parameters(double[] unknowns) {
        double length = Math.exp(unknowns[1]);
        return (model == CovarianceModel.TSCHERNING_RAPP
                        ? CovarianceParameters.tscherningRapp(
                                1,
                                length - lowest,
                                degreeOf(unknowns),
                                errorVariances,
                                errorVariances.isEmpty() ? ERROR_SLOPE : 0)
                        : CovarianceParameters.of(model, model.isHarmonic() ? FieldQuantity.GRAVITY : main, 1, length))
                .withVariance(main, Math.exp(unknowns[0]), region.height());
    }
}

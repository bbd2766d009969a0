package io.plumbline.surface;

import io.plumbline.earth.Vector3;
import io.plumbline.grid.Patches;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Inverse;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The error to expect of any surface against the true field. Under a {@link FieldModel}, its square is the variance of
 * the best prediction plus the square of what the surface differs from that prediction. So a surface that is too stiff,
 * or that follows the noise, is judged fairly.
 */
public final class Uncertainty {
    private static final int ONE_SYSTEM_UP_TO = 400;
    private static final int DRAWS = 6;
    private static final int DRAWS_FOR_MANY = 1;

    private Uncertainty() {}

    /** The RMS errors of a surface that has these values at these positions. */
    public static double[] of(FieldModel model, List<Vector3> positions, double[] values, Progress progress) {
        Samples samples = model.samples();
        double[] squares = new double[positions.size()];
        if (samples.size() <= ONE_SYSTEM_UP_TO) {
            List<FieldModel.Draw> draws = model.draws(DRAWS);
            for (int d = 0; d < draws.size(); d++) {
                FieldModel.Draw draw = draws.get(d);
                Predictor predictor = new Predictor(samples, draw);
                Parallel.forEach(
                        squares.length,
                        progress.step(d, draws.size()),
                        i -> squares[i] += draw.weight() * square(predictor.at(positions.get(i)), values[i]));
            }
        } else {
            double[][] blended = blended(samples, model.draws(DRAWS_FOR_MANY).get(0), positions, progress);
            Arrays.setAll(squares, i -> square(blended[i], values[i]));
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private static double square(double[] prediction, double value) {
        return prediction[1] + Math.pow(prediction[0] - value, 2);
    }

    /** Patch by patch, since their factors would not all fit in memory. */
    private static double[][] blended(
            Samples samples, FieldModel.Draw draw, List<Vector3> positions, Progress progress) {
        record Use(int position, double share, double[] prediction) {}
        Patches patches = samples.partition();
        List<List<Use>> uses = Stream.<List<Use>>generate(ArrayList::new)
                .limit(patches.count())
                .toList();
        IntStream.range(0, positions.size())
                .forEach(i -> patches.shares(
                        samples.place(positions.get(i)),
                        (patch, share) -> uses.get(patch).add(new Use(i, share, new double[2]))));
        Parallel.forEach(uses.size(), progress, patch -> {
            if (!uses.get(patch).isEmpty()) {
                Predictor predictor = new Predictor(samples.part(patches.members(patch)), draw);
                uses.get(patch)
                        .forEach(use ->
                                System.arraycopy(predictor.at(positions.get(use.position)), 0, use.prediction, 0, 2));
            }
        });
        double[][] sums = new double[positions.size()][2];
        uses.stream().flatMap(List::stream).forEach(use -> Vectors.add(sums[use.position], use.share, use.prediction));
        return sums;
    }

    /** Kriging. The weights are those that reproduce the polynomials, plus a part orthogonal to them that lowers the variance most. */
    private static final class Predictor {
        private final Samples samples;
        private final Trend trend;
        private final Form form;
        private final double unitVariance;
        private final List<double[]> polynomials;
        private final double[][] onPolynomials;
        private final Inverse inverse;
        private final double[] values;
        private final double[] solved;

        Predictor(Samples samples, FieldModel.Draw draw) {
            this.samples = samples;
            trend = new Trend(samples, draw.form().degree());
            RadialBasis basis = trend.degree() < draw.form().degree()
                    ? new RadialBasis(SurfaceKernel.LINEAR, draw.form().basis().scale(), 0)
                    : draw.form().basis();
            unitVariance = draw.unitVariance();
            polynomials = trend.vectors(trend.degree());
            // A patch that is denser than those that the model was fitted to can need more smoothing to be solved.
            KernelMatrix kernel = KernelMatrix.of(samples, basis, polynomials, Progress.NONE);
            form = new Form(basis, trend.degree(), Math.max(draw.form().smoothing(), 1e-13 * kernel.norm()));
            onPolynomials = kernel.onPolynomials();
            inverse = kernel.inverse(form.smoothing(), Progress.NONE).orElseThrow();
            values = samples.weighted();
            solved = inverse.times(values);
        }

        /** The prediction and its variance. */
        double[] at(Vector3 position) {
            double[] place = samples.place(position);
            double[] terms = trend.at(place, form.degree());
            double[] covariances = new double[samples.size()];
            for (int i = 0; i < covariances.length; i++) {
                covariances[i] = samples.weight(i) * form.basis().at(samples.distance2(i, place));
            }
            double[] weights = new double[covariances.length];
            double[] rest = covariances.clone();
            for (int k = 0; k < terms.length; k++) {
                Vectors.add(weights, terms[k], polynomials.get(k));
                Vectors.add(rest, -terms[k], onPolynomials[k]);
            }
            double variance = form.basis().at(0)
                    - Vectors.dot(weights, covariances)
                    - Vectors.dot(weights, rest)
                    + form.smoothing() * Vectors.dot(terms, terms);
            polynomials.forEach(polynomial -> Vectors.add(rest, -Vectors.dot(polynomial, rest), polynomial));
            return new double[] {
                Vectors.dot(weights, values) + Vectors.dot(rest, solved),
                unitVariance * Math.max(0, variance - inverse.quadratic(rest))
            };
        }
    }
}

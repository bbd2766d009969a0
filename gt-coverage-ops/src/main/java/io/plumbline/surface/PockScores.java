package io.plumbline.surface;

import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Pock's score (8.5) and weights (8.4.3), from the leave-one-out errors of four unweighted fits without smoothing.
 *
 * @param errors by fit, in the order of {@link #FITS}, and sample; all NaN where the samples do not allow that fit
 */
public record PockScores(List<double[]> errors, double[] rms) {
    /** The three kernels carry a polynomial of degree 1 (5.11); the one alone has degree 3. */
    public static final List<SurfaceKernel> FITS = List.of(
            SurfaceKernel.LINEAR, SurfaceKernel.CUBIC, SurfaceKernel.THIN_PLATE_SHIFTED, SurfaceKernel.POLYNOMIAL);

    /** From this sum on he calls a point conspicuous. */
    public static final int CONSPICUOUS = 5;

    /** The sigma of a good point, in metres. */
    public static final double FIRM = 0.001;

    /** For distinct samples. */
    public static PockScores of(List<Sample> distinct, Progress progress) {
        Samples samples = Samples.alone(distinct.stream()
                .map(sample -> new Sample(sample.position(), sample.value(), 1))
                .toList());
        List<double[]> errors = FITS.stream()
                .map(kernel -> {
                    boolean alone = kernel == SurfaceKernel.POLYNOMIAL;
                    return new Form(new RadialBasis(kernel, samples.scale(), 0), alone ? 3 : 1, alone ? 1 : 0)
                            .fit(samples, Form.ONE_SYSTEM_UP_TO, progress.step(FITS.indexOf(kernel), FITS.size()))
                            .map(FittedSurface::leaveOneOutErrors)
                            .orElseGet(() -> DoubleStream.generate(() -> Double.NaN)
                                    .limit(samples.size())
                                    .toArray());
                })
                .toList();
        progress.report(1);
        return new PockScores(
                errors,
                errors.stream()
                        .mapToDouble(own -> Double.isNaN(own[0]) ? Double.NaN : Summary.rms(own))
                        .toArray());
    }

    /** 1 for an error of at least 2 RMS, and 2 for 3 RMS; NaN without that fit. */
    public double score(int fit, int sample) {
        double size = Math.abs(errors.get(fit)[sample]);
        return Double.isNaN(size) ? size : size < 2 * rms[fit] || size < 1e-9 ? 0 : size < 3 * rms[fit] ? 1 : 2;
    }

    /** The sum over the fits that there are. */
    public double score(int sample) {
        return IntStream.range(0, rms.length)
                .mapToDouble(fit -> score(fit, sample))
                .filter(Double::isFinite)
                .sum();
    }

    /** 1 mm where the best fit's error is within its RMS, else a tenth of that error, but no less. */
    public double weight(int sample) {
        return IntStream.range(0, rms.length)
                .filter(fit -> !Double.isNaN(rms[fit]))
                .boxed()
                .min(Comparator.comparingDouble(fit -> rms[fit]))
                .map(fit -> weight(errors.get(fit)[sample], rms[fit]))
                .orElse(Double.NaN);
    }

    /** The same for any error. */
    public static double weight(double error, double rms) {
        return Math.abs(error) <= rms ? FIRM : Math.max(FIRM, Math.abs(error) / 10);
    }

    /** Whether sigmas look like these weights: most are exactly 1 mm, and the others more. */
    public static boolean areWeights(double[] sigmas) {
        Summary summary = Summary.of(sigmas);
        return summary.min() == FIRM
                && summary.max() > FIRM
                && 2 * Arrays.stream(sigmas).filter(sigma -> sigma == FIRM).count() > summary.count();
    }
}

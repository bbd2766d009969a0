package io.plumbline.covariance;

import io.plumbline.earth.Vector3;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An empirical covariance function: the mean product of values in classes of distance that are centred on multiples of a
 * width. Only classes with pairs are held.
 *
 * @param south with north, the model's quantities that it stands for, in the sense of {@link Covariance#apart}
 */
public record Empirical(FieldQuantity south, FieldQuantity north, double[] distances, double[] values, long[] pairs) {
    /** Of more pairs than this, an even sample is taken. */
    private static final double MOST_PAIRS = 2e8;

    /**
     * A value, or a deflection.
     *
     * @param deflection as a horizontal vector; zero for other quantities
     */
    public record Point(Vector3 position, double value, Vector3 deflection) {
        public static Point of(Site site, double value) {
            return new Point(site.position(), value, Vector3.ZERO);
        }

        public static Point of(Site site, double xi, double eta) {
            return new Point(site.position(), 0, site.horizon().vector(eta, xi));
        }

        /** The value, or the deflection along a line. */
        double along(Vector3 direction) {
            return value + deflection.dot(direction);
        }
    }

    /**
     * Between two lists, or within one that is given twice. XI stands for the longitudinal part of deflections, and ETA
     * twice for the transverse one (Weber, B.18).
     */
    public static Empirical of(
            FieldQuantity south,
            List<Point> firsts,
            FieldQuantity north,
            List<Point> seconds,
            double width,
            int classes,
            Progress progress) {
        double[] sums = new double[classes];
        long[] pairs = new long[classes];
        int stride = 1 + (int) ((double) firsts.size() * seconds.size() / MOST_PAIRS);
        double reach = Math.pow(classes * width, 2);
        for (int i = 0; i < firsts.size(); i += stride) {
            progress.report((double) i / firsts.size());
            Point first = firsts.get(i);
            for (Point second : seconds.subList(south == north ? i : 0, seconds.size())) {
                Vector3 chord = second.position.minus(first.position);
                double square = chord.dot(chord);
                int index = square > reach
                        ? classes
                        : (int) Math.round(2 * Site.RADIUS * Math.asin(Math.sqrt(square) / (2 * Site.RADIUS)) / width);
                if (index < classes) {
                    sums[index] += product(first, second, chord, south == FieldQuantity.ETA);
                    pairs[index]++;
                }
            }
        }
        int[] held = IntStream.range(0, classes).filter(k -> pairs[k] > 0).toArray();
        return new Empirical(
                south,
                north,
                Arrays.stream(held).mapToDouble(k -> k * width).toArray(),
                Arrays.stream(held)
                        .mapToDouble(k -> sums[k] / (double) pairs[k])
                        .toArray(),
                Arrays.stream(held).mapToLong(k -> pairs[k]).toArray());
    }

    private static double product(Point first, Point second, Vector3 chord, boolean transverse) {
        double both = first.deflection.dot(second.deflection);
        if (chord.length() == 0) {
            return first.value * second.value + both / 2;
        }
        Vector3 direction = chord.unit();
        double along = first.along(direction) * second.along(direction);
        return transverse ? both - along : along;
    }
}

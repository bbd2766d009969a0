package io.plumbline.demaccuracy;

import io.plumbline.grid.Grid;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * {@link GravityErrors} against the spacing. They are found at doublings of a DEM's own, and are taken for a power of the spacing
 * between those and below them. Index 0 is for gravity, and 1 for deflections.
 *
 * @param first the least of those spacings in metres, twice the DEM's
 */
public record GravityCurve(double first, List<double[]> errors) {

    private static final int MOST = 9;

    /** Empty if the DEM is too small, or has too many voids, for two doublings. */
    public static Optional<GravityCurve> of(Grid dem, SamplingErrors.Cell own, Progress progress) {
        double[][] errors = new double[MOST][];
        Parallel.forEach(MOST, progress, k -> errors[k] = GravityErrors.of(dem, own, own.times(2 << k)));
        List<double[]> known = Arrays.stream(errors)
                .takeWhile(pair -> pair[0] > 0 && pair[1] > 0)
                .toList();
        return known.size() < 2 ? Optional.empty() : Optional.of(new GravityCurve(2 * own.spacing(), known));
    }

    private double growth(int index, int step) {
        return Math.log(errors.get(step + 1)[index] / errors.get(step)[index]);
    }

    /** NaN beyond the widest that the DEM allows. */
    public double at(int index, double spacing) {
        double doublings = Math.log(spacing / first) / Math.log(2);
        int step = (int) Math.max(0, Math.min(errors.size() - 2, doublings));
        return doublings > errors.size() - 0.99
                ? Double.NaN
                : errors.get(step)[index] * Math.exp((doublings - step) * growth(index, step));
    }

    /** The widest, of those that the DEM allows, up to which the error is within a limit. */
    public double spacingFor(int index, double limit) {
        int step = (int) Math.max(
                0, errors.stream().takeWhile(pair -> pair[index] <= limit).count() - 1);
        return first
                * Math.pow(
                        2,
                        step == errors.size() - 1
                                ? step
                                : growth(index, step) > 0
                                        ? step + Math.log(limit / errors.get(step)[index]) / growth(index, step)
                                        : Double.NEGATIVE_INFINITY);
    }
}

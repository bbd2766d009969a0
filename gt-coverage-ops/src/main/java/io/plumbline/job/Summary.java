package io.plumbline.job;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Statistics of the values that are not NaN. The deviation is the sample's, with n - 1. */
public record Summary(long count, double min, double max, double mean, double deviation) {

    public static Summary of(double[] values) {
        return of(List.of(values));
    }

    /** Of values that come in parts, which are gone through once. */
    public static Summary of(Iterable<double[]> parts) {
        long count = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double sum = 0;
        double squares = 0;
        for (double[] values : parts) {
            int own = 0;
            double ownSum = 0;
            for (double value : values) {
                if (!Double.isNaN(value)) {
                    own++;
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                    ownSum += value;
                }
            }
            double mean = ownSum / own;
            for (double value : values) {
                squares += Double.isNaN(value) ? 0 : (value - mean) * (value - mean);
            }
            // What the parts' means differ by (Chan, Golub and LeVeque).
            squares += count == 0 || own == 0
                    ? 0
                    : Math.pow(mean - sum / (double) count, 2) * own * (double) count / (double) (count + own);
            count += own;
            sum += ownSum;
        }
        return new Summary(
                count, min, max, sum / (double) count, count < 2 ? 0 : Math.sqrt(squares / (double) (count - 1)));
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The standard deviation of normal errors, from the median of their sizes. */
    public static double robustDeviation(double[] sizes) {
        return median(sizes) / 0.6745;
    }

    public static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum() / values.length);
    }

    /** The form in which reports hold it. */
    Map<String, Object> toMap(String unit) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("unit", unit);
        map.put("count", count);
        if (count > 0) {
            map.put("min", min);
            map.put("max", max);
            map.put("mean", mean);
            map.put("std", deviation);
        }
        return map;
    }
}

package io.plumbline.terrain;

import java.util.Arrays;

/**
 * The sums of a {@link Column} for a run of stations, in single precision, with sixteen to a vector register. They are moved into doubles often
 * enough to stay within a millimetre. The loops are kept small, with every array at one index, because only so does the JIT vectorise them.
 * An instance serves one thread.
 */
final class ColumnRun {
    /** The most stations. */
    static final int LONGEST = 1024;

    private static final int FLUSH_AFTER = 128;

    /** The terrain above each station, and how much of it counts. */
    final float[] rises = new float[LONGEST];

    final float[] weights = new float[LONGEST];

    private final int[] components;
    private final float[] inverses = new float[LONGEST];
    private final float[] scratch = new float[LONGEST];
    private final float[][] recent;
    private final double[][] sums;
    private int pending;
    private int count;

    /** Either the potential alone, or not that. */
    ColumnRun(int[] components) {
        this.components = components;
        recent = new float[components.length][LONGEST];
        sums = new double[components.length][LONGEST];
    }

    void start(int stations) {
        count = stations;
        Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
    }

    /** In the order of the components. */
    double[][] sums() {
        for (int i = 0; i < sums.length; i++) {
            for (int k = 0; k < count; k++) {
                sums[i][k] += recent[i][k];
            }
            Arrays.fill(recent[i], 0);
        }
        pending = 0;
        return sums;
    }

    /** The terms are those of the polynomials in the inverse slant distance, by component. Level ground gives zero to the last bit. */
    void add(double distance2, double drop, double[][] terms, double area) {
        float s = (float) distance2;
        float d = (float) drop;
        float foot = 1 / (float) Math.sqrt(s + d * d);
        invert(rises, s, d, inverses, count);
        for (int i = 0; i < components.length; i++) {
            float a = (float) terms[i][0];
            float b = (float) terms[i][1];
            float c = (float) terms[i][2];
            float base = foot * (a + foot * foot * (b + foot * foot * c));
            if (components[i] == Tile.UP) {
                addUp(a, b, c, base, inverses, weights, recent[i], count);
            } else {
                series(a, b, c, inverses, scratch, count);
                addSideways(d, -d * base, rises, scratch, weights, recent[i], count);
            }
        }
        if (components[0] == Tile.POTENTIAL) {
            addLogarithms(distance2, drop, area, recent[0]);
        }
        if (++pending == FLUSH_AFTER) {
            sums();
        }
    }

    private static void invert(float[] rises, float s, float drop, float[] inverses, int count) {
        for (int k = 0; k < count; k++) {
            float z = rises[k] - drop;
            inverses[k] = 1 / (float) Math.sqrt(s + z * z);
        }
    }

    private static void addUp(
            float a, float b, float c, float base, float[] inverses, float[] weights, float[] sum, int count) {
        for (int k = 0; k < count; k++) {
            float i = inverses[k];
            sum[k] += weights[k] * (i * (a + i * i * (b + i * i * c)) - base);
        }
    }

    private static void series(float a, float b, float c, float[] inverses, float[] values, int count) {
        for (int k = 0; k < count; k++) {
            float i = inverses[k];
            values[k] = i * (a + i * i * (b + i * i * c));
        }
    }

    private static void addSideways(
            float drop, float base, float[] rises, float[] values, float[] weights, float[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += weights[k] * ((rises[k] - drop) * values[k] - base);
        }
    }

    /** asinh(z/r) - asinh(z₀/r) = 2 atanh q with q = (z - z₀)/(ρ + ρ₀), whose series saves the logarithms where q is small. */
    private void addLogarithms(double distance2, double drop, double area, float[] sum) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            if (weights[k] != 0 && (rises[k] < low || rises[k] > high)) {
                low = Math.min(low, rises[k]);
                high = Math.max(high, rises[k]);
            }
        }
        if (low > high) {
            return;
        }
        float middle = (low + high) / 2;
        float slant = (float) Math.sqrt(distance2 + (middle - drop) * (middle - drop));
        if (!(high - low < slant)) {
            for (int k = 0; k < count; k++) {
                sum[k] +=
                        weights[k] == 0 ? 0 : (float) (weights[k] * area * Column.potential(distance2, drop, rises[k]));
            }
            return;
        }
        float base = (float) (area * Column.potential(distance2, drop, middle));
        float twice = (float) (2 * area);
        for (int k = 0; k < count; k++) {
            scratch[k] = (rises[k] - middle) * inverses[k] / (1 + slant * inverses[k]);
        }
        for (int k = 0; k < count; k++) {
            float square = scratch[k] * scratch[k];
            scratch[k] *= 1 + square * (1f / 3 + square * (0.2f + square * (1f / 7 + square * (1f / 9))));
        }
        for (int k = 0; k < count; k++) {
            sum[k] += weights[k] * (base + twice * scratch[k]);
        }
    }
}

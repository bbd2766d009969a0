package io.plumbline.surface;

import io.plumbline.job.Memory;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Pock's greedy selection (5.4) from one start pair. The surface passes through the chosen samples and has the kernel's
 * lowest polynomial. The first one or three fix that; each further one adds a column to a Cholesky factor of the kernel
 * less its polynomial part, and changes all misfits by a multiple of that column. An instance serves one thread for any
 * number of runs.
 */
final class GreedyRun {
    /** A pivot below this share of the kernel's size is rounding. */
    private static final double LEAST_PIVOT = 1e-13;

    /** The third sample is at least this share as far from the pair's line as the farthest is. */
    private static final double OFF_THE_LINE = 0.2;

    private final Samples samples;
    private final IntFunction<double[]> kernel;
    private final int anchors;
    private final int[] order;
    private final double[] misfits;
    private final double[][] lagrange;
    private final double[][] anchorColumns;
    private final List<double[]> columns = new ArrayList<>();
    private int count;

    /** @param kernel its column for a sample, which is not changed */
    GreedyRun(Samples samples, IntFunction<double[]> kernel, int degree) {
        this.samples = samples;
        this.kernel = kernel;
        anchors = Trend.terms(degree);
        order = new int[samples.size()];
        misfits = new double[samples.size()];
        lagrange = new double[anchors][samples.size()];
        anchorColumns = new double[anchors][];
    }

    /** The samples that the last run chose, in order. */
    int[] chosen() {
        return Arrays.copyOf(order, count);
    }

    /** Each sample's value less the last run's surface. */
    double[] misfits() {
        return misfits.clone();
    }

    /** Chooses at least so many samples; false if it would take more than the most, or the equations break down. */
    boolean run(int first, int second, double tolerance, int least, int most) {
        order[0] = first;
        order[1] = second;
        if (!start()) {
            return false;
        }
        for (int next = anchors == 1 ? second : worst();
                count < Math.min(least, order.length) || Math.abs(misfits[next]) > tolerance;
                next = worst()) {
            if (count >= Math.min(most, order.length) || !add(next)) {
                return false;
            }
        }
        return count <= most;
    }

    private boolean start() {
        Arrays.setAll(misfits, samples::value);
        if (anchors == 1) {
            Arrays.fill(lagrange[0], 1);
        } else {
            double farthest = IntStream.range(0, order.length)
                    .mapToDouble(i -> Math.abs(area(order[0], order[1], i)))
                    .max()
                    .orElseThrow();
            if (!(farthest > 1e-6 * samples.distance2(order[0], samples.place(order[1])))) {
                return false;
            }
            double level = (misfits[order[0]] + misfits[order[1]]) / 2;
            order[2] = IntStream.range(0, order.length)
                    .filter(i -> Math.abs(area(order[0], order[1], i)) >= OFF_THE_LINE * farthest)
                    .reduce((a, b) -> Math.abs(misfits[b] - level) > Math.abs(misfits[a] - level) ? b : a)
                    .orElseThrow();
            for (int a = 0; a < anchors; a++) {
                int from = order[(a + 1) % 3];
                int to = order[(a + 2) % 3];
                double whole = area(from, to, order[a]);
                Arrays.setAll(lagrange[a], i -> area(from, to, i) / whole);
            }
        }
        for (int a = 0; a < anchors; a++) {
            anchorColumns[a] = kernel.apply(order[a]);
            Vectors.add(misfits, -samples.value(order[a]), lagrange[a]);
        }
        count = anchors;
        return true;
    }

    private double area(int a, int b, int c) {
        double[] from = samples.place(a);
        return (samples.place(b)[0] - from[0]) * (samples.place(c)[1] - from[1])
                - (samples.place(b)[1] - from[1]) * (samples.place(c)[0] - from[0]);
    }

    private int worst() {
        int worst = 0;
        double size = 0;
        for (int i = 0; i < misfits.length; i++) {
            if (Math.abs(misfits[i]) > size) {
                size = Math.abs(misfits[i]);
                worst = i;
            }
        }
        // Where all fit, any that is not yet chosen will do.
        for (int k = 0; k < count && size < 1e-9 && count < order.length; k++) {
            if (order[k] == worst) {
                worst = (worst + 1) % order.length;
                k = -1;
            }
        }
        return worst;
    }

    private boolean add(int next) {
        int known = count - anchors;
        if (known == columns.size()) {
            Memory.require(
                    (known + 1.0) * order.length,
                    2 * Double.BYTES,
                    "Selecting more than " + count + " of " + order.length + " points",
                    "widen the tolerance");
            columns.add(new double[order.length]);
        }
        double[] column = columns.get(known);
        System.arraycopy(kernel.apply(next), 0, column, 0, column.length);
        double size = Math.abs(column[order[0]]) + Math.abs(column[next]) + Math.abs(anchorColumns[0][order[1]]);
        for (int a = 0; a < anchors; a++) {
            Vectors.add(column, -lagrange[a][next], anchorColumns[a]);
        }
        for (int a = 0; a < anchors; a++) {
            Vectors.add(column, -column[order[a]], lagrange[a]);
        }
        int k = 0;
        for (; k + 4 <= known; k += 4) {
            subtract(column, next, columns.get(k), columns.get(k + 1), columns.get(k + 2), columns.get(k + 3));
        }
        for (; k < known; k++) {
            Vectors.add(column, -columns.get(k)[next], columns.get(k));
        }
        if (!(column[next] > LEAST_PIVOT * size)) {
            return false;
        }
        Vectors.scale(column, 1 / Math.sqrt(column[next]));
        Vectors.add(misfits, -misfits[next] / column[next], column);
        order[count++] = next;
        return true;
    }

    /** Four columns in one pass, which is where the time goes. */
    private static void subtract(double[] column, int at, double[] a, double[] b, double[] c, double[] d) {
        double timesA = a[at];
        double timesB = b[at];
        double timesC = c[at];
        double timesD = d[at];
        for (int i = 0; i < column.length; i++) {
            column[i] -= timesA * a[i] + timesB * b[i] + (timesC * c[i] + timesD * d[i]);
        }
    }
}

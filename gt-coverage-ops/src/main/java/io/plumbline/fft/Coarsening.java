package io.plumbline.fft;

import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The lattice of every so many cells, and Lagrange's interpolation from it. A kernel that is smooth on that lattice can be applied there: the
 * field is spread onto the nodes with the weights of the interpolation, and the result is interpolated back (Brandt and Lubrecht 1990).
 * With a factor of 1 nothing changes. Rows of nodes hold real and imaginary parts in turn. Immutable.
 */
public final class Coarsening {
    private static final int ORDER = 6;

    /** The rows of nodes that a thread takes at a time. */
    private static final int BAND = 48;

    /** Fills a row of cells, or takes one. */
    @FunctionalInterface
    public interface Rows {
        void accept(int row, double[] real, double[] imaginary);
    }

    private final int factor;
    private final int taps;

    /** How many of the nodes that serve a cell come before its own. */
    private final int before;

    /** By a cell's place after its node, and by tap. */
    private final double[][] weights;

    public Coarsening(int factor) {
        this.factor = factor;
        taps = factor == 1 ? 1 : ORDER;
        before = (taps - 1) / 2;
        weights = new double[factor][taps];
        for (int phase = 0; phase < factor; phase++) {
            for (int tap = 0; tap < taps; tap++) {
                weights[phase][tap] = 1;
                for (int other = 0; other < taps; other++) {
                    weights[phase][tap] *=
                            other == tap ? 1 : ((double) phase / factor + before - other) / (tap - other);
                }
            }
        }
    }

    public int factor() {
        return factor;
    }

    /** The nodes that serve some cells. Node n is on cell n times the factor. */
    public Window nodes(Window cells) {
        return Window.between(
                first(cells.column()),
                first(cells.row()),
                first(cells.lastColumn()) + taps - 1,
                first(cells.lastRow()) + taps - 1);
    }

    /** The cells that some nodes serve. */
    public Window cells(Window nodes) {
        return Window.between(
                (nodes.column() + before - taps + 1) * factor,
                (nodes.row() + before - taps + 1) * factor,
                (nodes.lastColumn() + before + 1) * factor - 1,
                (nodes.lastRow() + before + 1) * factor - 1);
    }

    private int first(int cell) {
        return Math.floorDiv(cell, factor) - before;
    }

    /** Spreads a field onto the rows of its {@link #nodes}, which are overwritten. Each thread asks for rows of its own. */
    public void spread(Window cells, Supplier<Rows> field, double[][] target, Progress progress) {
        Window nodes = nodes(cells);
        List<Window> bands = nodes.split(nodes.width(), BAND);
        Parallel.withWorkers(bands.size(), progress, () -> {
            Rows rows = field.get();
            double[][] own = new double[2][cells.width()];
            double[][][] open = new double[taps][2][cells.width()];
            return index -> {
                Window band = bands.get(index);
                for (int start = band.row() - taps + 1; start <= band.lastRow(); start++) {
                    for (int phase = 0; phase < factor; phase++) {
                        int row = (start + before) * factor + phase;
                        if (cells.contains(cells.column(), row)) {
                            rows.accept(row, own[0], own[1]);
                            for (int node = Math.max(start, band.row());
                                    node <= Math.min(start + taps - 1, band.lastRow());
                                    node++) {
                                add(weights[phase][node - start], own, open[Math.floorMod(node, taps)]);
                            }
                        }
                    }
                    if (start >= band.row()) {
                        spreadRow(open[Math.floorMod(start, taps)], cells.column(), target[start - nodes.row()]);
                    }
                }
            };
        });
    }

    /** Leaves the row zero. */
    private void spreadRow(double[][] row, int column, double[] target) {
        Arrays.fill(target, 0);
        double[] real = row[0];
        double[] imaginary = row[1];
        int phase = Math.floorMod(column, factor);
        for (int i = 0, node = 0; i < real.length; node += 2, phase = 0) {
            int count = Math.min(factor - phase, real.length - i);
            for (int tap = 0; tap < taps; tap++) {
                double x = 0;
                double y = 0;
                for (int k = 0; k < count; k++) {
                    double weight = weights[phase + k][tap];
                    x += weight * real[i + k];
                    y += weight * imaginary[i + k];
                }
                target[node + 2 * tap] += x;
                target[node + 2 * tap + 1] += y;
            }
            i += count;
        }
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
    }

    /** Interpolates from the rows of the {@link #nodes} of some cells, and hands out those of the cells. */
    public void interpolate(double[][] source, Window cells, Supplier<Rows> results, Progress progress) {
        int top = first(cells.row());
        List<Window> bands = cells.split(cells.width(), BAND * factor);
        Parallel.withWorkers(bands.size(), progress, () -> {
            Rows rows = results.get();
            double[][] own = new double[2][cells.width()];
            double[][][] open = new double[taps][2][cells.width()];
            return index -> {
                Window band = bands.get(index);
                int next = first(band.row());
                for (int row = band.row(); row <= band.lastRow(); row++) {
                    for (; next < first(row) + taps; next++) {
                        interpolateRow(source[next - top], cells.column(), open[Math.floorMod(next, taps)]);
                    }
                    Arrays.fill(own[0], 0);
                    Arrays.fill(own[1], 0);
                    for (int tap = 0; tap < taps; tap++) {
                        add(weights[Math.floorMod(row, factor)][tap], open[Math.floorMod(first(row) + tap, taps)], own);
                    }
                    rows.accept(row, own[0], own[1]);
                }
            };
        });
    }

    private void interpolateRow(double[] source, int column, double[][] row) {
        int phase = Math.floorMod(column, factor);
        for (int i = 0, node = 0; i < row[0].length; i++) {
            double[] own = weights[phase];
            double x = 0;
            double y = 0;
            for (int tap = 0; tap < own.length; tap++) {
                x += own[tap] * source[node + 2 * tap];
                y += own[tap] * source[node + 2 * tap + 1];
            }
            row[0][i] = x;
            row[1][i] = y;
            if (++phase == factor) {
                phase = 0;
                node += 2;
            }
        }
    }

    private static void add(double weight, double[][] values, double[][] sums) {
        if (weight != 0) {
            Vectors.add(sums[0], weight, values[0]);
            Vectors.add(sums[1], weight, values[1]);
        }
    }
}

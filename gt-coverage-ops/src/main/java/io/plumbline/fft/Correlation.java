package io.plumbline.fft;

import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The complex sums out(t) = Σ kernel(o) field(t + o) over a window of offsets o, for a window of targets t, with the
 * field zero outside a window of sources. Nothing wraps around. One field serves any number of kernels.
 *
 * <p>Rows hold real and imaginary parts in turn, starting at the first column of their window. Rows that are all zero
 * or not wanted are not transformed. An instance serves one caller, and calls back from many threads.
 */
public final class Correlation {
    /** The longest transform. From 4096 on, JTransforms would start threads of its own. */
    public static final int LONGEST = 4000;

    private static final int[] LENGTHS = {
        16, 32, 64, 128, 256, 320, 384, 512, 640, 768, 1024, 1280, 1536, 2048, 2560, 2880, 3072, 3456, LONGEST
    };
    private static final int BATCH = 16;

    /** Fills a row that arrives zeroed, or reads a row of results. */
    @FunctionalInterface
    public interface Rows {
        void accept(int row, double[] values);
    }

    private final Window targets;
    private final Window sources;
    private final Window offsets;
    private final int width;
    private final int height;
    private final DoubleFFT_1D alongRow;
    private final DoubleFFT_1D alongColumn;
    private final double[][] spectrumColumns;
    private final double[][] work;

    /** The sources must be within the offsets' reach of the targets. */
    public Correlation(Window targets, Window sources, Window offsets) {
        this.targets = targets;
        this.sources = sources;
        this.offsets = offsets;
        // No difference between a source and a target may equal another offset modulo the length.
        Window differences = sources.minus(targets);
        width = length(
                1 + Math.max(differences.lastColumn() - offsets.column(), offsets.lastColumn() - differences.column()));
        height = length(1 + Math.max(differences.lastRow() - offsets.row(), offsets.lastRow() - differences.row()));
        alongRow = new DoubleFFT_1D(width);
        alongColumn = new DoubleFFT_1D(height);
        spectrumColumns = new double[width][2 * height];
        work = new double[Math.max(sources.height(), Math.max(offsets.height(), targets.height()))][2 * width];
    }

    /** The transform length that holds this many values. */
    public static int length(int least) {
        return Arrays.stream(LENGTHS)
                .filter(length -> length >= least)
                .findFirst()
                .orElseThrow();
    }

    /** The relative time of one transform of such a length, per value. */
    public static double cost(int length) {
        return Integer.bitCount(length) == 1 ? 1 : 2.2;
    }

    /** Takes the field, by the rows of the sources. */
    public void setField(Rows field, Progress progress) {
        transformRows(sources, field, alongRow::complexForward, progress.part(0, 0.5));
        Parallel.forEach(width / BATCH, progress.part(0.5, 1), batch -> {
            double[][] columns = Arrays.copyOfRange(spectrumColumns, batch * BATCH, (batch + 1) * BATCH);
            gather(batch, sources.height(), columns);
            for (double[] column : columns) {
                alongColumn.complexForward(column);
            }
        });
    }

    /** Takes a kernel by the rows of the offsets, and hands out the sums by the rows of the targets. */
    public void apply(Rows kernel, Rows result, Progress progress) {
        // The inverse transform of the kernel makes the product a correlation, not a convolution.
        transformRows(offsets, kernel, row -> alongRow.complexInverse(row, false), progress.part(0, 0.2));
        Parallel.withWorkers(width / BATCH, progress.part(0.2, 0.7), () -> {
            double[][] columns = new double[BATCH][2 * height];
            return batch -> {
                gather(batch, offsets.height(), columns);
                for (int i = 0; i < BATCH; i++) {
                    alongColumn.complexInverse(columns[i], false);
                    multiply(columns[i], spectrumColumns[batch * BATCH + i], 1.0 / width / height);
                    alongColumn.complexInverse(columns[i], false);
                }
                scatter(batch, columns);
            };
        });
        int start = Math.floorMod(targets.column() + offsets.column() - sources.column(), width);
        Parallel.withWorkers(batches(targets), progress.part(0.7, 1), () -> {
            double[] values = new double[2 * targets.width()];
            return batch -> {
                for (int row = batch * BATCH; row < Math.min((batch + 1) * BATCH, targets.height()); row++) {
                    alongRow.complexInverse(work[row], false);
                    int done = 0;
                    for (int from = 2 * start; done < values.length; from = 0) {
                        int count = Math.min(values.length - done, 2 * width - from);
                        System.arraycopy(work[row], from, values, done, count);
                        done += count;
                    }
                    result.accept(targets.row() + row, values);
                }
            };
        });
    }

    private void transformRows(Window window, Rows rows, Consumer<double[]> transform, Progress progress) {
        Parallel.forEach(batches(window), progress, batch -> {
            for (int row = batch * BATCH; row < Math.min((batch + 1) * BATCH, window.height()); row++) {
                Arrays.fill(work[row], 0);
                rows.accept(window.row() + row, work[row]);
                transform.accept(work[row]);
            }
        });
    }

    private static int batches(Window window) {
        return (window.height() + BATCH - 1) / BATCH;
    }

    private void gather(int batch, int rows, double[][] columns) {
        for (int row = 0; row < rows; row++) {
            double[] values = work[row];
            for (int i = 0; i < BATCH; i++) {
                columns[i][2 * row] = values[2 * (batch * BATCH + i)];
                columns[i][2 * row + 1] = values[2 * (batch * BATCH + i) + 1];
            }
        }
        for (double[] column : columns) {
            Arrays.fill(column, 2 * rows, 2 * height, 0);
        }
    }

    private void scatter(int batch, double[][] columns) {
        for (int row = 0; row < targets.height(); row++) {
            int from = 2 * Math.floorMod(targets.row() + row + offsets.row() - sources.row(), height);
            double[] values = work[row];
            for (int i = 0; i < BATCH; i++) {
                values[2 * (batch * BATCH + i)] = columns[i][from];
                values[2 * (batch * BATCH + i) + 1] = columns[i][from + 1];
            }
        }
    }

    private static void multiply(double[] values, double[] factors, double scale) {
        for (int i = 0; i < values.length; i += 2) {
            double real = values[i] * factors[i] - values[i + 1] * factors[i + 1];
            values[i + 1] = (values[i] * factors[i + 1] + values[i + 1] * factors[i]) * scale;
            values[i] = real * scale;
        }
    }
}

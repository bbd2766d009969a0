package io.plumbline.demaccuracy;

import io.plumbline.grid.Grid;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Vectors;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The power spectrum of a grid. An FFT takes a grid for periodic, and the jump between opposite edges would pass for rough terrain. So
 * the smooth surface that has this jump is taken out: Tempfli's Laplace trend (4.2.1.1), in the form of Moisan (2011).
 */
public final class Periodogram {

    /** From this one on, frequencies share classes that are as wide as their number over it. */
    private static final int SINGLE = 256;

    /** A jump of up to so many of the usual steps between neighbours is none. */
    private static final double NO_JUMP = 3;

    private static final int BATCH = 16;

    private Periodogram() {}

    /**
     * For a grid without voids.
     *
     * @param known the share of its cells that were not filled in
     */
    public static PowerSpectrum of(Grid grid, double known, double columnStep, double rowStep, Progress progress) {
        int width = grid.width();
        int height = grid.height();
        double[][] rows = alongRows(grid, progress.part(0, 0.4));
        double[] acrossJump = jump(height, width, (line, k) -> grid.at(k, line));
        double[] downJump = jump(width, height, grid::at);
        double[][] turns = {
            IntStream.range(0, height)
                    .mapToDouble(l -> Math.cos(2 * Math.PI * l / height))
                    .toArray(),
            IntStream.range(0, height)
                    .mapToDouble(l -> Math.sin(2 * Math.PI * l / height))
                    .toArray()
        };
        int[] ofColumns = classes(width);
        int[] ofRows = classes(height);
        PowerSpectrum.Axis down = axis(ofRows, height, rowStep);
        double[][] columns = new double[width / 2 + 1][down.size()];
        Parallel.withWorkers((columns.length + BATCH - 1) / BATCH, progress.part(0.4, 1), () -> {
            DoubleFFT_1D fft = new DoubleFFT_1D(height);
            double[][] lines = new double[BATCH][2 * height];
            return batch -> {
                int count = Math.min(BATCH, columns.length - batch * BATCH);
                for (int row = 0; row < height; row++) {
                    for (int b = 0; b < count; b++) {
                        lines[b][2 * row] = rows[row][2 * (batch * BATCH + b)];
                        lines[b][2 * row + 1] = rows[row][2 * (batch * BATCH + b) + 1];
                    }
                }
                for (int b = 0; b < count; b++) {
                    int k = batch * BATCH + b;
                    fft.complexForward(lines[b]);
                    double cos = Math.cos(2 * Math.PI * k / width);
                    double sin = Math.sin(2 * Math.PI * k / width);
                    for (int l = k == 0 ? 1 : 0; l < height; l++) {
                        double laplace = 0.5 / (cos + turns[0][l] - 2);
                        double real = lines[b][2 * l]
                                - laplace
                                        * (acrossJump[2 * l] * (1 - cos)
                                                + acrossJump[2 * l + 1] * sin
                                                + downJump[2 * k] * (1 - turns[0][l])
                                                + downJump[2 * k + 1] * turns[1][l]);
                        double imaginary = lines[b][2 * l + 1]
                                - laplace
                                        * (acrossJump[2 * l + 1] * (1 - cos)
                                                - acrossJump[2 * l] * sin
                                                + downJump[2 * k + 1] * (1 - turns[0][l])
                                                - downJump[2 * k] * turns[1][l]);
                        columns[k][ofRows[Math.min(l, height - l)]] += real * real + imaginary * imaginary;
                    }
                }
            };
        });
        PowerSpectrum.Axis across = axis(ofColumns, width, columnStep);
        double[][] power = new double[across.size()][down.size()];
        IntStream.range(0, columns.length)
                .forEach(k -> Vectors.add(
                        power[ofColumns[k]], signs(k, width) / Math.pow(grid.values().length, 2) / known, columns[k]));
        return new PowerSpectrum(across, down, power);
    }

    /** The first half of each row's transform. Two rows share one, as its real and imaginary parts. */
    private static double[][] alongRows(Grid grid, Progress progress) {
        int width = grid.width();
        double[][] rows = new double[grid.height() + 1][];
        Parallel.withWorkers(rows.length / 2, progress, () -> {
            DoubleFFT_1D fft = new DoubleFFT_1D(width);
            double[] line = new double[2 * width];
            return pair -> {
                int second = Math.min(2 * pair + 1, grid.height() - 1);
                for (int k = 0; k < width; k++) {
                    line[2 * k] = grid.values()[2 * pair * width + k];
                    line[2 * k + 1] = grid.values()[second * width + k];
                }
                fft.complexForward(line);
                double[] upper = new double[width / 2 * 2 + 2];
                double[] lower = new double[upper.length];
                for (int k = 0; k < upper.length; k += 2) {
                    int opposite = k == 0 ? 0 : line.length - k;
                    upper[k] = (line[k] + line[opposite]) / 2;
                    upper[k + 1] = (line[k + 1] - line[opposite + 1]) / 2;
                    lower[k] = (line[k + 1] + line[opposite + 1]) / 2;
                    lower[k + 1] = (line[opposite] - line[k]) / 2;
                }
                rows[2 * pair] = upper;
                rows[2 * pair + 1] = lower;
            };
        });
        return rows;
    }

    /** The transform of the last height less the first, over some lines; zero if the grid is periodic along them as it is. */
    private static double[] jump(int lines, int length, PowerSpectrum.Classes height) {
        double[] jumps = new double[2 * lines];
        double steps = 0;
        for (int line = 0; line < lines && length > 1; line++) {
            jumps[2 * line] = height.at(line, length - 1) - height.at(line, 0);
            steps += (Math.pow(height.at(line, 1) - height.at(line, 0), 2)
                            + Math.pow(height.at(line, length - 1) - height.at(line, length - 2), 2))
                    / 2;
        }
        if (Vectors.dot(jumps, jumps) <= NO_JUMP * NO_JUMP * steps) {
            return new double[2 * lines];
        }
        new DoubleFFT_1D(lines).complexForward(jumps);
        return jumps;
    }

    /** How many of a transform's terms have a frequency. */
    private static int signs(int frequency, int length) {
        return frequency == 0 || 2 * frequency == length ? 1 : 2;
    }

    private static int[] classes(int length) {
        int[] classes = new int[length / 2 + 1];
        for (int k = 1, start = 0; k < classes.length; k++) {
            start = k - start >= Math.max(1, start / SINGLE) ? k : start;
            classes[k] = classes[k - 1] + (start == k ? 1 : 0);
        }
        return classes;
    }

    private static PowerSpectrum.Axis axis(int[] classes, int length, double step) {
        double[] widths = new double[classes[classes.length - 1] + 1];
        double[] moments = new double[widths.length];
        for (int k = 0; k < classes.length; k++) {
            widths[classes[k]] += (double) signs(k, length) / length;
            moments[classes[k]] += (double) signs(k, length) / length * k / length;
        }
        return new PowerSpectrum.Axis(
                IntStream.range(0, widths.length)
                        .mapToDouble(i -> moments[i] / widths[i])
                        .toArray(),
                widths,
                step);
    }
}

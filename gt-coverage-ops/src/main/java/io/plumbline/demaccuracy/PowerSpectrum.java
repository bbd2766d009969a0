package io.plumbline.demaccuracy;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The variance of a grid's heights by frequency along its rows and down its columns. Both signs of a frequency are in one class.
 *
 * @param power in m², by the classes of the first axis and then of the second
 */
public record PowerSpectrum(Axis across, Axis down, double[][] power) {

    /**
     * The classes of one axis.
     *
     * @param frequencies in cycles to a cell
     * @param widths in the same; those of a grid's own waves sum to 1
     * @param step of the grid, in metres
     */
    public record Axis(double[] frequencies, double[] widths, double step) {

        int size() {
            return frequencies.length;
        }

        double[] each(DoubleUnaryOperator function) {
            return Arrays.stream(frequencies).map(function).toArray();
        }
    }

    /** A function of the classes of both axes. */
    @FunctionalInterface
    interface Classes {
        double at(int across, int down);
    }

    /** Whether it has two axes. */
    public boolean isRaster() {
        return down.size() > 1;
    }

    /** In metres: the side of a square as large as a cell, or the step of a profile. */
    public double spacing() {
        return isRaster() ? Math.sqrt(across.step * down.step) : across.step;
    }

    /** In cycles to a metre. */
    double frequency(double alongRow, double alongColumn) {
        return Math.sqrt(Math.pow(alongRow / across.step, 2) + Math.pow(alongColumn / down.step, 2));
    }

    /** The power that white noise of unit variance has in a class. */
    double white(int i, int j) {
        return across.widths[i] * down.widths[j];
    }

    static PowerSpectrum of(Axis across, Axis down, Classes power) {
        double[][] all = new double[across.size()][down.size()];
        Parallel.forEach(all.length, Progress.NONE, i -> Arrays.setAll(all[i], j -> power.at(i, j)));
        return new PowerSpectrum(across, down, all);
    }

    /** The sum of the power times a factor for each axis. */
    double sum(double[] alongRow, double[] alongColumn) {
        return IntStream.range(0, power.length)
                .mapToDouble(i -> alongRow[i] * Vectors.dot(power[i], alongColumn))
                .sum();
    }

    /** The variance of what a reconstruction errs by, where the true waves count with some factors. */
    double error(double[] alongRow, Response first, double[] alongColumn, Response second) {
        return sum(alongRow, alongColumn) - 2 * sum(first.mean(), second.mean()) + sum(first.square(), second.square());
    }

    double error(Response first, Response second) {
        return error(across.each(own -> 1), first, down.each(own -> 1), second);
    }

    /** Wavelengths in metres and the mean density there, as the variance of white noise that has as much; five to an octave. */
    public List<double[]> radial() {
        Map<Long, double[]> rings = new TreeMap<>();
        for (int i = 0; i < power.length; i++) {
            for (int j = i == 0 ? 1 : 0; j < down.size(); j++) {
                double frequency = frequency(across.frequencies[i], down.frequencies[j]);
                double[] ring =
                        rings.computeIfAbsent(Math.round(5 / Math.log(2) * Math.log(frequency)), key -> new double[3]);
                ring[0] += white(i, j);
                ring[1] += white(i, j) * frequency;
                ring[2] += power[i][j];
            }
        }
        return rings.values().stream()
                .map(ring -> new double[] {ring[0] / ring[1], ring[2] / ring[0]})
                .toList();
    }
}

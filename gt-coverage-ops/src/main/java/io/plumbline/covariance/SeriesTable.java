package io.plumbline.covariance;

import io.plumbline.linalg.Chebyshev;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One series of a {@link Spectrum}, as polynomials of degree 7 in height and distance on cells that are made when they
 * are first needed. Cells widen with their distance from where the series diverges, and are within 1e-8 of its greatest
 * value. Thread-safe.
 */
final class SeriesTable {
    private static final int NODES = 8;

    private static final Chebyshev RULE = new Chebyshev(-1, 1, NODES);
    private static final double[][] MONOMIALS =
            IntStream.range(0, NODES).mapToObj(RULE::monomials).toArray(double[][]::new);

    /** A double's exponent and the first two bits of its fraction number the quarters of octaves. */
    private static final int SHIFT = 50;

    /** Of the value at no distance. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final int ONE = quarter(1);
    private static final int LOWEST = quarter(1e-9);

    private final Spectrum spectrum;
    private final int order;
    private final DoubleUnaryOperator factor;
    private final AtomicReferenceArray<Layer> layers = new AtomicReferenceArray<>(ONE - LOWEST);

    SeriesTable(Spectrum spectrum, int order, DoubleUnaryOperator factor) {
        this.spectrum = spectrum;
        this.order = order;
        this.factor = factor;
    }

    private static int quarter(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> SHIFT);
    }

    /** From -1 to 1 within its quarter. */
    private static double within(double value) {
        return (double) (Double.doubleToRawLongBits(value) & ((1L << SHIFT) - 1)) * 0x1p-49 - 1;
    }

    private static double start(int quarter) {
        return Double.longBitsToDouble((long) quarter << SHIFT);
    }

    double at(double x, double chord) {
        double clearance = x + spectrum.offset();
        int index = quarter(clearance) - LOWEST;
        Layer layer = layers.get(index);
        if (layer == null) {
            layers.compareAndSet(index, null, new Layer(index + LOWEST));
            layer = layers.get(index);
        }
        return layer.at(within(clearance), chord);
    }

    /** The cells of one range of heights: quarters of octaves, and from where those would hold too much of a wave, equal steps. */
    private final class Layer {
        private final double[] xs;
        private final double perScale;
        private final int widening;
        private final double evenFrom;
        private final double negligible;
        private final AtomicReferenceArray<double[]> cells;

        Layer(int quarter) {
            xs = nodes(start(quarter) - spectrum.offset(), start(quarter + 1) - spectrum.offset());
            negligible = NEGLIGIBLE * Math.abs(spectrum.sums(order, factor, xs, new double[1])[NODES - 1][0]);
            perScale = 2 / start(quarter);
            int count = 0;
            while (edge(count) <= 2 && (edge(count + 1) - edge(count)) * spectrum.waves() < 1) {
                count++;
            }
            widening = count;
            evenFrom = edge(count);
            cells = new AtomicReferenceArray<>(count + 2 * spectrum.waves() + 1);
        }

        private double edge(int index) {
            return (start(ONE + index) - 1) / perScale;
        }

        double at(double up, double chord) {
            int index;
            double across;
            if (chord < evenFrom) {
                double scaled = 1 + chord * perScale;
                index = quarter(scaled) - ONE;
                across = index < widening ? within(scaled) : -1;
            } else {
                double steps = (chord - evenFrom) * spectrum.waves();
                index = widening + (int) steps;
                across = 2 * (steps - (int) steps) - 1;
            }
            double[] cell = cells.get(index);
            if (cell == null) {
                cell = cell(index);
                cells.set(index, cell);
            }
            double square = across * across;
            double sum = 0;
            for (int k = cell.length - NODES; k >= 0; k -= NODES) {
                double low = cell[k] + cell[k + 1] * across + (cell[k + 2] + cell[k + 3] * across) * square;
                double high = cell[k + 4] + cell[k + 5] * across + (cell[k + 6] + cell[k + 7] * across) * square;
                sum = sum * up + (low + high * (square * square));
            }
            return sum;
        }

        private double[] cell(int index) {
            double from = evenFrom + (double) (index - widening) / spectrum.waves();
            double[][] values = spectrum.sums(
                    order,
                    factor,
                    xs,
                    index < widening
                            ? nodes(edge(index), edge(index + 1))
                            : nodes(from, from + 1.0 / spectrum.waves()));
            double[] cell = new double[NODES * NODES];
            for (int i = 0; i < NODES; i++) {
                double[] row = new double[NODES];
                for (int k = 0; k < NODES; k++) {
                    Vectors.add(row, values[i][k], MONOMIALS[k]);
                }
                for (int k = 0; k < cell.length; k++) {
                    cell[k] += MONOMIALS[i][k / NODES] * row[k % NODES];
                }
            }
            // Far apart, the heights matter little, and their higher powers not at all.
            int length = cell.length;
            for (double dropped = 0; length > NODES; length -= NODES) {
                dropped += Arrays.stream(cell, length - NODES, length)
                        .map(Math::abs)
                        .sum();
                if (dropped > negligible) {
                    break;
                }
            }
            return Arrays.copyOf(cell, length);
        }
    }

    private static double[] nodes(double from, double to) {
        return new Chebyshev(from, to, NODES).nodes();
    }
}

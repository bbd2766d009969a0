package io.plumbline.globalmodel;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A field along a circle of latitude, as a Fourier series.
 *
 * @param terms for a quantity, those of cos mλ and sin mλ in turn
 */
public record Circle(Function<GlobalQuantity, double[]> terms) {
    /** At a longitude in degrees. */
    public double at(GlobalQuantity quantity, double longitude) {
        return sum(terms.apply(quantity), longitude);
    }

    private static double sum(double[] terms, double longitude) {
        double cos = Math.cos(Math.toRadians(longitude));
        double sin = Math.sin(Math.toRadians(longitude));
        double real = 0;
        double imaginary = 0;
        for (int k = terms.length - 2; k >= 0; k -= 2) {
            double turned = real * cos - imaginary * sin + terms[k];
            imaginary = real * sin + imaginary * cos - terms[k + 1];
            real = turned;
        }
        return real;
    }

    /** At equal steps of longitude; by FFT where the step goes into a whole turn, and that is the shorter way. */
    public double[] row(GlobalQuantity quantity, double first, double step, int count) {
        double[] own = terms.apply(quantity);
        double turn = Math.rint(360 / step);
        if (!(turn >= 2 && Math.abs(turn * step - 360) < 1e-9 && 20 * turn < (double) count * own.length)) {
            return IntStream.range(0, count)
                    .mapToDouble(i -> sum(own, first + i * step))
                    .toArray();
        }
        int length = (int) turn;
        double[] data = new double[2 * length];
        for (int m = 0; 2 * m < own.length; m++) {
            double cos = Math.cos(m * Math.toRadians(first));
            double sin = Math.sin(m * Math.toRadians(first));
            // On these nodes, an order beyond their number is the same as a lower one.
            data[2 * (m % length)] += own[2 * m] * cos + own[2 * m + 1] * sin;
            data[2 * (m % length) + 1] += own[2 * m] * sin - own[2 * m + 1] * cos;
        }
        new DoubleFFT_1D(length).complexInverse(data, false);
        return IntStream.range(0, count)
                .mapToDouble(i -> data[2 * (i % length)])
                .toArray();
    }
}

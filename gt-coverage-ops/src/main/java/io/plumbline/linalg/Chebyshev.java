package io.plumbline.linalg;

import java.util.Arrays;

/** Polynomial interpolation through the Chebyshev nodes of an interval. */
public record Chebyshev(double from, double to, int count) {

    /** An interval of no length has one node. */
    public Chebyshev {
        count = from == to ? 1 : count;
    }

    public double node(int index) {
        return (from + to) / 2 - (to - from) / 2 * Math.cos(Math.PI * (index + 0.5) / count);
    }

    /** The share of one node's value in the interpolated value at x. */
    public double weight(int index, double x) {
        double weight = 1;
        for (int other = 0; other < count; other++) {
            if (other != index) {
                weight *= (x - node(other)) / (node(index) - node(other));
            }
        }
        return weight;
    }

    /** One node's weights at the whole steps from the start of the interval to its end. */
    public double[] weights(int index) {
        double[] weights = new double[(int) Math.round(to - from) + 1];
        Arrays.setAll(weights, step -> weight(index, from + step));
        return weights;
    }

    /** The coefficients of x⁰, x¹, ... in one node's weight. */
    public double[] monomials(int index) {
        double[] coefficients = new double[count];
        coefficients[0] = 1;
        for (int other = 0; other < count; other++) {
            if (other != index) {
                double root = node(other);
                double scale = 1 / (node(index) - root);
                for (int power = count - 1; power >= 0; power--) {
                    double lower = power == 0 ? 0 : coefficients[power - 1];
                    coefficients[power] = (lower - root * coefficients[power]) * scale;
                }
            }
        }
        return coefficients;
    }
}

package io.plumbline.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Polynomial interpolation through the Chebyshev nodes of an interval. */
public record Chebyshev(double from, double to, int count) {

    /** An interval of no length has one node. */
    public Chebyshev {
        count = from == to ? 1 : count;
    }

    public double node(int index) {
        return (from + to) / 2 - (to - from) / 2 * Math.cos(Math.PI * (index + 0.5) / count);
    }

    public double[] nodes() {
        return IntStream.range(0, count).mapToDouble(this::node).toArray();
    }

    /** For each of some places, the weights of all nodes. */
    public double[][] weights(double[] places) {
        double[] nodes = nodes();
        return Arrays.stream(places).mapToObj(place -> weights(nodes, place)).toArray(double[][]::new);
    }

    /** Lagrange's weights of any distinct nodes at a place. */
    public static double[] weights(double[] nodes, double at) {
        double[] weights = new double[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            double above = 1;
            double below = 1;
            for (int other = 0; other < nodes.length; other++) {
                above *= other == node ? 1 : at - nodes[other];
                below *= other == node ? 1 : nodes[node] - nodes[other];
            }
            weights[node] = above / below;
        }
        return weights;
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

    /** One node's weights at so many multiples of a step, from a first one. */
    public double[] weights(int index, int first, int places, int step) {
        double[] weights = new double[places];
        double[] nodes = nodes();
        Arrays.fill(weights, 1);
        for (int other = 0; other < count; other++) {
            for (int i = 0; i < places && other != index; i++) {
                weights[i] *= ((double) (first + i) * step - nodes[other]) / (nodes[index] - nodes[other]);
            }
        }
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

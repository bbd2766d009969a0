package io.plumbline.linalg;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A Gauss-Legendre rule on [0, 1]. The arrays are shared and must not be changed. */
public record GaussLegendre(double[] nodes, double[] weights) {
    private static final Map<Integer, GaussLegendre> RULES = new ConcurrentHashMap<>();
    private static final List<GaussLegendre> USUAL =
            IntStream.range(0, 12).mapToObj(GaussLegendre::compute).toList();

    /** The rule with this many nodes, exact for polynomials below twice that degree. */
    public static GaussLegendre of(int order) {
        return order < USUAL.size() ? USUAL.get(order) : RULES.computeIfAbsent(order, GaussLegendre::compute);
    }

    private static GaussLegendre compute(int order) {
        double[] nodes = new double[order];
        double[] weights = new double[order];
        for (int i = 0; i < order; i++) {
            double x = -Math.cos(Math.PI * (i + 0.75) / (order + 0.5));
            double slope = 1;
            for (int newton = 0; newton < 8; newton++) {
                double previous = 1;
                double legendre = x;
                for (int n = 2; n <= order; n++) {
                    double next = ((2 * n - 1) * x * legendre - (n - 1) * previous) / n;
                    previous = legendre;
                    legendre = next;
                }
                slope = order * (x * legendre - previous) / (x * x - 1);
                x -= legendre / slope;
            }
            nodes[i] = (1 + x) / 2;
            weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
        return new GaussLegendre(nodes, weights);
    }
}

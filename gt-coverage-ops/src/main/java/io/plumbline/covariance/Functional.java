package io.plumbline.covariance;

import io.plumbline.linalg.GaussLegendre;
import java.util.Arrays;
import java.util.function.BiFunction;

/** A weighted sum of values of one quantity, which is a row of Wolf's matrix B. The array must not be changed. */
public record Functional(Probe[] probes) {
    public static Functional at(FieldQuantity quantity, Site site) {
        return new Functional(new Probe[] {new Probe(quantity, site, 1)});
    }

    /** The height anomaly at one site less that at another. */
    public static Functional difference(Site from, Site to) {
        return new Functional(
                new Probe[] {new Probe(FieldQuantity.ZETA, to, 1), new Probe(FieldQuantity.ZETA, from, -1)});
    }

    /**
     * The mean over a block (Sünkel and Malits, 4.4).
     *
     * @param block its site at two coordinates from -0.5 to 0.5
     * @param nodes along each side
     */
    public static Functional mean(FieldQuantity quantity, BiFunction<Double, Double, Site> block, int nodes) {
        GaussLegendre rule = GaussLegendre.of(nodes);
        Probe[] probes = new Probe[nodes * nodes];
        Arrays.setAll(
                probes,
                k -> new Probe(
                        quantity,
                        block.apply(rule.nodes()[k % nodes] - 0.5, rule.nodes()[k / nodes] - 0.5),
                        rule.weights()[k % nodes] * rule.weights()[k / nodes]));
        return new Functional(probes);
    }

    public FieldQuantity quantity() {
        return probes[0].quantity();
    }

    /** One of its sites. */
    public Site site() {
        return probes[0].site();
    }

    /** The least height of its sites. */
    public double lowest() {
        return Arrays.stream(probes)
                .mapToDouble(probe -> probe.site().height())
                .min()
                .orElseThrow();
    }

    public Functional copy() {
        Probe[] copies = new Probe[probes.length];
        for (int k = 0; k < copies.length; k++) {
            copies[k] = new Probe(probes[k].quantity(), probes[k].site(), probes[k].weight());
        }
        return new Functional(copies);
    }
}

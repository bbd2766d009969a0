package io.plumbline.terrain;

import io.plumbline.fft.Coarsening;
import io.plumbline.grid.Disc;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.MapField;
import io.plumbline.grid.Window;
import io.plumbline.linalg.Chebyshev;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A place whose kernel serves part of a tile. A convolution needs one kernel for all targets, but the map's scale changes
 * across a tile; so it is done with the kernels of a few places, and the results are interpolated.
 *
 * @param across the place's weight by column of the part's lattice
 * @param down and by row
 */
record KernelNode(LocalMap map, Disc disc, double[] across, double[] down) {
    /** Enough places for a relative error in the geometry at a radius. */
    static List<KernelNode> over(
            MapField maps,
            Window part,
            double radius,
            double error,
            Function<LocalMap, Disc> border,
            Coarsening lattice) {
        Window on = lattice.nodes(part);
        Chebyshev columns = maps.columnNodes(part, radius, error);
        Chebyshev rows = maps.rowNodes(part, radius, error);
        List<KernelNode> nodes = new ArrayList<>();
        for (int j = 0; j < rows.count(); j++) {
            for (int i = 0; i < columns.count(); i++) {
                LocalMap map = maps.at(columns.node(i), rows.node(j));
                nodes.add(new KernelNode(
                        map,
                        border.apply(map),
                        columns.weights(i, on.column(), on.width(), lattice.factor()),
                        rows.weights(j, on.row(), on.height(), lattice.factor())));
            }
        }
        return nodes;
    }

    /** The offsets that any of them reaches. */
    static Window reach(List<KernelNode> nodes) {
        return nodes.stream()
                .map(KernelNode::disc)
                .reduce(Disc::union)
                .orElseThrow()
                .bounds();
    }

    /** Those of some offsets that lead from a part to a grid, in blocks that one transform can hold. */
    static List<Window> blocks(Window offsets, Window part, Window grid) {
        return offsets.intersect(grid.minus(part)).split(RingTiling.WIDEST_KERNEL, RingTiling.WIDEST_KERNEL);
    }
}

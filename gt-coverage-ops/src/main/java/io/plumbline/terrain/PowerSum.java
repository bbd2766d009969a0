package io.plumbline.terrain;

import io.plumbline.fft.Coarsening;
import io.plumbline.fft.Correlation;
import io.plumbline.grid.Disc;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import java.util.List;

/**
 * Weber's series on a grid. Each power of the rise h - hₚ splits by the binomial theorem into powers of the terrain's
 * height, which are convolved, and powers of the station's (D.7, D.18). Two real kernels go through one complex
 * transform.
 */
record PowerSum(Tile tile) {
    /** The relative error in the geometry; the series themselves are far worse. */
    private static final double GEOMETRY_ERROR = 1e-4;

    private static final int[][] BINOMIALS = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}, {0, 0, 0, 0, 0}};

    void add(Progress progress) {
        double radius = tile.settings().radius();
        RingTiling tiling = RingTiling.of(
                tile.window(),
                Disc.of(tile.maps().middle(), radius).bounds(),
                tile.heights().bounds(),
                1);
        List<Window> parts = tile.window().split(tiling.width(), tiling.height());
        for (int i = 0; i < parts.size(); i++) {
            List<KernelNode> nodes = KernelNode.over(
                    tile.maps(), parts.get(i), radius, GEOMETRY_ERROR, map -> Disc.of(map, radius), new Coarsening(1));
            List<Window> blocks = KernelNode.blocks(
                    KernelNode.reach(nodes), parts.get(i), tile.heights().bounds());
            for (int j = 0; j < blocks.size(); j++) {
                addBlock(
                        parts.get(i),
                        blocks.get(j),
                        nodes,
                        progress.step(i, parts.size()).step(j, blocks.size()));
            }
        }
    }

    private void addBlock(Window part, Window offsets, List<KernelNode> nodes, Progress progress) {
        // Powers of heights from their middle lose fewer digits.
        double middle = (Relief.extreme(tile.levels(), part, 1) + Relief.extreme(tile.levels(), part, -1)) / 2;
        WeberKernel kernel = new WeberKernel(tile.settings());
        Window sources = part.plus(offsets).intersect(tile.heights().bounds());
        Correlation correlation = new Correlation(part, sources, offsets);
        for (int power = 0; power <= kernel.degree(Tile.UP) && !Double.isNaN(middle); power++) {
            Progress share = progress.step(power, kernel.degree(Tile.UP) + 1);
            correlation.setField(field(sources, middle, power), share.part(0, 0));
            for (KernelNode node : nodes) {
                for (int component : tile.components()) {
                    for (int n = Math.max(1, power); n <= kernel.degree(component); n += 2) {
                        correlation.apply(
                                kernel(kernel, node, offsets, component, n),
                                collect(part, node, middle, power, n, tile.sums()[component]),
                                share);
                    }
                }
            }
        }
    }

    private Correlation.Rows field(Window sources, double middle, int power) {
        return (row, values) -> {
            for (int i = 0; i < sources.width(); i++) {
                double height = tile.heights().at(sources.column() + i, row);
                values[2 * i] = Double.isNaN(height)
                        ? 0
                        : tile.sheet().weight(sources.column() + i, row) * raise(height - middle, power);
            }
        };
    }

    /** The coefficients of the nth power of the rise, and of the next as the imaginary part. */
    private static Correlation.Rows kernel(WeberKernel kernel, KernelNode node, Window offsets, int component, int n) {
        return (v, values) -> {
            LocalMap.Cursor at = node.map().cursor();
            double[] powers = new double[WeberKernel.HIGHEST_POWER + 2];
            for (int u = Math.max(offsets.column(), node.disc().first(v));
                    u <= Math.min(offsets.lastColumn(), node.disc().last(v));
                    u++) {
                if (u != 0 || v != 0) {
                    kernel.coefficients(component, at.at(u, v).distance2(), powers);
                    double weight = at.area() * (component == Tile.X ? at.x() : component == Tile.Y ? at.y() : 1);
                    values[2 * (u - offsets.column())] = weight * powers[n];
                    values[2 * (u - offsets.column()) + 1] = weight * powers[n + 1];
                }
            }
        };
    }

    private Correlation.Rows collect(Window part, KernelNode node, double middle, int power, int n, double[] sums) {
        return (row, values) -> {
            int start = tile.window().index(part.column(), row);
            for (int i = 0; i < part.width(); i++) {
                double below = middle - tile.levels().at(part.column() + i, row);
                double both = BINOMIALS[n][power] * values[2 * i] + BINOMIALS[n + 1][power] * below * values[2 * i + 1];
                sums[start + i] += node.across()[i] * node.down()[row - part.row()] * raise(below, n - power) * both;
            }
        };
    }

    private static double raise(double value, int power) {
        double result = 1;
        for (int i = 0; i < power; i++) {
            result *= value;
        }
        return result;
    }
}

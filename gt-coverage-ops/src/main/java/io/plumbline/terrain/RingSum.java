package io.plumbline.terrain;

import io.plumbline.fft.Correlation;
import io.plumbline.fft.Phasor;
import io.plumbline.grid.Disc;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import java.util.List;
import java.util.function.Function;

/**
 * Adds a ring of cells to every cell of a tile by FFT.
 *
 * @param inner the cells that are left to others
 * @param outer the ring's outer border under a local map
 * @param innerRadius the ring's radii in metres, roughly
 * @param relief the greatest rise within the ring, up or down
 */
record RingSum(
        Tile tile,
        Disc inner,
        Function<LocalMap, Disc> outer,
        double innerRadius,
        double outerRadius,
        double relief,
        HeightSeries series,
        RingTiling tiling) {

    /** Takes a row of correlations, and the node's weight for it. */
    @FunctionalInterface
    private interface Weighted {
        void accept(int row, int start, double[] values, double[] across, double down);
    }

    void add(Progress progress) {
        List<Window> parts = tile.window().split(tiling.width(), tiling.height());
        for (int i = 0; i < parts.size(); i++) {
            addPart(parts.get(i), progress.step(i, parts.size()));
        }
    }

    private void addPart(Window part, Progress progress) {
        List<KernelNode> nodes = nodes(part);
        boolean complete = !tile.counts() || isComplete(part.plus(KernelNode.reach(nodes)));
        for (KernelNode node : nodes) {
            double count = (double) (node.disc().size() - inner.size());
            for (int row = 0; row < part.height(); row++) {
                int start = tile.window().index(part.column(), part.row() + row);
                for (int i = 0; i < part.width(); i++) {
                    double share = count * node.across()[i] * node.down()[row];
                    tile.cells()[start + i] += share;
                    // All are missing until they are found.
                    tile.missing()[start + i] += complete ? 0 : share;
                }
            }
        }
        List<Window> blocks = KernelNode.blocks(nodes, part, tile.heights());
        for (int i = 0; i < blocks.size(); i++) {
            addBlock(part, blocks.get(i), nodes, complete, progress.step(i, blocks.size()));
        }
    }

    private List<KernelNode> nodes(Window part) {
        // A relative change of scale changes the sum by up to twice as much, and moves cells across the rim.
        double greatest = 2 * tile.greatest(innerRadius, outerRadius, relief)
                + 10 * tile.greatest(0.9 * outerRadius, outerRadius, relief);
        double error = tile.budget().share(0.1).metres() / greatest;
        return KernelNode.over(tile.maps(), part, outerRadius, error, outer);
    }

    private boolean isComplete(Window cells) {
        for (int row = cells.row(); row <= cells.lastRow(); row++) {
            for (int column = cells.column(); column <= cells.lastColumn(); column++) {
                if (Double.isNaN(tile.heights().at(column, row))) {
                    return false;
                }
            }
        }
        return true;
    }

    private void addBlock(Window part, Window offsets, List<KernelNode> nodes, boolean complete, Progress progress) {
        Window sources = part.plus(offsets).intersect(tile.heights().bounds());
        Correlation correlation = new Correlation(part, sources, offsets);
        double singleFrom = singleLineDistance(nodes.get(0).map().cursor().longStep());
        List<RingKernel> kernels = nodes.stream()
                .map(node -> new RingKernel(
                        node.map(), offsets, inner, node.disc(), series, singleFrom, progress.part(0, 0)))
                .toList();
        int[] components = tile.components();
        for (int term = 0; term < series.terms(); term++) {
            Progress share = progress.step(term, series.terms());
            double frequency = term / series.period();
            correlation.setField(field(sources, frequency), share.part(0, 0));
            for (int n = 0; n < nodes.size(); n++) {
                KernelNode node = nodes.get(n);
                if (term == 0 && !complete) {
                    correlation.apply(kernels.get(n).count(), weighted(part, node, this::found), share.part(0, 0));
                }
                // On level ground the sums are zero, and should be so to the last bit.
                for (int i = 0; i < components.length && relief > 0; i++) {
                    int component = components[i];
                    correlation.apply(
                            kernels.get(n).term(series.table(term, component), component),
                            weighted(part, node, collect(part, frequency, tile.sums()[component])),
                            share.step(n * components.length + i, nodes.size() * components.length));
                }
            }
        }
    }

    /** Where the error of one line for a cell, a²/24 times the kernel's Laplacian, sums to little enough beyond. */
    private double singleLineDistance(double cellSize) {
        double allowed = tile.budget().share(0.05).metres() * 24 / (cellSize * cellSize);
        double up = Math.min(2 * Math.PI / allowed, Math.cbrt(3 * Math.PI * relief * relief / allowed));
        double potential = tile.wants(Tile.POTENTIAL) ? 2 * Math.PI * relief / (allowed * Budget.POTENTIAL) : 0;
        return Math.max(Math.max(up, potential), Math.sqrt(6 * relief / (allowed * Budget.HORIZONTAL)));
    }

    /** exp(iωh) on known cells. */
    private Correlation.Rows field(Window sources, double frequency) {
        double[] heights = tile.heights().values();
        return (row, values) -> {
            int start = tile.heights().bounds().index(sources.column(), row);
            for (int i = 0; i < sources.width(); i++) {
                if (!Double.isNaN(heights[start + i])) {
                    Phasor.write(frequency * heights[start + i], values, 2 * i);
                }
            }
            for (int i = 0; i < 2 * sources.width() && tile.sheet().weights() != null; i++) {
                values[i] *= tile.sheet().weight(sources.column() + i / 2, row);
            }
        };
    }

    private Correlation.Rows weighted(Window part, KernelNode node, Weighted rows) {
        return (row, values) -> rows.accept(
                row, tile.window().index(part.column(), row), values, node.across(), node.down()[row - part.row()]);
    }

    private void found(int row, int start, double[] values, double[] across, double down) {
        for (int i = 0; i < across.length; i++) {
            tile.missing()[start + i] -= across[i] * down * values[2 * i];
        }
    }

    /** Adds the real part of the correlation times exp(-iωh) of the station. */
    private Weighted collect(Window part, double frequency, double[] sums) {
        double[] heights = tile.levels().values();
        return (row, start, values, across, down) -> {
            int first = tile.heights().bounds().index(part.column(), row);
            double[] phasor = new double[2];
            for (int i = 0; i < across.length; i++) {
                Phasor.write(frequency * (heights[first + i] + series.middle()), phasor, 0);
                sums[start + i] += across[i] * down * (values[2 * i] * phasor[0] + values[2 * i + 1] * phasor[1]);
            }
        };
    }
}

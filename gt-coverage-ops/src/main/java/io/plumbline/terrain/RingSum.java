package io.plumbline.terrain;

import io.plumbline.fft.Coarsening;
import io.plumbline.fft.Correlation;
import io.plumbline.grid.Disc;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Adds a ring of cells to every cell of a tile by FFT, on the lattice that its inner border allows.
 *
 * @param outer the ring's outer border
 * @param rim that border's cells under a local map
 * @param relief the greatest rise within the ring, up or down
 */
record RingSum(
        Tile tile,
        Border inner,
        Border outer,
        Function<LocalMap, Disc> rim,
        double relief,
        HeightSeries series,
        RingTiling tiling) {
    void add(Progress progress) {
        // On level ground the sums are zero, and should be so to the last bit.
        List<Window> parts = relief > 0 ? tile.window().split(tiling.width(), tiling.height()) : List.of();
        Coarsening lattice = new Coarsening(inner.factor());
        for (int i = 0; i < parts.size(); i++) {
            Window part = parts.get(i);
            List<KernelNode> nodes = nodes(part, lattice);
            Window reach = KernelNode.reach(nodes);
            int factor = lattice.factor();
            int spare = factor == 1 ? 0 : 1;
            List<Window> blocks = KernelNode.blocks(
                    Window.between(
                            reach.column() / factor - spare,
                            reach.row() / factor - spare,
                            reach.lastColumn() / factor + spare,
                            reach.lastRow() / factor + spare),
                    lattice.nodes(part),
                    lattice.nodes(tile.heights().bounds()));
            for (int j = 0; j < blocks.size(); j++) {
                addBlock(
                        part,
                        blocks.get(j),
                        nodes,
                        lattice,
                        progress.step(i, parts.size()).step(j, blocks.size()));
            }
        }
    }

    private List<KernelNode> nodes(Window part, Coarsening lattice) {
        // A relative change of scale changes the sum by up to twice as much, and moves cells across the rim.
        double greatest = 2 * tile.greatest(inner.radius(), outer.end(), relief)
                + 10 * tile.greatest(0.9 * outer.end(), outer.end(), relief);
        return KernelNode.over(
                tile.maps(), part, outer.end(), tile.budget().share(0.1).metres() / greatest, rim, lattice);
    }

    /** The offsets are between nodes. */
    private void addBlock(Window part, Window offsets, List<KernelNode> nodes, Coarsening lattice, Progress progress) {
        Window targets = lattice.nodes(part);
        Window cells =
                lattice.cells(targets.plus(offsets)).intersect(tile.heights().bounds());
        Window spread = lattice.nodes(cells);
        Window sources = targets.plus(offsets).intersect(spread);
        Correlation correlation = new Correlation(targets, sources, offsets);
        double singleFrom = singleLineDistance(inner.cell().longStep());
        List<RingKernel> kernels = nodes.stream()
                .map(node -> new RingKernel(
                        node.map(),
                        offsets,
                        inner,
                        outer.width() > 0 ? outer : outer.with(node.disc()),
                        series,
                        singleFrom,
                        progress.part(0, 0)))
                .toList();
        PhaseRows terrain = new PhaseRows(tile.heights(), tile.sheet().weights(), cells, 0);
        PhaseRows stations = new PhaseRows(tile.levels(), null, part, series.middle());
        double[][] field = new double[spread.height()][2 * spread.width()];
        double[][] blend = new double[targets.height()][2 * targets.width()];
        int[] components = tile.components();
        for (int term = 0; term < series.terms(); term++) {
            Progress share = progress.step(term, series.terms());
            double frequency = term / series.period();
            lattice.spread(
                    cells,
                    () -> (row, real, imaginary) -> terrain.write(frequency, row, real, imaginary),
                    field,
                    share.part(0, 0));
            correlation.setField(
                    (row, values) -> System.arraycopy(
                            field[row - spread.row()],
                            2 * (sources.column() - spread.column()),
                            values,
                            0,
                            2 * sources.width()),
                    share.part(0, 0));
            for (int i = 0; i < components.length; i++) {
                Arrays.stream(blend).forEach(row -> Arrays.fill(row, 0));
                for (int n = 0; n < nodes.size(); n++) {
                    KernelNode node = nodes.get(n);
                    correlation.apply(
                            kernels.get(n).term(series.table(term, components[i]), components[i]),
                            (row, values) -> addWeighted(
                                    values,
                                    node.across(),
                                    node.down()[row - targets.row()],
                                    blend[row - targets.row()]),
                            share.step(i, components.length).step(n, nodes.size()));
                }
                double[] sums = tile.sums()[components[i]];
                lattice.interpolate(blend, part, () -> collect(part, stations, frequency, sums), share.part(0, 0));
            }
        }
    }

    private static void addWeighted(double[] values, double[] across, double down, double[] sums) {
        for (int i = 0; i < across.length; i++) {
            sums[2 * i] += across[i] * down * values[2 * i];
            sums[2 * i + 1] += across[i] * down * values[2 * i + 1];
        }
    }

    /** Where the error of one line for a cell, a²/24 times the kernel's Laplacian, sums to little enough beyond. */
    private double singleLineDistance(double cellSize) {
        double allowed = tile.budget().share(0.05).metres() * 24 / (cellSize * cellSize);
        double up = Math.min(2 * Math.PI / allowed, Math.cbrt(3 * Math.PI * relief * relief / allowed));
        double potential = tile.wants(Tile.POTENTIAL) ? 2 * Math.PI * relief / (allowed * Budget.POTENTIAL) : 0;
        return Math.max(Math.max(up, potential), Math.sqrt(6 * relief / (allowed * Budget.HORIZONTAL)));
    }

    /** Adds the real part of the correlation times exp(-iωh) of the station. */
    private Coarsening.Rows collect(Window part, PhaseRows stations, double frequency, double[] sums) {
        int width = part.width();
        double[] cos = new double[width];
        double[] sin = new double[width];
        double[] own = new double[width];
        return (row, real, imaginary) -> {
            int start = tile.window().index(part.column(), row);
            stations.write(frequency, row, cos, sin);
            System.arraycopy(sums, start, own, 0, width);
            Vectors.addProducts(own, real, cos);
            Vectors.addProducts(own, imaginary, sin);
            System.arraycopy(own, 0, sums, start, width);
        };
    }
}

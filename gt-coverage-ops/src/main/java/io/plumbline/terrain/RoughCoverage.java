package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.function.IntToDoubleFunction;

/** The coverage of a grid's cells where the convolutions do not give it. It is interpolated, and below 1 wherever a node around the cell is. */
final class RoughCoverage {
    private static final int NODES_ALONG_RADIUS = 24;

    private RoughCoverage() {}

    /** In cells. Nodes lie on multiples of it, so that tiles share theirs. */
    static int spacing(double radius, double cellSize) {
        return (int) Math.max(1, radius / NODES_ALONG_RADIUS / cellSize);
    }

    /** By the index of a cell in a window of the user's DEM. */
    static IntToDoubleFunction of(TerrainModel model, Window window, Progress progress) {
        int spacing = spacing(model.settings().radius(), model.cellSize());
        Window outer = window.aligned(spacing);
        int across = outer.width() / spacing + 1;
        Grid nodes = Grid.voids(new Window(0, 0, across, outer.height() / spacing + 1));
        Parallel.forEach(
                nodes.values().length,
                progress,
                i -> nodes.values()[i] = model.footprint()
                        .coverage(model.view(
                                model.zones().size() - 1,
                                outer.column() + i % across * spacing,
                                outer.row() + Math.floorDiv(i, across) * spacing)));
        return index -> nodes.bilinear(
                (double) (window.column() - outer.column() + index % window.width()) / spacing,
                (double) (window.row() - outer.row() + Math.floorDiv(index, window.width())) / spacing);
    }
}

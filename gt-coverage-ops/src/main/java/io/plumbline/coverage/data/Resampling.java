package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Lookup;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import java.util.function.UnaryOperator;

/**
 * One raster's values at the cell centres of another, of which only the part that is needed is read.
 *
 * @param convert from the target's east and north to the source's
 */
public record Resampling(PlacedSource source, Placement target, UnaryOperator<double[]> convert, Lookup lookup) {
    private static final int BLOCK = 1024;

    /** A grid on the target's cells, with these values in its voids. */
    public GridSource into(GridSource own) {
        return new GridSource(own.bounds().width(), own.bounds().height(), window -> {
            Grid given = own.read(window);
            if (!given.hasVoids()) {
                return given;
            }
            Grid filled = given.part(given.bounds());
            window.split(BLOCK, BLOCK).forEach(block -> fill(filled, window, block));
            return filled;
        });
    }

    private void fill(Grid grid, Window window, Window block) {
        double[][] places = new double[2][(int) block.size()];
        Parallel.forEach(block.height(), Progress.NONE, j -> {
            for (int i = 0; i < block.width(); i++) {
                int column = block.column() + i;
                double[] at = Double.isNaN(grid.values()[window.index(column, block.row() + j)])
                        ? source.placement().grid(convert.apply(target.world(column, block.row() + j)))
                        : new double[] {Double.NaN, Double.NaN};
                places[0][j * block.width() + i] = at[0];
                places[1][j * block.width() + i] = at[1];
            }
        });
        Summary columns = Summary.of(places[0]);
        Summary rows = Summary.of(places[1]);
        if (columns.count() == 0 || rows.count() == 0) {
            return;
        }
        // One turn of the globe is followed by the next.
        Window needed = Window.between(cell(columns.min()), cell(rows.min()), cell(columns.max()), cell(rows.max()))
                .plus(Window.around(1, 1))
                .clampedTo(source.grid()
                        .bounds()
                        .plus(Window.around(source.placement().isClosed() ? 2 : 0, 0)));
        if (!needed.isSmall()) {
            block.split((block.width() + 1) / 2, (block.height() + 1) / 2).forEach(part -> fill(grid, window, part));
            return;
        }
        Grid near = source.around(needed).grid().whole();
        for (int i = 0; i < places[0].length; i++) {
            if (!Double.isNaN(places[0][i])) {
                grid.values()[window.index(block.column() + i % block.width(), block.row() + i / block.width())] =
                        lookup.at(near, places[0][i] - needed.column(), places[1][i] - needed.row());
            }
        }
    }

    private static int cell(double coordinate) {
        return Grid.cell(Math.max(-1e9, Math.min(1e9, coordinate)));
    }
}

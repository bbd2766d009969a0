package io.plumbline.report;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.PlacedSource;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.BlockMeans;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Limits;
import java.util.List;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;

/** As much of a raster as a picture needs: a large one as the means of blocks. */
final class Overview {
    private static final int LONGEST_SIDE = 1500;

    /** The most tiles of a DEM that are read for a background. */
    private static final int MOST_TILES = 16;

    private Overview() {}

    static PlacedGrid of(GridCoverage2D result, int band) {
        return of(new PlacedSource(Coverages.source(result, band), Coverages.placement(result, null, "result")));
    }

    /** The part of a DEM around some points; nothing if that is too much to read for a picture. */
    static Optional<PlacedGrid> around(PlacedSource dem, List<Dot> points) {
        Window all = dem.grid().bounds();
        return all.isSmall()
                ? Optional.of(dem.whole())
                : points.stream()
                        .map(dot -> dem.placement().grid(new double[] {dot.east(), dot.north()}))
                        .map(at -> new Window(Grid.cell(at[0]), Grid.cell(at[1]), 1, 1))
                        .reduce(Window::union)
                        .map(window -> window.plus(Window.around(Limits.tile() / 8, Limits.tile() / 8))
                                .intersect(all))
                        .filter(window -> window.size() <= (long) MOST_TILES * Limits.tile() * Limits.tile())
                        .map(window -> of(dem.part(window)));
    }

    private static PlacedGrid of(PlacedSource raster) {
        Window all = raster.grid().bounds();
        if (all.isSmall()) {
            return raster.whole();
        }
        int factor = 1 + Math.max(all.width(), all.height()) / LONGEST_SIDE;
        Placement coarse = raster.placement().coarser(factor);
        Grid means = Grid.voids(coarse.bounds());
        for (Window block : means.bounds().split(1 + 8192 / factor, 1 + 512 / factor)) {
            means.paste(
                    BlockMeans.of(
                            raster.grid()
                                    .read(new Window(
                                            block.column() * factor,
                                            block.row() * factor,
                                            block.width() * factor,
                                            block.height() * factor)),
                            factor,
                            value -> value),
                    block);
        }
        return new PlacedGrid(means, coarse);
    }
}

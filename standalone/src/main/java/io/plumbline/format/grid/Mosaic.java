package io.plumbline.format.grid;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.LengthUnits;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Joins tiles that have one CRS and lie on one lattice. Nothing is resampled. */
public final class Mosaic {
    /** How far, in cells, rounding may have moved a tile. */
    private static final double ROUNDING = 0.01;

    /** Tiles of one DEM differ by less than this where they overlap; beyond it they are two DEMs. */
    private static final double GREATEST_DIFFERENCE = 1;

    private record Tile(String name, GridSource grid, Window window) {}

    private Mosaic() {}

    /** The first band of tiles, by their names. Where they overlap, the first that has a value gives it. */
    public static GridData of(Map<String, GridData> files, List<String> guesses) {
        String firstName = files.keySet().iterator().next();
        GridData first = files.values().iterator().next().northUp();
        List<Tile> tiles = new ArrayList<>();
        files.forEach((name, data) -> tiles.add(place(name, data.northUp(), firstName, first)));
        Window all = tiles.stream().map(Tile::window).reduce(Window::union).orElseThrow();
        DoubleAccumulator differences = new DoubleAccumulator(Math::max, 0);
        GridSource joined = new GridSource(all.width(), all.height(), window -> {
            Grid grid = Grid.voids(window);
            tiles.forEach(tile -> differences.accumulate(paste(tile, window.at(all), grid)));
            return grid;
        });
        joined = all.isSmall() ? GridSource.of(joined.whole()) : joined;
        long gaps = all.size() - covered(tiles.stream().map(Tile::window).toList());
        guesses.add(tiles.size() + " tiles were joined"
                + (gaps > 0 ? "; the " + Text.count(gaps, "cell") + " that none covers are voids" : "")
                + (differences.get() > 0
                        ? "; where they overlap they differ by up to " + Text.number(differences.get(), 3)
                                + ", and the first was taken."
                        : "."));
        AffineTransform toWorld = new AffineTransform(first.toWorld());
        toWorld.translate(all.column(), all.row());
        return new GridData(
                Map.of(first.bands().keySet().iterator().next(), joined), toWorld, first.crs(), first.unit());
    }

    /** How many cells are in any of some windows. */
    private static long covered(List<Window> windows) {
        int[] edges = windows.stream()
                .flatMapToInt(own -> IntStream.of(own.row(), own.lastRow() + 1))
                .sorted()
                .distinct()
                .toArray();
        List<Window> fromWest =
                windows.stream().sorted(Comparator.comparingInt(Window::column)).toList();
        long cells = 0;
        for (int k = 0; k + 1 < edges.length; k++) {
            int reached = Integer.MIN_VALUE;
            for (Window own : fromWest) {
                if (own.contains(own.column(), edges[k]) && own.lastColumn() >= reached) {
                    cells += (own.lastColumn() + 1L - Math.max(reached, own.column())) * (edges[k + 1] - edges[k]);
                    reached = own.lastColumn() + 1;
                }
            }
        }
        return cells;
    }

    private static Tile place(String name, GridData data, String firstName, GridData first) {
        String both = Text.quote(name) + " and " + Text.quote(firstName);
        Optional<Crs> own = Crs.of(data.crs());
        Optional<Crs> common = Crs.of(first.crs());
        if (own.isPresent() != common.isPresent()
                || (own.isPresent() && !own.get().isSameAs(common.orElseThrow()))) {
            throw new BadInputException(
                    "the tiles " + both + " are in " + own.map(Crs::label).orElse("no CRS") + " and "
                            + common.map(Crs::label).orElse("no CRS") + "; warp them to one grid, as gdalwarp does.");
        }
        if (LengthUnits.metres(data.unit()).orElse(1)
                        != LengthUnits.metres(first.unit()).orElse(1)
                && (data.unit().isEmpty() || first.unit().isEmpty())) {
            throw new BadInputException("of the tiles " + both + ", one is in " + data.unit() + first.unit()
                    + " and the other states no unit; state the unit in all of them.");
        }
        AffineTransform mine = data.toWorld();
        AffineTransform lattice = first.toWorld();
        double eastward = mine.getTranslateX() - lattice.getTranslateX();
        double column = (common.filter(Crs::isInDegrees).isPresent() ? Math.IEEEremainder(eastward, 360) : eastward)
                / lattice.getScaleX();
        double row = (mine.getTranslateY() - lattice.getTranslateY()) / lattice.getScaleY();
        Window grid = data.bounds();
        double off = DoubleStream.of(
                        column - Math.rint(column),
                        row - Math.rint(row),
                        grid.width() * (mine.getScaleX() / lattice.getScaleX() - 1),
                        grid.height() * (mine.getScaleY() / lattice.getScaleY() - 1))
                .map(Math::abs)
                .max()
                .orElseThrow();
        if (!data.isAligned()
                || !first.isAligned()
                || !(off < ROUNDING)
                || Math.abs(column) + Math.abs(row) > Integer.MAX_VALUE / 4.0) {
            throw new BadInputException("the cells of the tiles " + both
                    + " differ in size or do not line up; warp them to one grid, as gdalwarp does.");
        }
        return new Tile(
                name,
                data.first(),
                new Window((int) Math.rint(column), (int) Math.rint(row), grid.width(), grid.height()));
    }

    /** Returns the greatest difference from what was there. */
    private static double paste(Tile tile, Window window, Grid joined) {
        Window own = tile.window.intersect(window);
        double[] values = own.isEmpty()
                ? new double[0]
                : tile.grid.read(own.from(tile.window)).values();
        double worst = 0;
        for (int row = own.row(); row <= own.lastRow(); row++) {
            for (int column = own.column(); column <= own.lastColumn(); column++) {
                double value = values[own.index(column, row)];
                double there = joined.values()[window.index(column, row)];
                double difference = Math.abs(value - there);
                // SRTM's tiles share their rims, and do not always agree on them.
                boolean rim = row == tile.window.row()
                        || column == tile.window.column()
                        || row == tile.window.lastRow()
                        || column == tile.window.lastColumn();
                if (difference > GREATEST_DIFFERENCE && !rim) {
                    throw new BadInputException(
                            "the tile " + Text.quote(tile.name) + " overlaps another and differs from it by "
                                    + Text.number(difference, 4) + "; give the tiles of one DEM alone.");
                }
                worst = difference > worst ? difference : worst;
                joined.values()[window.index(column, row)] = Double.isNaN(there) ? value : there;
            }
        }
        return worst;
    }
}

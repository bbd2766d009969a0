package io.plumbline.format.grid;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.LengthUnits;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Joins tiles that have one CRS and lie on one lattice. Nothing is resampled. */
public final class Mosaic {
    /** How far, in cells, rounding may have moved a tile. */
    private static final double ROUNDING = 0.01;

    /** Tiles of one DEM differ by less than this where they overlap; beyond it they are two DEMs. */
    private static final double GREATEST_DIFFERENCE = 1;

    private record Tile(String name, Grid grid, Window window) {}

    private Mosaic() {}

    /** The first band of tiles, by their names. Where they overlap, the first that has a value gives it. */
    public static GridData of(Map<String, GridData> files, List<String> guesses) {
        String firstName = files.keySet().iterator().next();
        GridData first = files.values().iterator().next().northUp();
        List<Tile> tiles = new ArrayList<>();
        files.forEach((name, data) -> tiles.add(place(name, data.northUp(), firstName, first)));
        int west = tiles.stream().mapToInt(tile -> tile.window.column()).min().orElseThrow();
        int north = tiles.stream().mapToInt(tile -> tile.window.row()).min().orElseThrow();
        int width =
                tiles.stream().mapToInt(tile -> tile.window.lastColumn()).max().orElseThrow() - west + 1;
        int height =
                tiles.stream().mapToInt(tile -> tile.window.lastRow()).max().orElseThrow() - north + 1;
        Grid joined = new Grid(width, height, GridData.allocate(width, height, 2));
        Arrays.fill(joined.values(), Double.NaN);
        BitSet covered = new BitSet();
        double worst = 0;
        for (Tile tile : tiles) {
            worst = Math.max(
                    worst, paste(tile, tile.window.column() - west, tile.window.row() - north, joined, covered));
        }
        int gaps = joined.values().length - covered.cardinality();
        guesses.add(tiles.size() + " tiles were joined"
                + (gaps > 0 ? "; the " + Text.count(gaps, "cell") + " that none covers are voids" : "")
                + (worst > 0
                        ? "; where they overlap they differ by up to " + Text.number(worst, 3)
                                + ", and the first was taken."
                        : "."));
        AffineTransform toWorld = new AffineTransform(first.toWorld());
        toWorld.translate(west, north);
        return new GridData(
                Map.of(first.bands().keySet().iterator().next(), joined), toWorld, first.crs(), first.unit());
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
        Grid grid = data.first();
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
                name, grid, new Window((int) Math.rint(column), (int) Math.rint(row), grid.width(), grid.height()));
    }

    /** Returns the greatest difference from what was there. */
    private static double paste(Tile tile, int left, int top, Grid joined, BitSet covered) {
        double worst = 0;
        int width = tile.grid.width();
        int height = tile.grid.height();
        for (int row = 0; row < height; row++) {
            int start = (top + row) * joined.width() + left;
            covered.set(start, start + width);
            for (int column = 0; column < width; column++) {
                double value = tile.grid.at(column, row);
                double there = joined.values()[start + column];
                double difference = Math.abs(value - there);
                // SRTM's tiles share their rims, and do not always agree on them.
                boolean rim = row == 0 || column == 0 || row == height - 1 || column == width - 1;
                if (difference > GREATEST_DIFFERENCE && !rim) {
                    throw new BadInputException(
                            "the tile " + Text.quote(tile.name) + " overlaps another and differs from it by "
                                    + Text.number(difference, 4) + "; give the tiles of one DEM alone.");
                }
                worst = difference > worst ? difference : worst;
                joined.values()[start + column] = Double.isNaN(there) ? value : there;
            }
        }
        return worst;
    }
}

package io.plumbline.grid;

import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;
import io.plumbline.linalg.Chebyshev;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The {@link LocalMap} of every cell of a tile, interpolated from nine of them. Immutable. */
public final class MapField {
    private static final int NODES = 3;
    private static final int DIRECTIONS = 8;

    private final Window tile;
    private final Chebyshev columns;
    private final Chebyshev rows;
    private final List<LocalMap> maps = new ArrayList<>();

    private MapField(Georeference grid, Window tile, double radius) {
        this.tile = tile;
        columns = new Chebyshev(tile.column(), tile.lastColumn(), NODES);
        rows = new Chebyshev(tile.row(), tile.lastRow(), NODES);
        for (int j = 0; j < rows.count(); j++) {
            for (int i = 0; i < columns.count(); i++) {
                maps.add(LocalMap.around(grid, columns.node(i), rows.node(j), radius));
            }
        }
    }

    /** Cuts a window into tiles over which the interpolation is nearly as good as the maps themselves. */
    public static List<MapField> cover(Georeference grid, Window window, double radius) {
        MapField field = new MapField(grid, window, radius);
        if (window.size() == 1 || field.holds(grid, radius)) {
            return List.of(field);
        }
        return window.split((window.width() + 1) / 2, (window.height() + 1) / 2).stream()
                .flatMap(part -> cover(grid, part, radius).stream())
                .toList();
    }

    public Window tile() {
        return tile;
    }

    public LocalMap at(double column, double row) {
        double[] weights = new double[maps.size()];
        int across = columns.count();
        Arrays.setAll(weights, m -> columns.weight(m % across, column) * rows.weight(m / across, row));
        return LocalMap.blend(maps, weights);
    }

    public LocalMap middle() {
        return at(tile.middleColumn(), tile.middleRow());
    }

    /** The horizons along one row of the tile, by column: far cheaper than a map for each. */
    public IntFunction<Horizon> horizons(int row) {
        Horizon first = at(tile.column(), row).horizon();
        Horizon middle = at(tile.middleColumn(), row).horizon();
        Horizon last = at(tile.lastColumn(), row).horizon();
        return column -> {
            double t = (column - tile.middleColumn()) / Math.max(0.5, (tile.width() - 1) / 2.0);
            return Horizon.along(
                    parabola(first.x(), middle.x(), last.x(), t),
                    parabola(first.up(), middle.up(), last.up(), t).unit());
        };
    }

    /**
     * Nodes across the columns of a window, enough to interpolate between them any smooth function of the geometry at a
     * radius to a relative error.
     */
    public Chebyshev columnNodes(Window window, double radius, double error) {
        double row = window.middleRow();
        int count = nodes(
                at(window.column(), row), at(window.middleColumn(), row), at(window.lastColumn(), row), radius, error);
        return new Chebyshev(window.column(), window.lastColumn(), count);
    }

    /** {@link #columnNodes} down the rows. */
    public Chebyshev rowNodes(Window window, double radius, double error) {
        double column = window.middleColumn();
        int count = nodes(
                at(column, window.row()), at(column, window.middleRow()), at(column, window.lastRow()), radius, error);
        return new Chebyshev(window.row(), window.lastRow(), count);
    }

    /** {@link #columnNodes} for what is left when the change of scale is taken out. */
    public Chebyshev shapeNodes(Window run, double radius, double error) {
        double area = at(run.middleColumn(), run.row()).cursor().area();
        List<LocalMap> scaled = DoubleStream.of(run.column(), run.middleColumn(), run.lastColumn())
                .mapToObj(column -> at(column, run.row()))
                .map(map -> LocalMap.blend(
                        List.of(map),
                        new double[] {Math.sqrt(area / map.cursor().area())}))
                .toList();
        return new Chebyshev(
                run.column(), run.lastColumn(), nodes(scaled.get(0), scaled.get(1), scaled.get(2), radius, error));
    }

    /** The maps at the start, the middle and the end of a run of a row. */
    public LocalMap.Cursor[] ends(Window run) {
        return DoubleStream.of(run.column(), run.middleColumn(), run.lastColumn())
                .mapToObj(column -> at(column, run.row()).cursor())
                .toArray(LocalMap.Cursor[]::new);
    }

    /** Something about those maps' own cells, at each of so many cells of the run. */
    public static double[] along(LocalMap.Cursor[] ends, ToDoubleFunction<LocalMap.Cursor> property, int count) {
        double[] at = Arrays.stream(ends)
                .mapToDouble(end -> property.applyAsDouble(end.at(0, 0)))
                .toArray();
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            double t = count == 1 ? 0 : 2.0 * k / (count - 1) - 1;
            values[k] = at[1] + t * ((at[2] - at[0]) / 2 + t * ((at[2] + at[0]) / 2 - at[1]));
        }
        return values;
    }

    private static int nodes(LocalMap first, LocalMap middle, LocalMap last, double radius, double error) {
        double change = Math.max(distance(middle, first, radius), distance(middle, last, radius)) / radius;
        double bend = distance(middle, LocalMap.blend(List.of(first, last), new double[] {0.5, 0.5}), radius) / radius;
        int count = 1;
        while (count < 8 && Math.pow(change, count) + (count == 2 ? bend / 2 : 0) > error) {
            count++;
        }
        return count;
    }

    private boolean holds(Georeference grid, double radius) {
        // Directions are interpolated too, which is good while they turn by no more than about two degrees.
        Horizon middle = middle().horizon();
        for (int corner = 0; corner < 4; corner++) {
            int column = corner % 2 == 0 ? tile.column() : tile.lastColumn();
            int row = corner < 2 ? tile.row() : tile.lastRow();
            LocalMap exact = LocalMap.around(grid, column, row, radius);
            double turn = exact.horizon().x().minus(middle.x()).length()
                    + exact.horizon().up().minus(middle.up()).length();
            if (turn > 0.04 || distance(exact, at(column, row), radius) > 4 * LocalMap.allowance(radius)) {
                return false;
            }
        }
        return true;
    }

    /** How far apart two maps put the cells at a radius, in metres. */
    private static double distance(LocalMap one, LocalMap other, double radius) {
        LocalMap.Cursor a = one.cursor();
        LocalMap.Cursor b = other.cursor();
        double spanU = radius / a.columnStep();
        double spanV = radius / a.rowStep();
        double worst = 0;
        for (int i = 0; i < DIRECTIONS; i++) {
            double u = spanU * Math.cos(2 * Math.PI * i / DIRECTIONS);
            double v = spanV * Math.sin(2 * Math.PI * i / DIRECTIONS);
            a.at(u, v);
            b.at(u, v);
            worst = Math.max(worst, Math.hypot(a.x() - b.x(), a.y() - b.y()));
        }
        return worst;
    }

    private static Vector3 parabola(Vector3 first, Vector3 middle, Vector3 last, double t) {
        return first.times(t * (t - 1) / 2).plus(middle.times(1 - t * t)).plus(last.times(t * (t + 1) / 2));
    }
}

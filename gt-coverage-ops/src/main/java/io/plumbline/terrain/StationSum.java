package io.plumbline.terrain;

import io.plumbline.grid.Disc;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import org.jspecify.annotations.Nullable;

/** The sum over the terrain for one station, by either method. An instance is used once. */
final class StationSum {
    private final Grid heights;
    private final MomentTree tree;
    private final TerrainSettings settings;
    private final double column;
    private final double row;
    private final int ownColumn;
    private final int ownRow;
    private final double level;
    private final boolean bends;
    private final LocalMap map;
    private final LocalMap.Cursor cursor;
    private final Disc disc;
    /** The cells that are taken by the closed formula or as smooth terrain. */
    private final Window near;
    /** What {@link CellGroup#error} may be, so that every doubling of the distance gets an equal share. */
    private final double allowance;

    private final @Nullable SmoothZone smooth;
    private final Prism prism = new Prism();
    private final Column cell = new Column();
    private final Attraction sum = new Attraction();
    private long known;

    /** For a station on a known cell, at a level; the terrain bends through it or stays as it is. */
    StationSum(
            Dem dem,
            MomentTree tree,
            TerrainSettings settings,
            double column,
            double row,
            double level,
            boolean bends) {
        this.heights = dem.heights();
        this.tree = tree;
        this.settings = settings;
        this.column = column;
        this.row = row;
        this.level = level;
        this.bends = bends;
        ownColumn = Grid.cell(column);
        ownRow = Grid.cell(row);
        map = LocalMap.around(dem.georeference(), column, row, settings.radius());
        cursor = map.cursor();
        disc = Disc.of(map, settings.radius(), column - ownColumn, row - ownRow);
        Budget budget = Budget.of(settings);
        double reach = budget.share(0.1).fourthOrderCells(cursor.longStep()) * cursor.longStep();
        Window closeBy = Window.around(
                Math.max(CellQuadrature.SMOOTH_CELLS, (int) Math.ceil(reach / cursor.columnStep())),
                Math.max(CellQuadrature.SMOOTH_CELLS, (int) Math.ceil(reach / cursor.rowStep())));
        near = fromOwnCell(settings.method() == TerrainMethod.PRISM ? disc.bounds() : closeBy);
        allowance = budget.share(0.8).metres() / (2 * Math.PI * Math.max(1, Math.log(settings.radius() / reach)));
        smooth = settings.surface() == TerrainSurface.SMOOTH
                ? new SmoothZone(heights, column, row, level, bends, map, settings)
                : null;
    }

    /** Does the sum. The progress is asked only whether to go on. */
    Correction compute(Progress progress) {
        Window cells = fromOwnCell(disc.bounds()).intersect(heights.bounds());
        int size = 1 << MomentTree.TOP_LEVEL;
        for (int top = cells.row() / size * size; top <= cells.lastRow(); top += size) {
            for (int left = cells.column() / size * size; left <= cells.lastColumn(); left += size) {
                progress.report(0);
                visit(MomentTree.TOP_LEVEL, left, top, false);
            }
        }
        return Correction.of(sum, map.horizon(), (double) known / Math.max(1, disc.size()), settings);
    }

    private Window fromOwnCell(Window offsets) {
        return offsets.plus(new Window(ownColumn, ownRow, 1, 1));
    }

    private void visit(int depth, int left, int top, boolean parentInside) {
        int size = 1 << depth;
        Window cells = new Window(left, top, size, size).intersect(heights.bounds());
        long within = parentInside || cells.isEmpty()
                ? cells.size()
                : disc.sizeWithin(new Window(left - ownColumn, top - ownRow, cells.width(), cells.height()));
        if (within == 0) {
            return;
        }
        boolean inside = within == cells.size();
        if (inside && cells.intersect(near).isEmpty() && addGroup(depth, cells)) {
            return;
        }
        if (depth == MomentTree.LEAF_LEVEL) {
            addCells(cells);
            return;
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            visit(depth - 1, left + quarter % 2 * (size / 2), top + quarter / 2 * (size / 2), inside);
        }
    }

    /** Adds the cells as one group, if that is accurate enough. */
    private boolean addGroup(int depth, Window cells) {
        cursor.at(cells.middleColumn() - column, cells.middleRow() - row);
        double cellSize = cursor.longStep();
        double size = cellSize * (1 << depth);
        double distance = Math.sqrt(cursor.distance2()) - size / 2;
        if (distance < 2 * size) {
            return false;
        }
        CellGroup group = tree.group(depth, cells.column(), cells.row());
        if (group.count() == 0) {
            return true;
        }
        if (group.error(distance, cellSize, level) > allowance) {
            return false;
        }
        group.add(cursor.at(group.column() - column, group.row() - row), level, settings, sum);
        known += group.count();
        return true;
    }

    private void addCells(Window cells) {
        for (int v = cells.row(); v <= cells.lastRow(); v++) {
            int last = Math.min(cells.lastColumn(), ownColumn + disc.last(v - ownRow));
            for (int u = Math.max(cells.column(), ownColumn + disc.first(v - ownRow)); u <= last; u++) {
                double rise = heights.at(u, v) - level;
                if (!Double.isNaN(rise)) {
                    known++;
                    addCell(u, v, rise);
                }
            }
        }
    }

    private void addCell(int u, int v, double rise) {
        double drop = settings.drop(cursor.at(u - column, v - row).distance2());
        if (!near.contains(u, v)) {
            cell.setCell(cursor, drop);
            cell.add(rise, sum);
        } else if (smooth != null && CellQuadrature.isSmooth(settings, u - ownColumn, v - ownRow)) {
            smooth.add(u - column, v - row, sum);
        } else if (rise != 0 && !(bends && u == ownColumn && v == ownRow)) {
            prism.add(cursor, u - column, v - row, -drop, rise - drop, sum);
        }
    }
}

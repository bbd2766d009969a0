package io.plumbline.terrain;

import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import org.jspecify.annotations.Nullable;

/** The sum over one sheet for one station, as EXACT or PRISM. An instance is used once. */
final class StationSum {
    private final Sheet sheet;
    private final Viewpoint view;
    private final TerrainSettings settings;
    private final double level;
    private final boolean bends;
    private final LocalMap.Cursor cursor;

    /** The cells that are taken by the closed formula or as smooth terrain. */
    private final Window near;

    /** What {@link CellGroup#error} may be, so that every doubling of the distance gets an equal share. */
    private final double allowance;

    /** The same on the rim, times the size of a group over the radius. */
    private final double rimAllowance;

    private final @Nullable SmoothZone smooth;
    private final Prism prism = new Prism();
    private final Column cell;
    private final Attraction sum = new Attraction();

    /**
     * For a station at a level, through which the sheet bends or not.
     *
     * @param potential whether that is wanted too
     */
    StationSum(
            Sheet sheet,
            Viewpoint view,
            TerrainSettings settings,
            Budget budget,
            double level,
            boolean bends,
            boolean potential) {
        this.sheet = sheet;
        this.view = view;
        this.settings = settings;
        this.level = level;
        this.bends = bends;
        cell = new Column(potential);
        cursor = view.map().cursor();
        double reach = budget.share(0.3).fourthOrderCells(cursor.longStep()) * cursor.longStep();
        int least = sheet.isSmooth(settings) ? CellQuadrature.SMOOTH_CELLS : 1;
        Window closeBy =
                Window.around(Math.max(least, (int) Math.ceil(reach / cursor.columnStep())), Math.max(least, (int)
                        Math.ceil(reach / cursor.rowStep())));
        near = settings.method() == TerrainMethod.PRISM
                ? view.box()
                : closeBy.plus(new Window(view.ownColumn(), view.ownRow(), 1, 1));
        allowance =
                CANCELLING * budget.share(0.5).metres() / (2 * Math.PI * Math.max(1, Math.log(view.radius() / reach)));
        rimAllowance = budget.share(0.2).metres() / Math.PI;
        smooth = sheet.isSmooth(settings)
                ? new SmoothZone(sheet.heights(), view, level, bends, settings, budget, cell)
                : null;
    }

    /** Does the sum. The progress is asked only whether to go on. */
    Attraction compute(Progress progress) {
        Window cells = view.box().intersect(sheet.heights().bounds());
        int size = 1 << MomentTree.TOP_LEVEL;
        for (int top = cells.row() / size * size; top <= cells.lastRow(); top += size) {
            for (int left = cells.column() / size * size; left <= cells.lastColumn(); left += size) {
                progress.report(0);
                visit(MomentTree.TOP_LEVEL, left, top, false);
            }
        }
        return sum;
    }

    private void visit(int depth, int left, int top, boolean parentInside) {
        int size = 1 << depth;
        Window cells = new Window(
                left,
                top,
                Math.min(size, sheet.heights().width() - left),
                Math.min(size, sheet.heights().height() - top));
        Viewpoint.Part part =
                cells.isEmpty() ? Viewpoint.Part.NONE : parentInside ? Viewpoint.Part.ALL : view.part(cells);
        if (part.share() == 0
                || sheet.tree().isEmpty(depth, left, top)
                || (cells.intersect(near).isEmpty() && addGroup(depth, cells, part))) {
            return;
        }
        if (depth == MomentTree.LEAF_LEVEL) {
            addCells(cells, part.share() == 1);
            return;
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            visit(depth - 1, left + quarter % 2 * (size / 2), top + quarter / 2 * (size / 2), part.share() == 1);
        }
    }

    /** Adds the cells as one group, if that is accurate enough. */
    private boolean addGroup(int depth, Window cells, Viewpoint.Part part) {
        boolean all = part.share() == 1;
        if (!all && Double.isNaN(part.column())) {
            return false;
        }
        cursor.at(cells.middleColumn() - view.column(), cells.middleRow() - view.row());
        double cellSize = cursor.longStep();
        double size = cellSize * (1 << depth);
        double distance = Math.sqrt(cursor.distance2()) - size / 2;
        if (distance < 1.5 * size) {
            return false;
        }
        CellGroup group = sheet.tree().group(depth, cells.column(), cells.row());
        if (all
                ? group.error(distance, cellSize, level) > allowance
                : group.partError(distance, cellSize, level) * size / distance > rimAllowance) {
            return false;
        }
        if (all) {
            group.add(cursor.at(group.column() - view.column(), group.row() - view.row()), level, settings, cell, sum);
        } else {
            group.addPart(
                    cursor.at(part.column() - view.column(), part.row() - view.row()),
                    part,
                    level,
                    settings,
                    cell,
                    sum);
        }
        return true;
    }

    private void addCells(Window cells, boolean inside) {
        for (int v = cells.row(); v <= cells.lastRow(); v++) {
            for (int u = cells.column(); u <= cells.lastColumn(); u++) {
                double rise = sheet.heights().at(u, v) - level;
                double distance2 = cursor.at(u - view.column(), v - view.row()).distance2();
                double weight =
                        Double.isNaN(rise) ? 0 : sheet.weight(u, v) * (inside ? 1 : view.share(u, v, distance2));
                if (weight > 0) {
                    addCell(u, v, rise, settings.drop(distance2), weight);
                }
            }
        }
    }

    private void addCell(int u, int v, double rise, double drop, double weight) {
        if (!near.contains(u, v)) {
            cell.setCell(cursor, drop, weight);
            cell.add(rise, sum);
            return;
        }
        Attraction own = new Attraction();
        if (smooth != null && CellQuadrature.isSmooth(u - view.ownColumn(), v - view.ownRow())) {
            smooth.add(u - view.column(), v - view.row(), own);
        } else if (rise != 0 && !(bends && u == view.ownColumn() && v == view.ownRow())) {
            prism.add(cursor, u - view.column(), v - view.row(), -drop, rise - drop, own);
        }
        sum.add(own, weight);
    }

    /** The groups' errors are bounds in the worst direction and have either sign; together they come to far less. */
    private static final double CANCELLING = Double.parseDouble(System.getProperty("canc", "8"));
}

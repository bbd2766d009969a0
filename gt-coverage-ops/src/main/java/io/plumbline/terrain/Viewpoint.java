package io.plumbline.terrain;

import io.plumbline.grid.Disc;
import io.plumbline.grid.Georeference;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import org.jspecify.annotations.Nullable;

/**
 * A level's cells as one station sees them, and which of them are within the radius. For one thread.
 *
 * <p>In the user's DEM a cell counts when its centre is within the radius. An outer DEM's cells are large, and would make
 * the sum jump as they enter; there a cell on the rim counts with the part of it that is within.
 */
final class Viewpoint {
    private static final int DIRECTIONS = 16;
    private static final int SAMPLES = 4;

    /** The part of a window that is within the radius, and the middle of that part. */
    record Part(double share, double column, double row) {}

    /** Where cells are against the radius. Some that are called RIM may still be all on one side. */
    enum Place {
        WITHIN,
        RIM,
        WITHOUT
    }

    private final double column;
    private final double row;
    private final int ownColumn;
    private final int ownRow;
    private final double radius;
    private final boolean soft;
    private final LocalMap map;
    private final LocalMap.Cursor cursor;
    private final double cellSize;
    private final Window box;

    /** Whether the whole level is within the radius, as a fine DEM often is. */
    private final boolean holdsAll;

    private @Nullable Disc disc;

    Viewpoint(Georeference grid, Window cells, double column, double row, double radius, boolean soft) {
        this.column = column;
        this.row = row;
        this.radius = radius;
        this.soft = soft;
        ownColumn = Grid.cell(column);
        ownRow = Grid.cell(row);
        map = LocalMap.around(grid, column, row, radius);
        cursor = map.cursor();
        cellSize = cursor.longStep();
        Window rough = roughBox();
        holdsAll = holds(rough, cells);
        box = soft || holdsAll ? rough : disc().bounds().plus(new Window(ownColumn, ownRow, 1, 1));
    }

    private boolean holds(Window rough, Window cells) {
        boolean all = rough.intersect(cells).equals(cells);
        for (int corner = 0; corner < 4 && all; corner++) {
            cursor.at(
                    (corner % 2 == 0 ? cells.column() : cells.lastColumn()) - column,
                    (corner < 2 ? cells.row() : cells.lastRow()) - row);
            all = Math.sqrt(cursor.distance2()) < radius - cellSize;
        }
        return all;
    }

    private Window roughBox() {
        double[] spans = new double[2];
        double columnStep = cursor.columnStep();
        double rowStep = cursor.rowStep();
        for (int i = 0; i < DIRECTIONS; i++) {
            double u = radius / columnStep * Math.cos(2 * Math.PI * i / DIRECTIONS);
            double v = radius / rowStep * Math.sin(2 * Math.PI * i / DIRECTIONS);
            double scale = 1;
            for (int pass = 0; pass < 3; pass++) {
                scale *= radius / Math.sqrt(cursor.at(scale * u, scale * v).distance2());
            }
            spans[0] = Math.max(spans[0], Math.abs(scale * u));
            spans[1] = Math.max(spans[1], Math.abs(scale * v));
        }
        return Window.around((int) (1.05 * spans[0] + 1 + cellSize / columnStep), (int)
                        (1.05 * spans[1] + 1 + cellSize / rowStep))
                .plus(new Window(ownColumn, ownRow, 1, 1));
    }

    double column() {
        return column;
    }

    double row() {
        return row;
    }

    int ownColumn() {
        return ownColumn;
    }

    int ownRow() {
        return ownRow;
    }

    double radius() {
        return radius;
    }

    LocalMap map() {
        return map;
    }

    /** The cells that can be within the radius. */
    Window box() {
        return box;
    }

    /** The cells whose centres are, as offsets from the station's. */
    Disc disc() {
        if (disc == null) {
            disc = Disc.of(map, radius, column - ownColumn, row - ownRow);
        }
        return disc;
    }

    /** How much a cell at a squared distance counts. */
    double share(int atColumn, int atRow, double distance2) {
        return holdsAll
                ? 1
                : soft ? within(distance2, cellSize) : disc().contains(atColumn - ownColumn, atRow - ownRow) ? 1 : 0;
    }

    private double within(double distance2, double size) {
        return Math.max(0, Math.min(1, 0.5 + (radius - Math.sqrt(distance2)) / size));
    }

    Place place(int left, int top, int right, int bottom) {
        if (holdsAll) {
            return Place.WITHIN;
        }
        if (!box.meets(left, top, right, bottom)) {
            return Place.WITHOUT;
        }
        if (!soft) {
            return hardPlace(left - ownColumn, top - ownRow, right - ownColumn, bottom - ownRow);
        }
        // The map holds only within the box.
        double u = (Math.max(left, box.column()) + Math.min(right, box.lastColumn())) / 2.0;
        double v = (Math.max(top, box.row()) + Math.min(bottom, box.lastRow())) / 2.0;
        double distance = Math.sqrt(cursor.at(u - column, v - row).distance2());
        double alongRow = (right - left) * Math.abs(cursor.x() * cursor.xu() + cursor.y() * cursor.yu());
        double alongColumn = (bottom - top) * Math.abs(cursor.x() * cursor.xv() + cursor.y() * cursor.yv());
        double size = (1 + Math.max(right - left, bottom - top)) * cellSize;
        double margin = (alongRow + alongColumn + size * size) / (2 * distance) + cellSize / 2;
        return !(Math.abs(distance - radius) > margin) ? Place.RIM : distance > radius ? Place.WITHOUT : Place.WITHIN;
    }

    private Place hardPlace(int left, int top, int right, int bottom) {
        Disc own = disc();
        if (own.contains(left, top)
                && own.contains(right, top)
                && own.contains(left, bottom)
                && own.contains(right, bottom)) {
            return Place.WITHIN;
        }
        for (int v = Math.max(top, own.bounds().row());
                v <= Math.min(bottom, own.bounds().lastRow());
                v++) {
            if (own.first(v) <= right && own.last(v) >= left) {
                return Place.RIM;
            }
        }
        return Place.WITHOUT;
    }

    Part part(Window cells) {
        return soft ? softPart(cells) : hardPart(cells);
    }

    private Part hardPart(Window cells) {
        Disc own = disc();
        int left = cells.column() - ownColumn;
        int right = cells.lastColumn() - ownColumn;
        double count = 0;
        double us = 0;
        double vs = 0;
        for (int v = cells.row() - ownRow; v <= cells.lastRow() - ownRow; v++) {
            int first = Math.max(left, own.first(v));
            int last = Math.min(right, own.last(v));
            double run = Math.max(0, last - first + 1);
            count += run;
            us += run * (first + last) / 2;
            vs += run * v;
        }
        return new Part(count / (double) cells.size(), ownColumn + us / count, ownRow + vs / count);
    }

    private Part softPart(Window cells) {
        cursor.at(cells.middleColumn() - column, cells.middleRow() - row);

        double width = cells.width() * cursor.columnStep();
        double height = cells.height() * cursor.rowStep();

        double count = 0;
        double us = 0;
        double vs = 0;
        for (int j = 0; j < SAMPLES; j++) {
            for (int i = 0; i < SAMPLES; i++) {
                double u = cells.width() * ((i + 0.5) / SAMPLES - 0.5);
                double v = cells.height() * ((j + 0.5) / SAMPLES - 0.5);
                double x = cursor.x() + u * cursor.xu() + v * cursor.xv();
                double y = cursor.y() + u * cursor.yu() + v * cursor.yv();
                double share = within(x * x + y * y, Math.max(cellSize, Math.max(width, height) / SAMPLES));
                count += share;
                us += share * u;
                vs += share * v;
            }
        }
        return new Part(count / (SAMPLES * SAMPLES), cells.middleColumn() + us / count, cells.middleRow() + vs / count);
    }
}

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
    record Part(double share, double column, double row) {
        static final Part NONE = new Part(0, Double.NaN, Double.NaN);
        static final Part ALL = new Part(1, Double.NaN, Double.NaN);

        /** Some of it, but how much is not known. */
        static final Part SOME = new Part(0.5, Double.NaN, Double.NaN);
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
    private @Nullable Disc disc;

    Viewpoint(Georeference grid, double column, double row, double radius, boolean soft) {
        this.column = column;
        this.row = row;
        this.radius = radius;
        this.soft = soft;
        ownColumn = Grid.cell(column);
        ownRow = Grid.cell(row);
        map = LocalMap.around(grid, column, row, radius);
        cursor = map.cursor();
        cellSize = cursor.longStep();
        box = soft ? roughBox() : disc().bounds().plus(new Window(ownColumn, ownRow, 1, 1));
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
        return soft ? within(distance2, cellSize) : disc().contains(atColumn - ownColumn, atRow - ownRow) ? 1 : 0;
    }

    private double within(double distance2, double size) {
        return Math.max(0, Math.min(1, 0.5 + (radius - Math.sqrt(distance2)) / size));
    }

    Part part(Window cells) {
        Window near = cells.intersect(box);
        if (near.isEmpty()) {
            return Part.NONE;
        }
        return !soft ? hardPart(cells, near) : near.size() < cells.size() ? Part.SOME : softPart(cells);
    }

    private Part hardPart(Window cells, Window near) {
        Disc own = disc();
        int left = cells.column() - ownColumn;
        int right = cells.lastColumn() - ownColumn;
        int top = cells.row() - ownRow;
        int bottom = cells.lastRow() - ownRow;
        if (own.contains(left, top)
                && own.contains(right, top)
                && own.contains(left, bottom)
                && own.contains(right, bottom)) {
            return Part.ALL;
        }
        double count = 0;
        double us = 0;
        double vs = 0;
        for (int v = near.row() - ownRow; v <= near.lastRow() - ownRow; v++) {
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
        double beyond = Math.sqrt(cursor.distance2()) - radius;
        double width = cells.width() * cursor.columnStep();
        double height = cells.height() * cursor.rowStep();
        if (Math.abs(beyond) > (width + height + cellSize) / 2) {
            return beyond > 0 ? Part.NONE : Part.ALL;
        }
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
        // Samples cannot prove that a window is all within or without.
        double share = Math.max(1e-9, Math.min(1 - 1e-9, count / (SAMPLES * SAMPLES)));
        return new Part(
                share,
                cells.middleColumn() + us / Math.max(count, 1e-9),
                cells.middleRow() + vs / Math.max(count, 1e-9));
    }
}

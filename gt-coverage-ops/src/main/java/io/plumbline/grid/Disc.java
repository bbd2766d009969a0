package io.plumbline.grid;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** The cells whose centres lie within a radius, as offsets from a cell: one run of columns in each row. Immutable. */
public final class Disc {
    /** A centre that is on the circle but for rounding counts as within it, on every side alike. */
    private static final double SLACK = 1e-6;

    private static final int NONE = Integer.MAX_VALUE / 2;

    private final int firstRow;
    private final int[] firsts;
    private final int[] lasts;
    private final Window bounds;

    private Disc(int firstRow, int[] firsts, int[] lasts) {
        this.firstRow = firstRow;
        this.firsts = firsts;
        this.lasts = lasts;
        int left = NONE;
        int right = -NONE;
        int top = NONE;
        int bottom = -NONE;
        for (int i = 0; i < firsts.length; i++) {
            if (firsts[i] <= lasts[i]) {
                left = Math.min(left, firsts[i]);
                right = Math.max(right, lasts[i]);
                top = Math.min(top, firstRow + i);
                bottom = firstRow + i;
            }
        }
        bounds = top == NONE ? new Window(0, 0, 0, 0) : Window.between(left, top, right, bottom);
    }

    /** The squared distance up to which a centre is within a radius. */
    public static double limit(double radius) {
        return radius * radius * (1 + 2 * SLACK);
    }

    /** The disc around a map's origin, which is a cell centre. */
    public static Disc of(LocalMap map, double radius) {
        return of(map, radius, 0, 0);
    }

    /** The disc around a map's origin, which lies so many columns and rows from the centre of its cell. */
    public static Disc of(LocalMap map, double radius, double shiftU, double shiftV) {
        LocalMap.Cursor cursor = map.cursor();
        double limit = limit(radius);
        int top = -rowsWithin(cursor, limit, -1, shiftV);
        int[] firsts = new int[rowsWithin(cursor, limit, 1, shiftV) - top + 1];
        int[] lasts = new int[firsts.length];
        for (int i = 0; i < firsts.length; i++) {
            double v = top + i - shiftV;
            double nearest = moveToNearest(cursor, v) + shiftU;
            double half = Math.sqrt(Math.max(0, limit - cursor.distance2())) / cursor.columnStep();
            int middle = (int) Math.floor(nearest);
            int first = Math.min(middle + 1, (int) Math.ceil(nearest - half));
            int last = Math.max(middle, (int) Math.floor(nearest + half));
            while (cursor.at(first - 1 - shiftU, v).distance2() <= limit) {
                first--;
            }
            while (cursor.at(last + 1 - shiftU, v).distance2() <= limit) {
                last++;
            }
            while (first <= last && cursor.at(first - shiftU, v).distance2() > limit) {
                first++;
            }
            while (first <= last && cursor.at(last - shiftU, v).distance2() > limit) {
                last--;
            }
            firsts[i] = first <= last ? first : NONE;
            lasts[i] = first <= last ? last : -NONE;
        }
        return new Disc(top, firsts, lasts);
    }

    /** How many rows in one direction the circle reaches. */
    private static int rowsWithin(LocalMap.Cursor cursor, double limit, int direction, double shiftV) {
        cursor.at(0, 0);
        int rows = (int) (Math.sqrt(limit) * cursor.columnStep() / cursor.area());
        for (moveToNearest(cursor, direction * (rows + 1) - shiftV); cursor.distance2() <= limit; ) {
            rows++;
            moveToNearest(cursor, direction * (rows + 1) - shiftV);
        }
        return rows;
    }

    /** Moves to the point of a row that is nearest the origin, and returns its u. */
    private static double moveToNearest(LocalMap.Cursor cursor, double v) {
        double u = 0;
        for (int iteration = 0; iteration < 20; iteration++) {
            cursor.at(u, v);
            double step = (cursor.x() * cursor.xu() + cursor.y() * cursor.yu())
                    / (cursor.xu() * cursor.xu() + cursor.yu() * cursor.yu());
            if (Math.abs(step) < 0.01) {
                break;
            }
            u -= step;
        }
        return u;
    }

    public Window bounds() {
        return bounds;
    }

    /** The first column in a row; beyond {@link #last} where the row is empty. */
    public int first(int row) {
        return row < firstRow || row >= firstRow + firsts.length ? NONE : firsts[row - firstRow];
    }

    public int last(int row) {
        return row < firstRow || row >= firstRow + lasts.length ? -NONE : lasts[row - firstRow];
    }

    public boolean contains(int column, int row) {
        return column >= first(row) && column <= last(row);
    }

    public long size() {
        return sizeWithin(bounds);
    }

    /** How many of a window's cells are in this disc. */
    public long sizeWithin(Window window) {
        long size = 0;
        for (int row = window.row(); row <= window.lastRow(); row++) {
            size += Math.max(0, Math.min(last(row), window.lastColumn()) - Math.max(first(row), window.column()) + 1);
        }
        return size;
    }

    public Disc union(Disc other) {
        return combine(other, Math::min, Math::max);
    }

    public Disc intersection(Disc other) {
        return combine(other, Math::max, Math::min);
    }

    private Disc combine(Disc other, IntBinaryOperator ofFirsts, IntBinaryOperator ofLasts) {
        int top = Math.min(firstRow, other.firstRow);
        int[] newFirsts = new int[Math.max(firstRow + firsts.length, other.firstRow + other.firsts.length) - top];
        int[] newLasts = new int[newFirsts.length];
        Arrays.setAll(newFirsts, i -> ofFirsts.applyAsInt(first(top + i), other.first(top + i)));
        Arrays.setAll(newLasts, i -> ofLasts.applyAsInt(last(top + i), other.last(top + i)));
        return new Disc(top, newFirsts, newLasts);
    }
}

package io.plumbline.terrain;

import io.plumbline.grid.Disc;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import java.util.Arrays;

/** Which cells of a grid have a height of their own, for telling how much of a circle is covered. Immutable. */
public final class Footprint {
    private final Window bounds;
    private final boolean whole;

    /** For each row, how many cells are known before each column; empty if all are. */
    private final int[] counts;

    private final double share;

    /** @param whole whether all cells count for every station, so that there is no circle */
    public Footprint(Grid heights, boolean whole) {
        bounds = heights.bounds();
        this.whole = whole;
        share = (double) Arrays.stream(heights.values())
                        .filter(value -> !Double.isNaN(value))
                        .count()
                / heights.values().length;
        counts = new int[share == 1 ? 0 : Math.multiplyExact(heights.width() + 1, heights.height())];
        for (int row = 0; row < heights.height() && share < 1; row++) {
            int start = row * (heights.width() + 1);
            for (int column = 0; column < heights.width(); column++) {
                counts[start + column + 1] = counts[start + column] + (Double.isNaN(heights.at(column, row)) ? 0 : 1);
            }
        }
    }

    boolean isWhole() {
        return whole;
    }

    double coverage(Viewpoint view) {
        if (whole || (share == 1 && view.box().intersect(bounds).equals(view.box()))) {
            return share;
        }
        Disc disc = view.disc();
        long known = 0;
        for (int row = Math.max(0, view.box().row());
                row <= Math.min(bounds.lastRow(), view.box().lastRow());
                row++) {
            int first = Math.max(0, view.ownColumn() + disc.first(row - view.ownRow()));
            int last = Math.min(bounds.lastColumn(), view.ownColumn() + disc.last(row - view.ownRow()));
            int start = row * (bounds.width() + 1);
            known +=
                    first > last ? 0 : share == 1 ? last - first + 1 : counts[start + last + 1] - counts[start + first];
        }
        return disc.size() == 0 ? 1 : (double) known / (double) disc.size();
    }
}

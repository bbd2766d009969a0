package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A quadtree of {@link CellGroup}s over a sheet. Groups are made when first asked for. Thread-safe. */
final class MomentTree {
    /** The smallest groups have 2² cells on a side. */
    static final int LEAF_LEVEL = 2;

    /** The largest groups have 2¹⁰ cells on a side. */
    static final int TOP_LEVEL = 10;

    private final Grid heights;
    private final @Nullable Grid weights;
    private final List<AtomicReferenceArray<CellGroup>> levels = new ArrayList<>();
    private final List<BitSet> occupied = new ArrayList<>();

    MomentTree(Grid heights, @Nullable Grid weights) {
        this.heights = heights;
        this.weights = weights;
        for (int level = LEAF_LEVEL; level <= TOP_LEVEL; level++) {
            levels.add(new AtomicReferenceArray<>(groups(heights.width(), level) * groups(heights.height(), level)));
            occupied.add(new BitSet());
        }
        for (int row = 0; row < heights.height(); row++) {
            for (int column = 0; column < heights.width(); column++) {
                for (int level = LEAF_LEVEL;
                        level <= TOP_LEVEL && isEmpty(level, column, row) && !Double.isNaN(heights.at(column, row));
                        level++) {
                    occupied.get(level - LEAF_LEVEL).set(index(level, column, row));
                }
            }
        }
    }

    /** Whether the group of 2^level cells on a side that holds a cell is all voids. */
    boolean isEmpty(int level, int column, int row) {
        return !occupied.get(level - LEAF_LEVEL).get(index(level, column, row));
    }

    /** The group that starts at a cell, which must not be empty. */
    CellGroup group(int level, int column, int row) {
        AtomicReferenceArray<CellGroup> groups = levels.get(level - LEAF_LEVEL);
        int index = index(level, column, row);
        CellGroup group = groups.get(index);
        if (group == null) {
            // Two threads may both make it, with the same result.
            group = new CellGroup(
                    heights, weights, new Window(column, row, 1 << level, 1 << level).intersect(heights.bounds()));
            groups.set(index, group);
        }
        return group;
    }

    private int index(int level, int column, int row) {
        return (row >> level) * groups(heights.width(), level) + (column >> level);
    }

    private static int groups(int cells, int level) {
        return ((cells - 1) >> level) + 1;
    }
}

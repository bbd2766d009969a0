package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** A quadtree of {@link CellGroup}s over a DEM. Groups are made when first asked for. Thread-safe. */
final class MomentTree {
    /** The smallest groups have 2² cells on a side. */
    static final int LEAF_LEVEL = 2;

    /** The largest groups have 2¹⁰ cells on a side. */
    static final int TOP_LEVEL = 10;

    private final Grid heights;
    private final List<AtomicReferenceArray<CellGroup>> levels = new ArrayList<>();

    MomentTree(Grid heights) {
        this.heights = heights;
        for (int level = LEAF_LEVEL; level <= TOP_LEVEL; level++) {
            levels.add(new AtomicReferenceArray<>(groups(heights.width(), level) * groups(heights.height(), level)));
        }
    }

    /** The group of 2^level cells on a side that starts at a cell of the DEM. */
    CellGroup group(int level, int column, int row) {
        AtomicReferenceArray<CellGroup> groups = levels.get(level - LEAF_LEVEL);
        int index = (row >> level) * groups(heights.width(), level) + (column >> level);
        CellGroup group = groups.get(index);
        if (group == null) {
            // Two threads may both make it, with the same result.
            group = new CellGroup(heights, new Window(column, row, 1 << level, 1 << level).intersect(heights.bounds()));
            groups.set(index, group);
        }
        return group;
    }

    private static int groups(int cells, int level) {
        return ((cells - 1) >> level) + 1;
    }
}

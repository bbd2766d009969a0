package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A quadtree of {@link CellGroup}s over a sheet. Groups are made when first asked for. Thread-safe. */
final class MomentTree {
    /** The smallest groups have 2² cells on a side. */
    static final int LEAF_LEVEL = 2;

    /** The largest groups have 2¹⁰ cells on a side. */
    static final int TOP_LEVEL = 10;

    private static final int BATCH = 64;

    private final Window bounds;
    private final Grid heights;
    private final @Nullable Grid weights;
    /** A group's fields are final, so a thread that finds one finds it whole. */
    private final @Nullable CellGroup[][] levels = new CellGroup[TOP_LEVEL + 1][];

    private final boolean[][] occupied = new boolean[TOP_LEVEL + 1][];

    MomentTree(Grid heights, @Nullable Grid weights) {
        bounds = heights.bounds();
        this.heights = heights;
        this.weights = weights;
        for (int level = LEAF_LEVEL; level <= TOP_LEVEL; level++) {
            levels[level] = new CellGroup[groups(heights.width(), level) * groups(heights.height(), level)];
            occupied[level] = new boolean[levels[level].length];
        }
        for (int row = 0; row < heights.height(); row++) {
            for (int column = 0; column < heights.width(); column++) {
                for (int level = LEAF_LEVEL;
                        level <= TOP_LEVEL && isEmpty(level, column, row) && !Double.isNaN(heights.at(column, row));
                        level++) {
                    occupied[level][index(level, column, row)] = true;
                }
            }
        }
    }

    private MomentTree(MomentTree fine, int floor) {
        bounds = fine.bounds;
        heights = new Grid(0, 0, new double[0]);
        weights = null;
        for (int level = floor; level <= TOP_LEVEL; level++) {
            levels[level] = fine.all(level);
            occupied[level] = fine.occupied[level];
        }
    }

    /** The groups from a level up, without the cells. */
    MomentTree from(int floor) {
        return new MomentTree(this, floor);
    }

    /** The groups of a level, with null for those that are empty. */
    @Nullable
    CellGroup[] all(int level) {
        for (int top = 0; top < bounds.height(); top += 1 << level) {
            for (int left = 0; left < bounds.width(); left += 1 << level) {
                if (!isEmpty(level, left, top)) {
                    group(level, left, top);
                }
            }
        }
        return levels[level];
    }

    /** Whether the group of 2^level cells on a side that holds a cell is all voids. */
    boolean isEmpty(int level, int column, int row) {
        return !occupied[level][index(level, column, row)];
    }

    /** The group that starts at a cell, which must not be empty. */
    CellGroup group(int level, int column, int row) {
        int index = index(level, column, row);
        CellGroup group = levels[level][index];
        if (group != null) {
            return group;
        }
        // Neighbours are made together, and so lie together in memory. Two threads may both do it, with the same
        // result.
        int size = 1 << level;
        int side = Math.max(size, BATCH);
        double[][] scratch = CellGroup.scratch();
        Window batch = new Window(column / side * side, row / side * side, side, side).intersect(heights.bounds());
        for (int top = batch.row(); top <= batch.lastRow(); top += size) {
            for (int left = batch.column(); left <= batch.lastColumn(); left += size) {
                if (!isEmpty(level, left, top)) {
                    levels[level][index(level, left, top)] = new CellGroup(
                            heights, weights, new Window(left, top, size, size).intersect(batch), scratch);
                }
            }
        }
        return Objects.requireNonNull(levels[level][index]);
    }

    private int index(int level, int column, int row) {
        return (row >> level) * groups(bounds.width(), level) + (column >> level);
    }

    private static int groups(int cells, int level) {
        return ((cells - 1) >> level) + 1;
    }
}

package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import java.util.Arrays;
import java.util.List;

/**
 * Which cells of a level have a height of their own, for telling how much of a circle is covered. Immutable.
 *
 * @param whole whether all cells count for every station, so that there is no circle
 */
record Footprint(List<Patch> patches, boolean whole) {
    /**
     * The known cells of a window.
     *
     * @param words a bit for each cell, by row; empty if all are known, or none
     * @param before for each word, how many cells of its row are known before it
     */
    record Patch(Window cells, long known, long[] words, int[] before) {
        static Patch of(Grid heights) {
            long known = Arrays.stream(heights.values())
                    .filter(value -> !Double.isNaN(value))
                    .count();
            int across = heights.width() / Long.SIZE + 1;
            long[] words = new long[known == 0 || known == heights.values().length ? 0 : across * heights.height()];
            int[] before = new int[words.length];
            for (int word = 0; word < words.length; word++) {
                before[word] = word % across == 0 ? 0 : before[word - 1] + Long.bitCount(words[word - 1]);
                for (int bit = 0; bit < Long.SIZE; bit++) {
                    words[word] |=
                            Double.isNaN(heights.at(word % across * Long.SIZE + bit, word / across)) ? 0 : 1L << bit;
                }
            }
            return new Patch(heights.bounds(), known, words, before);
        }

        Patch at(Window other) {
            return new Patch(other, known, words, before);
        }

        private long within(Viewpoint view) {
            Window own = view.box().intersect(cells);
            long count = 0;
            for (int row = own.row(); row <= own.lastRow() && known > 0 && !own.isEmpty(); row++) {
                int first =
                        Math.max(own.column(), view.ownColumn() + view.disc().first(row - view.ownRow()));
                int last = Math.min(
                        own.lastColumn(), view.ownColumn() + view.disc().last(row - view.ownRow()));
                count += first > last
                        ? 0
                        : words.length == 0 ? last - first + 1 : upTo(last + 1, row) - upTo(first, row);
            }
            return count;
        }

        private int upTo(int column, int row) {
            int across = column - cells.column();
            int word = (row - cells.row()) * (cells.width() / Long.SIZE + 1) + across / Long.SIZE;
            return before[word] + Long.bitCount(words[word] & ((1L << (across % Long.SIZE)) - 1));
        }
    }

    double coverage(Viewpoint view) {
        long known = 0;
        long full = 0;
        for (Patch patch : patches) {
            known += patch.known;
            full += whole
                    ? patch.cells.size()
                    : patch.known == patch.cells.size()
                            ? patch.cells.intersect(view.box()).size()
                            : 0;
        }
        if (whole || full == view.box().size()) {
            return whole ? (double) known / (double) full : 1;
        }
        long size = view.disc().size();
        return size == 0
                ? 1
                : (double) patches.stream()
                                .mapToLong(patch -> patch.within(view))
                                .sum()
                        / (double) size;
    }
}

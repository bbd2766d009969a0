package io.plumbline.surface;

/** From which start pairs a greedy selection is tried. */
public enum SelectionSearch {
    /** The points with the least and the greatest value. */
    FAST,
    /** Every pair. */
    EXHAUSTIVE
}

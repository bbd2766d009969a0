package io.plumbline.terrain;

/** What happens where voids or the DEM's edge leave part of the circle without terrain. */
public enum Edges {
    /** Missing terrain counts as nothing. */
    IGNORE,
    /** The nearest height is carried there. */
    EXTEND,
    /** The result is left empty. */
    BLANK
}

package io.plumbline.terrain;

/** What happens where voids or the DEM's edge leave part of the circle without terrain. */
public enum Edges {
    /** Missing terrain counts as nothing, as if it were level with the station. */
    IGNORE,
    /** The result is left empty. */
    BLANK
}

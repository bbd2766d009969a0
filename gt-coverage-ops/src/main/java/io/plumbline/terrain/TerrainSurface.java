package io.plumbline.terrain;

/** The shape of the ground between the cell centres of a DEM. */
public enum TerrainSurface {
    /** The bicubic surface within four cells of the station's cell, and flat-topped prisms beyond. */
    SMOOTH,
    /** Every cell is a flat-topped prism. */
    BLOCKS
}

package io.plumbline.terrain;

/** What happens where a station's height differs from the DEM's. */
public enum StationHeight {
    /** The terrain is bent through the station; with BLOCKS, the station's cell takes its height. */
    MEASURED,
    /** The station is moved onto the terrain. */
    DEM,
    /** Neither moves: for aircraft, towers and tunnels. */
    FIXED
}

package io.plumbline.terrain;

/** How the terrain is summed. */
public enum TerrainMethod {
    /** Fast, and within the tolerance of PRISM on any slope. */
    EXACT,
    /** The plain sum of every prism's closed formula. */
    PRISM
}

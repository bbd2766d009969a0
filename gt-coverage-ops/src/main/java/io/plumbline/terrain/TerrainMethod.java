package io.plumbline.terrain;

/** How the terrain is summed. */
public enum TerrainMethod {
    /** Fast, and within the tolerance of PRISM on any slope. */
    EXACT,
    /** The plain sum of every prism's closed formula. */
    PRISM,
    /** The first term of the series in slope. */
    LINEAR,
    /** The same with a constant added to the distance. */
    COMER,
    /** The first two terms. */
    THIRD_ORDER;

    /** Whether it is one of Weber's series. */
    public boolean isSeries() {
        return this != EXACT && this != PRISM;
    }
}

package io.plumbline.earth;

/** The unit of geopotential numbers. */
public enum GeopotentialUnit {
    /** m²/s². */
    SI,
    /** The geopotential unit, a kGal m or 10 m²/s², in which numbers are nearly heights in metres. */
    GPU;

    /** In m²/s². */
    public double size() {
        return this == SI ? 1 : 10;
    }
}

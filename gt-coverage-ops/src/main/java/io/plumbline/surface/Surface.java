package io.plumbline.surface;

import java.util.List;

/** A function that was fitted to samples. Immutable. */
public interface Surface extends SurfaceValues {

    /** For each sample, its value minus that of the surface through the others. */
    double[] leaveOneOutErrors();

    /** The surface of the same form through other distinct samples. */
    Surface through(List<Sample> others);
}

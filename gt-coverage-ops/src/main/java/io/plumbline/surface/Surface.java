package io.plumbline.surface;

import io.plumbline.earth.Vector3;
import java.util.List;

/** A function that was fitted to samples. Immutable. */
public interface Surface {
    /** The value at a point of the ellipsoid. */
    double at(Vector3 position);

    /** For each sample, its value minus that of the surface through the others. */
    double[] leaveOneOutErrors();

    /** The surface of the same form through other distinct samples. */
    Surface through(List<Sample> others);
}

package io.plumbline.terrain;

import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;

/** A running sum over Gρ: attraction in metres, upward and along the axes of a local map, and potential in m². */
final class Attraction {
    double up;
    double x;
    double y;
    double potential;

    void add(Attraction other, double factor) {
        up += factor * other.up;
        x += factor * other.x;
        y += factor * other.y;
        potential += factor * other.potential;
    }

    /** Adds a sum in a map's axes to this one, whose x is east and whose y is north. */
    void add(Attraction other, double factor, Horizon axes) {
        Horizon compass = Horizon.eastNorth(axes.up());
        Vector3 pull = axes.vector(other.x, other.y);
        up += factor * other.up;
        x += factor * pull.dot(compass.x());
        y += factor * pull.dot(compass.y());
        potential += factor * other.potential;
    }
}

package io.plumbline.terrain;

/** A running sum of attraction over Gρ, in metres: upward, and along the axes of a local map. */
final class Attraction {
    double up;
    double x;
    double y;
}

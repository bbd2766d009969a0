package io.plumbline.surface;

import io.plumbline.earth.Vector3;

/** A value at a point of the ellipsoid, with its standard deviation; all sigmas are 1 where none are known. */
public record Sample(Vector3 position, double value, double sigma) {}

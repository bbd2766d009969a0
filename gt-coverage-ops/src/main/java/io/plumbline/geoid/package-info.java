/**
 * The numerics of remove, compute, restore. Only the enums are offered, as parameter types.
 *
 * <p>A global model ({@code ModelValues}) and the terrain about a {@code SmoothTerrain} that matches its degree are removed
 * from the observations. What is left is smooth, and is solved on a {@code Lattice} of longitudes and latitudes, by collocation or
 * by {@code Stokes} ({@code GeoidSolver}). The resulting {@code ResidualField} gives it at any place and height, where the
 * other two parts are added again.
 */
package io.plumbline.geoid;

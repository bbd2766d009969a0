/**
 * Surfaces through scattered values, s(x) = p(x) + Σ λᵢ φ(|x - xᵢ|) with Pᵀλ = 0 (Pock 2011, chapter 5). Only the enums
 * are offered, as parameter types.
 *
 * <p>{@code Samples} holds the points, {@code Trend} the polynomial, {@code KernelMatrix} the equations, {@code
 * Solution} their solution with its leave-one-out errors, and {@code SurfaceSearch} picks what the user left open. A
 * {@code Form} is fitted in one system, or for many points in {@code Patches}. {@code Screening} and {@code
 * Uncertainty} judge errors by a {@code FieldModel}, which does not depend on the surface.
 */
package io.plumbline.surface;

/**
 * Surfaces through scattered values, s(x) = p(x) + Σ λᵢ φ(|x - xᵢ|) with Pᵀλ = 0 (Pock 2011, chapter 5). Only the enum
 * {@link io.plumbline.surface.SurfaceKernel} is offered, as a parameter type.
 *
 * <p>{@code Samples} holds the points, {@code Trend} the polynomial, {@code KernelMatrix} the equations, {@code
 * Solution} their solution with its leave-one-out errors, and {@code SurfaceSearch} picks what the user left open.
 */
package io.plumbline.surface;

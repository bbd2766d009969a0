/**
 * Covariance functions of the disturbing potential T. Only the enums are offered, as parameter types.
 *
 * <p>A {@code Probe} is one quantity at one {@code Site}, and a {@code Functional} a weighted sum of them. {@code
 * CovarianceParameters} make a {@code Covariance} between any two. The harmonic models are series in Legendre
 * polynomials with positive coefficients, a {@code Spectrum}, so that every matrix is positive definite. A {@code
 * SeriesTable} makes them fast.
 */
package io.plumbline.covariance;

/**
 * Least-squares collocation, l = Ax + Bs + n (Wolf 1977). Only the enum {@link io.plumbline.collocation.TrendModel} is
 * offered, as a parameter type.
 *
 * <p>{@code Adjustment} is the algebra, and knows no geodesy. {@code Collocator} fills it from {@code Observation}s,
 * their {@code Design} and a covariance, and {@code Collocation} solves one such system or blends many. {@code
 * CovarianceFit} finds the covariance by its {@code Likelihood}.
 */
package io.plumbline.collocation;

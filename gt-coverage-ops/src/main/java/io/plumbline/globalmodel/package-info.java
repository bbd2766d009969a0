/**
 * Global gravity models. Only the enums are offered, as parameter types.
 *
 * <p>{@code ModelFiles} finds a file, {@code ModelReader} reads its {@code Coefficients}, and {@code Synthesis} sums their
 * disturbing potential along a {@code Circle} of latitude.
 */
package io.plumbline.globalmodel;

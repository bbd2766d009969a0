/**
 * The accuracy of a DEM from its spectrum, after Tempfli. Only the enums are offered, as parameter types.
 *
 * <p>The {@code Periodogram} of a grid, or of a profile as a grid of one row, is a {@code PowerSpectrum}. A {@code Reconstruction} gives
 * the weights of an interpolation, and its {@code Response} what becomes of each wave along one axis. {@code SamplingErrors} sums the
 * one over the other, with the noise and the unseen detail of a {@code PowerLaw}. Lengths are in cells unless metres are named.
 */
package io.plumbline.demaccuracy;

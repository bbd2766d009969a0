/** Correlation of grids by FFT, on JTransforms. Not offered. */
package io.plumbline.fft;

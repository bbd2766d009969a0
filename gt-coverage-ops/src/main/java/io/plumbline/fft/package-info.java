/** Correlation of grids by FFT, on JTransforms, and on coarser lattices where the kernel is smooth. Not offered. */
package io.plumbline.fft;

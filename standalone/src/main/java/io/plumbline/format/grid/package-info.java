/** Grids. Each reader gives a {@code GridData}, and each writer takes a {@code NorthUp}. Not offered. */
package io.plumbline.format.grid;

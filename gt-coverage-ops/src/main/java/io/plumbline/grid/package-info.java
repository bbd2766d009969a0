/**
 * Grids, their interpolation, and where their cells lie on the ellipsoid. Not offered.
 *
 * <p>Grid coordinates are a column and a row, and <b>whole numbers are cell centres</b>. Nothing here assumes that
 * rows run from north to south, or that cells are square or of one size.
 */
package io.plumbline.grid;

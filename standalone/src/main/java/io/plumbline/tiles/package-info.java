/** Rasters that are computed tile by tile into a folder, from which a run can go on. Not offered. */
package io.plumbline.tiles;

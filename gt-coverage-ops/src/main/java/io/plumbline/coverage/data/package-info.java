/**
 * Conversion between GeoTools' coverages, features and CRSs and the plain types of the numerics. Not offered.
 *
 * <p>Every pair of coordinates here is east first, whatever the order of the CRS's axes; {@link
 * io.plumbline.coverage.data.Crs} swaps them at the door.
 */
package io.plumbline.coverage.data;

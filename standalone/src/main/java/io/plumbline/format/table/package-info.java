/**
 * Tables of points. Not offered.
 *
 * <p>Text and spreadsheets become {@code Row}s, among which {@code Layout} finds the header and the data. Formats that
 * know their own structure go straight to {@code FeatureTable}. Cells are kept as they were written, but for the
 * spelling of numbers; angles and units are left to the processes, which so understand them inside GeoServer too.
 */
package io.plumbline.format.table;

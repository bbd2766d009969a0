/**
 * File formats, for the command line and the server alike. Not offered.
 *
 * <p>{@link io.plumbline.format.Loader} reads and {@link io.plumbline.format.Format} writes. Readers never guess in
 * silence: they stop with a {@link io.plumbline.job.BadInputException} whose message continues a sentence that begins
 * with the file's name, or they leave a note for the report. Rasters come out east first.
 */
package io.plumbline.format;

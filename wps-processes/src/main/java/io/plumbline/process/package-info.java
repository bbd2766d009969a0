/**
 * The processes, in the namespace {@code geoid}. This package is offered.
 *
 * <p>A process is described once, by its annotations: the command line, its help, WPS and the reference page all derive
 * from them. Each is a thin adapter over the coverage operation of the same name.
 */
package io.plumbline.process;

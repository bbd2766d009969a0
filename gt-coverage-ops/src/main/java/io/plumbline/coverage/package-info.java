/**
 * The coverage operations, which {@link org.geotools.coverage.processing.CoverageProcessor} finds by name. This package
 * is offered.
 *
 * <p>An operation has the inputs of the process of the same name, except {@code reportFormat}, and an optional {@code
 * progress}, a {@link org.geotools.api.util.ProgressListener}. It returns a coverage whose properties hold the other
 * outputs, by their names; {@code report} is a {@code Map<String, Object>}. Bad input throws an {@link
 * IllegalArgumentException} whose message is meant for the user, and a cancelled job a {@link
 * java.util.concurrent.CancellationException}.
 */
package io.plumbline.coverage;

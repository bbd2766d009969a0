/**
 * Jobs, whichever protocol asks for them. A protocol makes an {@code Order}; the {@code JobQueue} admits it as a {@code Job}, has the
 * {@code JobRunner} run it, and keeps it in the {@code JobStore}.
 */
package io.plumbline.host;

/** The command line, generated from the process descriptions. Its options are offered; its classes are not. */
package io.plumbline.cli;

/** The processes as the command line and the server see them, from their annotations alone. Not offered. */
package io.plumbline.catalog;

/** The embedded host: HTTP, who may ask, and the way to the two protocols. */
package io.plumbline.server;

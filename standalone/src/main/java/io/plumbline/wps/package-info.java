/** WPS 1.0.0 on embedded Jetty, with GeoServer's names and MIME types. Its routes are offered; its classes are not. */
package io.plumbline.wps;

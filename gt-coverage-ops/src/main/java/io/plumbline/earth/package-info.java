/** The ellipsoid, normal gravity, constants and local directions. Not offered. */
package io.plumbline.earth;

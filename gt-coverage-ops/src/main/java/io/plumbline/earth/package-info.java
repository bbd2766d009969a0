/** The ellipsoid, normal gravity, heights and local directions. Only the enums are offered, as parameter types. */
package io.plumbline.earth;

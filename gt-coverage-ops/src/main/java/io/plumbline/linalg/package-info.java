/** Quadrature, interpolation and dense linear algebra, on EJML. Not offered. */
package io.plumbline.linalg;

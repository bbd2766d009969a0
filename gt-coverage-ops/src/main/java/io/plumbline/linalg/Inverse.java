package io.plumbline.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The inverse of a symmetric positive definite matrix, in whatever form it is cheapest to hold. */
public interface Inverse {

    /** The inverse times a vector. */
    double[] times(double[] vector);

    /** The inverse's diagonal. The array may be shared. */
    double[] diagonal();

    /** The inverse's elements in some rows and the same columns, whose indices are in rising order. */
    DMatrixRMaj block(int[] indices);

    /** A vector's product with the inverse and itself. */
    default double quadratic(double[] vector) {
        return Vectors.dot(vector, times(vector));
    }

    /** The logarithm of the determinant of the matrix itself. */
    double logDeterminant();

    static Inverse identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new Inverse() {
            @Override
            public double[] times(double[] vector) {
                return vector.clone();
            }

            @Override
            public double[] diagonal() {
                return ones;
            }

            @Override
            public double logDeterminant() {
                return 0;
            }

            @Override
            public DMatrixRMaj block(int[] indices) {
                return CommonOps_DDRM.identity(indices.length);
            }
        };
    }
}

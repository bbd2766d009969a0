package io.plumbline.linalg;

import java.util.Arrays;

/** The inverse of a symmetric positive definite matrix, in whatever form it is cheapest to hold. */
public interface Inverse {

    /** The inverse times a vector. */
    double[] times(double[] vector);

    /** The inverse's diagonal. The array may be shared. */
    double[] diagonal();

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
        };
    }
}

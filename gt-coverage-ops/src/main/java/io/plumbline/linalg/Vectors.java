package io.plumbline.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Operations on plain arrays of one length. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds a multiple of a vector to the target. */
    public static void add(double[] target, double factor, double[] vector) {
        add(target, factor, vector, 0);
    }

    /** The same from an index on. */
    static void add(double[] target, double factor, double[] vector, int from) {
        for (int i = from; i < target.length; i++) {
            target[i] += factor * vector[i];
        }
    }

    /** Adds the products of two vectors' elements to the target. */
    public static void addProducts(double[] target, double[] a, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += a[i] * b[i];
        }
    }

    /** The matrix of the vectors' dot products. */
    public static DMatrixRMaj products(double[][] vectors) {
        DMatrixRMaj products = new DMatrixRMaj(vectors.length, vectors.length);
        CommonOps_DDRM.multOuter(new DMatrixRMaj(vectors), products);
        return products;
    }

    public static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }
}

package io.plumbline.linalg;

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

    public static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }
}

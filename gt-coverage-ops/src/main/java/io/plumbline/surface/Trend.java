package io.plumbline.surface;

import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The polynomials in the samples' plane, made orthonormal over the weighted samples. Terms are in order of degree, so
 * the first ones serve every lower degree. Immutable.
 */
final class Trend {
    /** A term that keeps less than this of its length is a mix of the terms before it. */
    private static final double INDEPENDENT = 1e-7;

    private final Samples samples;
    private final List<double[]> vectors = new ArrayList<>();
    /** Each vector as a combination of monomials. */
    private final List<double[]> combinations = new ArrayList<>();

    private final int built;
    private int degree = -1;

    /** Goes up to a degree, or as far as the samples determine the polynomial with any one of them left out. */
    Trend(Samples samples, int wanted) {
        this.samples = samples;
        built = wanted;
        double[][] monomials = new double[samples.size()][];
        Arrays.setAll(monomials, i -> monomials(samples.place(i)));
        double[] leverages = new double[samples.size()];
        for (int term = 0; term < terms(wanted); term++) {
            double[] vector = new double[samples.size()];
            for (int i = 0; i < vector.length; i++) {
                vector[i] = samples.weight(i) * monomials[i][term];
            }
            if (!append(vector, term)) {
                return;
            }
            Arrays.setAll(leverages, i -> leverages[i] + vector[i] * vector[i]);
            if (Arrays.stream(leverages).anyMatch(leverage -> leverage > 1 - 1e-12)) {
                return;
            }
            degree += vectors.size() == terms(degree + 1) ? 1 : 0;
        }
    }

    static int terms(int degree) {
        return (degree + 1) * (degree + 2) / 2;
    }

    /** The highest degree that the samples determine. */
    int degree() {
        return degree;
    }

    /** The orthonormal vectors up to a degree. */
    List<double[]> vectors(int upTo) {
        return vectors.subList(0, terms(upTo));
    }

    /** The polynomial that fits weighted values best, as a function of a place. */
    ToDoubleFunction<double[]> fit(double[] weighted, int upTo) {
        double[] coefficients = new double[terms(built)];
        for (int term = 0; term < terms(upTo); term++) {
            Vectors.add(coefficients, Vectors.dot(vectors.get(term), weighted), combinations.get(term));
        }
        return place -> Vectors.dot(coefficients, monomials(place));
    }

    /** The orthonormal polynomials up to a degree at a place, without a weight. */
    double[] at(double[] place, int upTo) {
        double[] monomials = monomials(place);
        double[] values = new double[terms(upTo)];
        Arrays.setAll(values, term -> Vectors.dot(combinations.get(term), monomials));
        return values;
    }

    /** Gram-Schmidt, done twice so that rounding leaves no trace. */
    private boolean append(double[] vector, int term) {
        double[] combination = new double[terms(built)];
        combination[term] = 1;
        double original = Math.sqrt(Vectors.dot(vector, vector));
        for (int pass = 0; pass < 2 * term; pass++) {
            double share = Vectors.dot(vectors.get(pass % term), vector);
            Vectors.add(vector, -share, vectors.get(pass % term));
            Vectors.add(combination, -share, combinations.get(pass % term));
        }
        double length = Math.sqrt(Vectors.dot(vector, vector));
        if (!(length > INDEPENDENT * original)) {
            return false;
        }
        Vectors.scale(vector, 1 / length);
        Vectors.scale(combination, 1 / length);
        vectors.add(vector);
        combinations.add(combination);
        return true;
    }

    private double[] monomials(double[] place) {
        double[] monomials = new double[terms(built)];
        monomials[0] = 1;
        for (int d = 1; d <= built; d++) {
            int start = terms(d - 1);
            for (int i = 0; i < d; i++) {
                monomials[start + i] = monomials[start - d + i] * place[0] / samples.scale();
            }
            monomials[start + d] = monomials[start - 1] * place[1] / samples.scale();
        }
        return monomials;
    }
}

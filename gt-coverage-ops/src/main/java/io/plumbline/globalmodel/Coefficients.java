package io.plumbline.globalmodel;

import io.plumbline.earth.Earth;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model of the Earth's gravitational potential. The arrays must not be changed.
 *
 * @param cosines fully normalised, by order m and then by degree from m on
 * @param errors by degree, the sum of the squares of the coefficients' stated errors; 0 where none are stated
 * @param tide empty if it is not known
 */
public record Coefficients(
        String name,
        double gm,
        double radius,
        double[][] cosines,
        double[][] sines,
        double[] errors,
        Optional<TideSystem> tide) {
    /** Beyond it, Legendre functions leave the range of a double however they are scaled. */
    public static final int HIGHEST_DEGREE = 2700;

    public int degree() {
        return cosines.length - 1;
    }

    /** In another tide system, if its own is known. */
    public Optional<Coefficients> in(TideSystem other) {
        return tide.map(own -> {
            double[][] changed = cosines.clone();
            changed[0] = cosines[0].clone();
            changed[0][2] += other.c20() - own.c20();
            return new Coefficients(name, gm, radius, changed, sines, errors, Optional.of(other));
        });
    }

    /** Without the degrees beyond one. */
    public Coefficients upTo(int degree) {
        return new Coefficients(
                name, gm, radius, Arrays.copyOf(cosines, degree + 1), Arrays.copyOf(sines, degree + 1), errors, tide);
    }

    /** The error degree variances of gravity in mGal², from degree 2; none unless every degree from 3 on states errors. */
    public List<Double> errorVariances() {
        return IntStream.rangeClosed(3, degree()).anyMatch(n -> errors[n] == 0)
                ? List.of()
                : IntStream.rangeClosed(2, degree())
                        .mapToObj(n -> errors[n] * Math.pow(gm / (radius * radius) * (n - 1) / Earth.MILLIGAL, 2))
                        .toList();
    }

    /** The degree up to which removing the model leaves least: beyond it, its errors exceed the signal of Kaula's rule. */
    public int usefulDegree() {
        int best = 2;
        double gain = 0;
        double most = 0;
        for (int n = 3; n <= degree(); n++) {
            gain += (n - 1.0) * (n - 1) * ((2 * n + 1) * 1e-10 / Math.pow(n, 4) - errors[n]);
            best = gain > most ? n : best;
            most = Math.max(most, gain);
        }
        return best;
    }
}

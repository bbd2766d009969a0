package io.plumbline.globalmodel;

import java.util.Optional;

/**
 * A model of the Earth's gravitational potential. The arrays must not be changed.
 *
 * @param cosines fully normalised, by order m and then by degree from m on
 * @param tide empty if it is not known
 */
public record Coefficients(
        String name, double gm, double radius, double[][] cosines, double[][] sines, Optional<TideSystem> tide) {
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
            return new Coefficients(name, gm, radius, changed, sines, Optional.of(other));
        });
    }
}

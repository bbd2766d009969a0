package io.plumbline.globalmodel;

import io.plumbline.earth.Earth;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Chebyshev;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A model's quantities at points and along rows of a grid, at heights above sea level or above the ellipsoid.
 *
 * @param band the degrees that are wanted
 * @param rough the lowest degrees, which tell within a few metres how far sea level is above the ellipsoid
 */
public record GlobalField(Synthesis band, Synthesis rough) {
    private static final int ROUGH_DEGREE = 36;

    /** The share of the field's finest part that interpolation in height may lose. */
    private static final double LOSS = 1e-7;

    public static GlobalField of(Coefficients model, int from, OptionalDouble geoidPotential) {
        return new GlobalField(
                new Synthesis(model, from, model.degree(), geoidPotential),
                new Synthesis(model, 2, Math.min(model.degree(), ROUGH_DEGREE), OptionalDouble.empty()));
    }

    /** The height above the ellipsoid, from one above sea level. */
    public double ellipsoidal(double longitude, double latitude, double height) {
        return height + rough.along(latitude, 0).at(GlobalQuantity.ZETA, longitude);
    }

    /** Some quantities at a height above the ellipsoid; NaN where anything is. */
    public double[] at(List<GlobalQuantity> quantities, double longitude, double latitude, double height) {
        if (Double.isNaN(longitude + latitude + height)) {
            return quantities.stream().mapToDouble(quantity -> Double.NaN).toArray();
        }
        Circle circle = band.along(latitude, height);
        return quantities.stream()
                .mapToDouble(quantity -> circle.at(quantity, longitude))
                .toArray();
    }

    /** Each quantity at equal steps of longitude and at heights above sea level, interpolated between some levels. */
    public double[][] row(
            List<GlobalQuantity> quantities, double first, double step, double latitude, double[] heights) {
        double[] above = rough.along(latitude, 0).row(GlobalQuantity.ZETA, first, step, heights.length);
        Vectors.add(above, 1, heights);
        Summary range = Summary.of(above);
        double[][] values = new double[quantities.size()][heights.length];
        // Zero, or NaN where there is no height.
        Arrays.stream(values).forEach(own -> Vectors.add(own, 0, above));
        if (range.count() == 0) {
            return values;
        }
        Chebyshev levels = levels(range);
        for (int level = 0; level < levels.count(); level++) {
            int own = level;
            Circle circle = band.along(latitude, levels.node(level));
            double[] weights = Arrays.stream(above)
                    .map(height -> levels.weight(own, height))
                    .toArray();
            for (int k = 0; k < values.length; k++) {
                double[] row = circle.row(quantities.get(k), first, step, heights.length);
                for (int i = 0; i < row.length; i++) {
                    values[k][i] += weights[i] * row[i];
                }
            }
        }
        return values;
    }

    /** The heights between which the field may be interpolated, for a range of them. */
    public Chebyshev levels(Summary range) {
        double fading = (band.degree() + 3) * (range.max() - range.min()) / (4 * Earth.RADIUS);
        int count = 1;
        for (double loss = 2 * fading; loss > LOSS; loss *= fading / count) {
            count++;
        }
        return new Chebyshev(range.min(), range.max(), count);
    }
}

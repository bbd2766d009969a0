package io.plumbline.surface;

import io.plumbline.earth.Vector3;
import io.plumbline.grid.Georeference;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import java.util.function.ToDoubleFunction;

/** A sum of kernels around the samples, and a polynomial. Immutable. */
record Expansion(Samples samples, RadialBasis basis, double[] coefficients, ToDoubleFunction<double[]> polynomial)
        implements SurfaceValues {
    /** The sum of some of the kernels at a place. */
    double radial(int[] centres, double[] place) {
        double sum = 0;
        for (int i : centres) {
            sum += coefficients[i] * basis.at(samples.distance2(i, place));
        }
        return sum;
    }

    double radial(double[] place) {
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * basis.at(samples.distance2(i, place));
        }
        return sum;
    }

    @Override
    public double at(Vector3 position) {
        double[] place = samples.place(position);
        return polynomial.applyAsDouble(place) + radial(place);
    }

    @Override
    public Grid on(Georeference grid, Window cells, Progress progress) {
        return new ExpansionGrid(this, grid, cells).compute(progress);
    }
}

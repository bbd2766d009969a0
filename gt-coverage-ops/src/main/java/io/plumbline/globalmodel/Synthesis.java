package io.plumbline.globalmodel;

import io.plumbline.earth.Earth;
import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.NormalGravity;
import io.plumbline.earth.Vector3;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The disturbing potential of a band of a model's degrees, against GRS80. Legendre functions are run without their factor
 * cosᵐ φ and scaled down, as Holmes and Featherstone do, so that they hold on the poles and to degree 2700. Thread-safe.
 */
public final class Synthesis {
    private static final double SCALE = 1e-280;

    private final Coefficients model;
    private final int from;
    private final int to;
    private final double[] zonals;
    private final double[] roots;
    private final double[] inverseRoots;
    private final double[] sectorals;
    private final OptionalDouble geoidPotential;

    /** With the potential W0 of the geoid in m²/s², it has the terms of degree zero too. */
    public Synthesis(Coefficients model, int from, int to, OptionalDouble geoidPotential) {
        this.model = model;
        this.from = from;
        this.to = to;
        this.geoidPotential = geoidPotential;
        zonals = model.cosines()[0].clone();
        for (int n = 2; n <= Math.min(to, 12); n += 2) {
            zonals[n] -= NormalGravity.zonal(n)
                    * NormalGravity.GM
                    / model.gm()
                    * Math.pow(Ellipsoid.GRS80.semiMajorAxis() / model.radius(), n);
        }
        roots = IntStream.rangeClosed(0, 2 * to + 1).mapToDouble(Math::sqrt).toArray();
        inverseRoots = Arrays.stream(roots).map(root -> 1 / root).toArray();
        sectorals = new double[to + 1];
        Arrays.setAll(
                sectorals,
                m -> m == 0 ? SCALE : sectorals[m - 1] * (m == 1 ? roots[3] : roots[2 * m + 1] / roots[2 * m]));
    }

    public int degree() {
        return to;
    }

    /** The field along a geodetic latitude in degrees, at a height above the ellipsoid. */
    public Circle along(double latitude, double height) {
        Vector3 foot = Ellipsoid.GRS80.position(0, latitude);
        Vector3 up = Ellipsoid.GRS80.up(foot);
        Vector3 position = foot.plus(up.times(height));
        double radius = position.length();
        double[][] series = series(
                position.z() / radius, Math.max(position.x() / radius, Double.MIN_NORMAL), model.radius() / radius);
        series[0][0] += geoidPotential.isPresent() ? 1 - NormalGravity.GM / model.gm() : 0;
        series[1][0] += geoidPotential.isPresent() ? 1 - NormalGravity.GM / model.gm() : 0;

        // From the potential and its gradient down, to the north and to the east, to the quantities on the ellipsoid's
        // normal.
        double lean = Math.toRadians(latitude) - Math.atan2(position.z(), position.x());
        double potential = model.gm() / radius;
        double pull = potential / radius;
        double gamma = NormalGravity.at(up.z(), height);
        double decay = (NormalGravity.at(up.z(), height - 1) - NormalGravity.at(up.z(), height + 1)) / 2 / gamma;
        double down = pull / Earth.MILLIGAL;
        double aside = pull / gamma / Earth.ARCSECOND;
        double datum = geoidPotential.orElse(NormalGravity.POTENTIAL) - NormalGravity.POTENTIAL;
        Function<GlobalQuantity, double[]> mix = quantity -> switch (quantity) {
            case GRAVITY ->
                new double[] {
                    -decay * potential / Earth.MILLIGAL,
                    down * Math.cos(lean),
                    -down * Math.sin(lean),
                    0,
                    decay * datum / Earth.MILLIGAL
                };
            case DISTURBANCE -> new double[] {0, down * Math.cos(lean), -down * Math.sin(lean), 0, 0};
            case XI -> new double[] {0, -aside * Math.sin(lean), -aside * Math.cos(lean), 0, 0};
            case ETA -> new double[] {0, 0, 0, -aside, 0};
            case ZETA -> new double[] {potential / gamma, 0, 0, 0, -datum / gamma};
        };
        return new Circle(quantity -> {
            double[] weights = mix.apply(quantity);
            double[] terms = new double[2 * to + 2];
            IntStream.range(0, series.length).forEach(k -> Vectors.add(terms, weights[k], series[k]));
            terms[0] += weights[series.length];
            return terms;
        });
    }

    /**
     * The cosine and sine terms in longitude of the potential, and of its gradient down, to the north and to the east, all
     * without GM/r and 1/r.
     */
    private double[][] series(double sin, double cos, double ratio) {
        double[] powers = new double[to + 1];
        Arrays.setAll(powers, n -> n < from ? 0 : Math.pow(ratio, n));
        double[][] series = new double[4][2 * to + 2];
        double[][] legendre = new double[2][to + 1];
        for (int m = to; m >= 0; m--) {
            double[] sums = sums(m, sin, powers, legendre[m % 2], legendre[1 - m % 2]);
            double lower = m == 0 ? 0 : Math.exp((m - 1) * Math.log(cos) - Math.log(SCALE));
            double own = m == 0 ? 1 / SCALE : lower * cos;
            for (int part = 0; part < 2; part++) {
                series[0][2 * m + part] = own * sums[part];
                series[1][2 * m + part] = own * sums[2 + part];
                series[2][2 * m + part] =
                        own * cos * sums[4 + part] * (m == 0 ? Math.sqrt(0.5) : 1) - m * sin * lower * sums[part];
                series[3][2 * m + part] = m * lower * (part == 0 ? sums[1] : -sums[0]);
            }
        }
        return series;
    }

    /** Runs the functions of one order. Their derivatives by sin φ are multiples of those of the next. */
    private double[] sums(int m, double sin, double[] powers, double[] own, double[] next) {
        double[] cosines = m == 0 ? zonals : model.cosines()[m];
        double[] sines = model.sines()[m];
        double[] sums = new double[6];
        double value = sectorals[m];
        double before = 0;
        for (int n = m; n <= to; n++) {
            if (n > m) {
                double step = roots[2 * n + 1] * inverseRoots[n - m] * inverseRoots[n + m];
                double back = n - m < 2 ? 0 : step * roots[n + m - 1] * roots[n - m - 1] * inverseRoots[2 * n - 3];
                double following = step * roots[2 * n - 1] * sin * value - back * before;
                before = value;
                value = following;
            }
            own[n] = value;
            double cosine = powers[n] * cosines[n - m];
            double sine = powers[n] * sines[n - m];
            double slope = roots[n - m] * roots[n + m + 1] * next[n];
            sums[0] += cosine * value;
            sums[1] += sine * value;
            sums[2] += (n + 1) * value * cosine;
            sums[3] += (n + 1) * value * sine;
            sums[4] += cosine * slope;
            sums[5] += sine * slope;
        }
        return sums;
    }
}

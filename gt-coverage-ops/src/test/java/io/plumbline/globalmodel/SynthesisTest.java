package io.plumbline.globalmodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.earth.Earth;
import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.NormalGravity;
import io.plumbline.earth.Vector3;
import io.plumbline.testing.Fixtures;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spherical harmonics against the addition theorem, which needs no associated functions. */
class SynthesisTest {
    private static final int DEGREE = 2190;
    private static final double RADIUS = 6_378_136.3;
    private static final double GM = 3.986004415e14;
    private static final double SIZE = 1e-9;

    /** Its last two degrees are Pₙ(cos ψ) about 20° E on the equator, where the functions have a closed form. */
    private static Coefficients model() {
        double[] ratios = new double[2 * DEGREE + 1];
        Arrays.setAll(ratios, k -> k == 0 ? 1 : k % 2 == 1 ? 0 : ratios[k - 2] * (k - 1) / k);
        double[][][] parts = new double[2][DEGREE + 1][];
        for (int m = 0; m <= DEGREE; m++) {
            parts[0][m] = new double[DEGREE - m + 1];
            parts[1][m] = new double[DEGREE - m + 1];
            for (int n = Math.max(m, DEGREE - 1); n <= DEGREE; n++) {
                double size = SIZE
                        * ((n - m) % 4 == 0 ? 1 : -1)
                        * Math.sqrt((m == 0 ? 1 : 2) * ratios[n + m] * ratios[n - m] / (2 * n + 1));
                parts[0][m][n - m] = size * Math.cos(Math.toRadians(20.0 * m));
                parts[1][m][n - m] = size * Math.sin(Math.toRadians(20.0 * m));
            }
        }
        return new Coefficients("test", GM, RADIUS, parts[0], parts[1], new double[parts[0].length], Optional.empty());
    }

    private static double potential(Vector3 position) {
        double t = position.unit().dot(Ellipsoid.GRS80.position(20, 0).unit());
        double sum = 0;
        double before = 1;
        double legendre = t;
        for (int n = 2; n <= DEGREE; n++) {
            double next = ((2 * n - 1) * t * legendre - (n - 1) * before) / n;
            before = legendre;
            legendre = next;
            sum += n < DEGREE - 1 ? 0 : Math.pow(RADIUS / position.length(), n) * legendre;
        }
        return SIZE * GM / position.length() * sum;
    }

    @ParameterizedTest
    @ValueSource(doubles = {90, 89.99, 85, 68.4, 47, 0, -60, -89.5})
    void degree2190IsTheAdditionTheorem(double latitude) {
        Circle circle = new Synthesis(model(), DEGREE - 1, DEGREE, OptionalDouble.empty()).along(latitude, 1500);
        Vector3 foot = Ellipsoid.GRS80.position(73, latitude);
        Vector3 up = Ellipsoid.GRS80.up(foot);
        Vector3 east = new Vector3(-Math.sin(Math.toRadians(73)), Math.cos(Math.toRadians(73)), 0);
        Vector3 here = foot.plus(up.times(1500));
        ToDoubleFunction<Vector3> slope = along -> (potential(here.plus(along)) - potential(here.minus(along))) / 2;
        double gamma = NormalGravity.at(up.z(), 1500);
        double size = SIZE * GM / RADIUS * Math.pow(RADIUS / here.length(), DEGREE) / Math.sqrt(DEGREE);
        double steep = size * DEGREE / RADIUS;
        double worst = DoubleStream.of(
                        (circle.at(GlobalQuantity.ZETA, 73) * gamma - potential(here)) / size,
                        (circle.at(GlobalQuantity.DISTURBANCE, 73) * 1e-5 + slope.applyAsDouble(up)) / steep,
                        (circle.at(GlobalQuantity.GRAVITY, 73) * 1e-5
                                        + slope.applyAsDouble(up)
                                        + (NormalGravity.at(up.z(), 1000) - NormalGravity.at(up.z(), 2000))
                                                / 1000
                                                * potential(here)
                                                / gamma)
                                / steep,
                        (circle.at(GlobalQuantity.XI, 73) * Earth.ARCSECOND * gamma
                                        + slope.applyAsDouble(up.cross(east)))
                                / steep,
                        (circle.at(GlobalQuantity.ETA, 73) * Earth.ARCSECOND * gamma + slope.applyAsDouble(east))
                                / steep)
                .map(Math::abs)
                .max()
                .orElseThrow();
        Fixtures.measured("degree 2190 - addition theorem, millionths, latitude " + latitude, 1e6 * worst, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 0.25, 0.7})
    void aRowIsItsPoints(double step) {
        double[] terms = new Random(1).doubles(600, -1, 1).toArray();
        assertThat(new Circle(quantity -> terms).row(GlobalQuantity.ZETA, -171.3, step, 100))
                .containsExactly(
                        IntStream.range(0, 100)
                                .mapToDouble(i -> IntStream.range(0, 300)
                                        .mapToDouble(m -> terms[2 * m] * Math.cos(m * Math.toRadians(i * step - 171.3))
                                                + terms[2 * m + 1] * Math.sin(m * Math.toRadians(i * step - 171.3)))
                                        .sum())
                                .toArray(),
                        within(1e-9));
    }
}

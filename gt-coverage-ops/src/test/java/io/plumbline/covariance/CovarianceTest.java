package io.plumbline.covariance;

import static io.plumbline.covariance.FieldQuantity.ETA;
import static io.plumbline.covariance.FieldQuantity.GRAVITY;
import static io.plumbline.covariance.FieldQuantity.XI;
import static io.plumbline.covariance.FieldQuantity.ZETA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.earth.Earth;
import io.plumbline.earth.Ellipsoid;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The covariance functions against published values, their series and their own derivatives. */
class CovarianceTest {
    /** Ours over the 9.80 m/s² of the check values. */
    private static final double GAMMA = Earth.normalGravity(Math.sin(Math.toRadians(35.4))) / 9.80;

    private static CovarianceParameters tscherningRapp(double amplitude, double s, int degree) {
        return new CovarianceParameters(CovarianceModel.TSCHERNING_RAPP, GRAVITY, amplitude, s, degree, List.of(), 0);
    }

    static Stream<CovarianceParameters> models() {
        return Stream.of(
                tscherningRapp(530, 0.999771, 532),
                tscherningRapp(445.2, 0.996857, 67),
                tscherningRapp(425, 0.9996, 2),
                tscherningRapp(200, 0.9999, 5000),
                CovarianceParameters.tscherningRapp(200, 1000, 360, Collections.nCopies(359, 0.1), 2),
                CovarianceParameters.of(CovarianceModel.REILLY, GRAVITY, 862.3, 14_000));
    }

    private static double checked(Covariance function, FieldQuantity quantity, double kilometres) {
        return function.apart(quantity, quantity, 1000 * kilometres, 0) * (quantity == GRAVITY ? 1 : GAMMA * GAMMA);
    }

    @Test
    void reillyIsWebersTable11() {
        Covariance function = CovarianceParameters.of(CovarianceModel.REILLY, GRAVITY, 862.3, 14_000)
                .function();
        Map.of(
                        XI,
                        new double[] {19.1, 14.22, 3.51, -8.09},
                        ETA,
                        new double[] {19.1, 17.42, 13.23, 2.97},
                        GRAVITY,
                        new double[] {862.3, 714.4, 377.8, -115.4},
                        ZETA,
                        new double[] {0.0880, 0.0803, 0.0609, 0.0137})
                .forEach((quantity, expected) -> Fixtures.measured(
                        "Reilly - Weber, % of the variance, " + quantity,
                        100
                                * Fixtures.worst(
                                        DoubleStream.of(0, 6, 12, 27)
                                                .map(km -> checked(function, quantity, km))
                                                .toArray(),
                                        expected)
                                / expected[0],
                        0.1));
        assertThat(Essentials.of(function, XI, 0).firstZero()).isCloseTo(14_000, within(1.0));
    }

    @Test
    void tscherningRappIsTheReference() throws IOException {
        double worst = 0;
        double[] atZero = new double[0];
        List<String> lines = Files.readAllLines(Needs.shared("reference/tscherning-rapp.csv"));
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            atZero = row[3] == 0 ? row : atZero;
            Covariance function = tscherningRapp(row[0], row[1], (int) row[2]).function();
            for (int k = 0; k < 4; k++) {
                worst = Math.max(
                        worst,
                        Math.abs(checked(
                                                function,
                                                List.of(GRAVITY, ZETA, XI, ETA).get(k),
                                                row[3])
                                        - row[4 + k])
                                / atZero[4 + k]);
            }
        }
        assertThat(lines).hasSizeGreaterThan(30);
        Fixtures.measured("Tscherning-Rapp - reference, % of the variance", 100 * worst, 0.1);
    }

    @ParameterizedTest
    @CsvSource({"445.20,0.996857,67,449.67,47550", "1489.07,0.992102,59,719.41,73470"})
    void pocksModelsHaveHisEssentialsAndFollowFromThem(
            double amplitude, double s, int degree, double variance, double half) {
        CovarianceParameters his = tscherningRapp(amplitude, s, degree);
        Essentials essentials = Essentials.of(his.function(), GRAVITY, 0);
        assertThat(essentials.variance()).isCloseTo(variance, within(0.01));
        assertThat(essentials.halfDistance()).isCloseTo(half, within(10.0));
        CovarianceParameters found = Essentials.ofGradient(variance, half, Essentials.gradientVariance(his, 0));
        assertThat(found.degree()).isEqualTo(degree);
        assertThat(found.amplitude()).isCloseTo(amplitude, within(1e-3 * amplitude));
        assertThat(found.shape()).isCloseTo(s, within(3e-6));
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.EnumSource(names = {"HIRVONEN", "GAUSSIAN", "REILLY"})
    void theOtherModelsHaveTheEssentialsThatTheyAreMadeFrom(CovarianceModel model) {
        CovarianceParameters parameters = Essentials.model(model, 54, 2500);
        Covariance function = parameters.function();
        assertThat(function.variance(GRAVITY, 0)).isCloseTo(54, within(1e-3));
        assertThat(function.apart(GRAVITY, GRAVITY, 2500, 0)).isCloseTo(27, within(1e-3));
        double curvature = 2 * (function.variance(GRAVITY, 0) - function.apart(GRAVITY, GRAVITY, 20, 0)) / 400;
        assertThat(Essentials.gradientVariance(parameters, 0) / (1e8 * curvature))
                .isCloseTo(1, within(1e-3));
    }

    private static Site site(Random random, double degrees) {
        return new Site(
                Ellipsoid.GRS80.position(13 + degrees * random.nextDouble(), 47 + degrees * random.nextDouble()),
                3000 * Math.pow(random.nextDouble(), 2));
    }

    @ParameterizedTest
    @MethodSource("models")
    void tablesAreThePlainSeries(CovarianceParameters model) {
        Covariance function = model.function();
        Random random = new Random(1);
        double worst = 0;
        for (int trial = 0; trial < 60; trial++) {
            Probe a = new Probe(GRAVITY, site(random, Math.pow(2, 3 - trial % 14)), 1);
            Probe b = new Probe(GRAVITY, site(random, Math.pow(2, 3 - trial % 14)), 1);
            double t = a.site().position().unit().dot(b.site().position().unit());
            double d = model.shape() / Site.RADIUS;
            double sum = 0;
            double before = 1;
            double legendre = t;
            for (int n = 2; n < 200_000; n++) {
                double next = ((2 * n - 1) * t * legendre - (n - 1) * before) / n;
                before = legendre;
                legendre = next;
                double variance = model.model() == CovarianceModel.REILLY
                        ? model.amplitude()
                                / 2
                                * d
                                * Math.pow((n + 0.5) * d, 3)
                                * Math.exp(-Math.pow((n + 0.5) * d, 2) / 2)
                        : n > model.degree()
                                ? model.amplitude()
                                        * (n - 1)
                                        / (n - 2)
                                        / (n + 24)
                                        * Math.exp((n + 2) * Math.log(model.shape()))
                                : model.errorVariances().isEmpty()
                                        ? 0
                                        : 0.1
                                                + 200
                                                        * 360.0
                                                        / 359
                                                        / 385
                                                        * Math.pow(model.shape(), 363)
                                                        * Math.pow(n / 361.0, 2);
                sum += variance * Math.exp(-(n + 2) * (a.level + b.level)) * legendre;
            }
            worst = Math.max(worst, Math.abs(function.between(a, b) - sum) / function.variance(GRAVITY, 0));
        }
        Fixtures.measured("table - series, millionths of the variance, degree " + model.degree(), 1e6 * worst, 1);
    }

    /** A quantity as finite differences of the potential, which is ζγ, in steps of so many metres. */
    private static Functional differences(FieldQuantity quantity, Site site, double step, boolean planar) {
        double radius = site.position().length() + site.height();
        DoubleUnaryOperator gamma =
                up -> Earth.normalGravity(Ellipsoid.GRS80.up(site.position()).z())
                        * Math.pow(site.position().length() / (radius + up), 2);
        BiFunction<Double, Double, Probe> potential = (up, weight) ->
                new Probe(ZETA, new Site(site.position(), site.height() + up), weight * gamma.applyAsDouble(up));
        double slope = -1 / (2 * step * Earth.ARCSECOND) * site.position().length() / radius;
        return new Functional(
                switch (quantity) {
                    case ZETA -> new Probe[] {new Probe(ZETA, site, 1)};
                    case XI ->
                        new Probe[] {
                            new Probe(ZETA, site.moved(0, step), slope), new Probe(ZETA, site.moved(0, -step), -slope)
                        };
                    case ETA ->
                        new Probe[] {
                            new Probe(ZETA, site.moved(step, 0), slope), new Probe(ZETA, site.moved(-step, 0), -slope)
                        };
                    case GRAVITY ->
                        new Probe[] {
                            potential.apply(step, -1e5 / (2 * step)),
                            potential.apply(-step, 1e5 / (2 * step)),
                            potential.apply(0.0, (planar ? -0.5e5 : -2e5) / radius)
                        };
                    case TZZ ->
                        new Probe[] {
                            potential.apply(step, 1e9 / (step * step)),
                            potential.apply(-step, 1e9 / (step * step)),
                            potential.apply(0.0, -2e9 / (step * step))
                        };
                });
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyCovarianceIsFiniteDifferencesOfThePotentials(CovarianceParameters model) {
        Covariance function = model.function();
        Random random = new Random(2);
        double worst = 0;
        // The differences are on one side at a time, since four of them would leave no digits; ZETA on the other closes
        // the chain.
        for (int trial = 0; trial < 12; trial++) {
            Site a = site(random, Math.pow(2, -trial));
            Site b = site(random, Math.pow(2, -trial));
            for (FieldQuantity first : FieldQuantity.values()) {
                for (FieldQuantity second : FieldQuantity.values()) {
                    Functional other = Functional.at(second, b);
                    double numeric = function.between(
                            differences(
                                    first, a, model.detail(a.height()) / 50, model.model() == CovarianceModel.REILLY),
                            other);
                    assertThat(function.between(other, Functional.at(first, a)))
                            .isCloseTo(
                                    function.between(Functional.at(first, a), other),
                                    within(1e-9 * Math.abs(numeric) + 1e-12));
                    worst = Math.max(
                            worst,
                            Math.abs(numeric - function.between(Functional.at(first, a), other))
                                    / Math.sqrt(function.variance(first, a.height())
                                            * function.variance(second, b.height())));
                }
            }
        }
        Fixtures.measured(
                "covariances - finite differences, % of the variance, degree " + model.degree(), 100 * worst, 0.1);
    }

    @ParameterizedTest
    @MethodSource("models")
    void mixedMatricesArePositiveDefinite(CovarianceParameters model) {
        Covariance function = model.function();
        Random random = new Random(3);
        List<Probe> probes = IntStream.range(0, 300)
                .mapToObj(i -> new Probe(FieldQuantity.values()[i % 5], site(random, 3), 1))
                .toList();
        SimpleMatrix correlations = new SimpleMatrix(300, 300);
        for (int k = 0; k < 300 * 300; k++) {
            Probe a = probes.get(k / 300);
            Probe b = probes.get(k % 300);
            correlations.set(k, function.between(a, b) / Math.sqrt(function.between(a, a) * function.between(b, b)));
        }
        assertThat(correlations.eig().getEigenvalues()).allMatch(value -> value.real > 0);
    }
}

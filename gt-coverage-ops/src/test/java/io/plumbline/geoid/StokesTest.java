package io.plumbline.geoid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Vector3;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.terrain.MassModel;
import io.plumbline.terrain.Reduction;
import io.plumbline.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of a geoid against closed forms. */
class StokesTest {

    private static double legendre(int degree, double x) {
        double before = 1;
        double own = x;
        for (int n = 2; n <= degree; n++) {
            double next = ((2 * n - 1) * x * own - (n - 1) * before) / n;
            before = own;
            own = next;
        }
        return own;
    }

    /** The potential in mGal × m and the anomaly of masses that have no long waves, 20 to 50 km below a place. */
    private static double[] buried(Spot spot, Spot above) {
        Vector3 here = spot.site()
                .position()
                .plus(Ellipsoid.GRS80.up(spot.site().position()).times(spot.height()));
        double[] sum = new double[2];
        for (int k = 0; k < 4; k++) {
            Vector3 from = here.minus(above.site()
                    .position()
                    .plus(Ellipsoid.GRS80.up(above.site().position()).times(-20_000 - 10_000 * k)));
            double own = 6e10 * new int[] {1, -3, 3, -1}[k] / from.length();
            sum[0] += own;
            sum[1] += own * (from.dot(Ellipsoid.GRS80.up(spot.site().position())) / from.dot(from) - 2 / here.length());
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"10,2,0", "179.9,-62,0", "10,47,1000"})
    void theIntegralGivesThePotentialOfBuriedMassesAndItsSlopes(double longitude, double latitude, double relief) {
        Spot middle = new Spot(longitude, latitude, 0);
        Lattice lattice = Lattice.Extent.of(List.of(middle)).widened(300_000).lattice(3500);
        double[] heights = IntStream.range(0, lattice.size())
                .mapToObj(i -> lattice.spot(i, 0))
                .mapToDouble(spot -> relief * (1 + Math.sin(9 * spot.longitude()) * Math.cos(11 * spot.latitude())))
                .toArray();
        double[] anomalies = IntStream.range(0, heights.length)
                .mapToDouble(i -> buried(lattice.spot(i, heights[i]), middle)[1])
                .toArray();
        ResidualField field = new Stokes(lattice, WongGore.of(1, 360)).field(anomalies, heights, relief, Progress.NONE);
        double[] worst = new double[2];
        for (double east = -0.3; east < 0.3; east += 0.07) {
            Spot spot = new Spot(longitude + east, latitude + east / 2, relief / 2);
            double scale = 1e-5 / spot.gamma();
            Spot north = new Spot(spot.longitude(), spot.latitude() + 1e-5, spot.height());
            Spot beside = new Spot(spot.longitude() + 1e-5, spot.latitude(), spot.height());
            ToDoubleFunction<Spot> slope = other -> -206_264.8
                    * scale
                    * (buried(other, middle)[0] - buried(spot, middle)[0])
                    / other.site().position().minus(spot.site().position()).length();
            worst[0] = Math.max(worst[0], Math.abs(field.at(spot).zeta() - scale * buried(spot, middle)[0]));
            worst[1] = Math.max(
                    worst[1],
                    Math.hypot(
                            field.at(spot).xi() - slope.applyAsDouble(north),
                            field.at(spot).eta() - slope.applyAsDouble(beside)));
        }
        Fixtures.measured("Stokes - buried masses of 0.3 m, relief " + relief, worst[0], relief == 0 ? 0.001 : 0.003);
        Fixtures.measured("Vening Meinesz - the same, arcseconds", worst[1], relief == 0 ? 0.02 : 0.1);
    }

    @ParameterizedTest
    @CsvSource({"5,0", "20,0", "30,0.5", "40,1", "70,1"})
    void theKernelHasTheSpectrumThatItStates(int degree, double share) {
        WongGore kernel = WongGore.of(20, 360);
        double integral = IntStream.range(0, 40_000)
                .mapToDouble(i -> (i + 0.5) / 40_000)
                .map(s -> 4 * kernel.timesSine(s) * legendre(degree, 1 - 2 * s * s) / 40_000)
                .sum();
        assertThat(integral * (degree - 1) / 2).isCloseTo(share, within(1e-4));
    }

    @Test
    void theSmoothTerrainKeepsTheModelsWavesAndNoOthers() {
        Grid dem = Grid.voids(new Window(0, 0, 400, 300));
        // A slope, and the degrees 250 and 700.
        IntToDoubleFunction kept = i -> 1000 + 2 * (i % 400) + 300 * Math.sin(i % 400 * 2 * Math.PI / 160);
        IntToDoubleFunction rest = i -> 300
                * Math.pow(Math.sin(Math.PI * (Math.floorDiv(i, 400) + 0.5) / 300), 2)
                * Math.cos(Math.floorDiv(i, 400) * 4 * Math.PI / 57);
        SmoothTerrain smooth = SmoothTerrain.of(
                dem.map(i -> kept.applyAsDouble(i) + rest.applyAsDouble(i)),
                1000,
                2000,
                360,
                new MassModel(Reduction.RTM, 2670, 1030, 30_000, 600));
        Grid apart = dem.map(i -> smooth.heights()
                        .bilinear(
                                (i % 400 + 0.5) / smooth.factor() - 0.5,
                                (Math.floorDiv(i, 400) + 0.5) / smooth.factor() - 0.5)
                - kept.applyAsDouble(i));
        Fixtures.measured(
                "Smooth terrain - the long waves of 300 m",
                Summary.rms(
                        Arrays.stream(apart.values()).filter(Double::isFinite).toArray()),
                3);
    }
}

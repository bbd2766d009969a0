package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.demaccuracy.SmoothFill;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.linalg.Vectors;
import io.plumbline.support.TestFiles;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spectral estimates against errors that are measured by thinning and interpolating. */
class DemAccuracyTest {

    @TempDir
    private Path folder;

    private SimpleFeatureCollection run(String options) throws IOException {
        new Commands(folder).done("dem-accuracy --output %out.csv --report %out.json " + options);
        return Fixtures.csv(folder.resolve("out.csv"));
    }

    private double reported(String key) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("out.json").toFile())
                .at("/" + key)
                .asDouble();
    }

    /** As a DEM on the central meridian of a map with scale 1. */
    private String write(String name, Grid grid, double cell) throws IOException {
        Files.writeString(
                folder.resolve(name + ".asc"),
                Arrays.stream(grid.values())
                        .mapToObj(value -> Double.isNaN(value) ? "-9999" : Text.number(value, 10))
                        .collect(Collectors.joining(
                                " ",
                                "ncols " + grid.width() + "\nnrows " + grid.height()
                                        + "\nxllcorner 3500000\nyllcorner 5200000\ncellsize " + cell
                                        + "\nNODATA_value -9999\n",
                                "\n")));
        return "--dem %" + name + ".asc --dem-crs EPSG:31467 ";
    }

    private static Grid grid(int width, int height, DoubleBinaryOperator value) {
        return new Grid(width, height, new double[width * height])
                .map(i -> value.applyAsDouble(i % width, Math.floorDiv(i, width)));
    }

    private static Grid real(String file) {
        GridCoverage2D dem = TestFiles.raster(Needs.shared("data/tyrol/" + file));
        return new Grid(
                dem.getRenderedImage().getWidth(), dem.getRenderedImage().getHeight(), TestFiles.values(dem));
    }

    private static double[] weights(String interpolation, double t) {
        return switch (interpolation) {
            case "linear" -> new double[] {0, 1 - t, t, 0};
            case "cubic" ->
                new double[] {
                    -t * (1 - t) * (1 - t) / 2,
                    1 + t * t * (1.5 * t - 2.5),
                    t * (0.5 + t * (2 - 1.5 * t)),
                    -t * t * (1 - t) / 2
                };
            default ->
                new double[] {
                    -t * (t - 1) * (t - 2) / 6,
                    (t + 1) * (t - 1) * (t - 2) / 2,
                    -(t + 1) * t * (t - 2) / 2,
                    (t + 1) * t * (t - 1) / 6
                };
        };
    }

    /** Every so many nodes from an offset are kept, and interpolated; NaN near the edge unless the grid is periodic. */
    private static Grid errors(Grid dem, int factor, int offset, String interpolation, boolean periodic) {
        return dem.map(i -> {
            int[] at = {i % dem.width(), i / dem.width()};
            int[] within = {
                Math.floorMod(at[0] - offset, factor), dem.height() == 1 ? 0 : Math.floorMod(at[1] - 3 * offset, factor)
            };
            double[] across = weights(interpolation, (double) within[0] / factor);
            double[] down = weights(interpolation, (double) within[1] / factor);
            double sum = 0;
            for (int k = 0; k < 16; k++) {
                int column = at[0] - within[0] + (k % 4 - 1) * factor;
                int row = at[1] - within[1] + (k / 4 - 1) * factor;
                boolean counts = interpolation.equals("linear") ? k % 4 % 3 > 0 && k / 4 % 3 > 0 : true;
                sum += counts
                        ? across[k % 4]
                                * down[k / 4]
                                * (periodic
                                        ? dem.at(Math.floorMod(column, dem.width()), Math.floorMod(row, dem.height()))
                                        : dem.at(column, row))
                        : 0;
            }
            return sum - dem.values()[i];
        });
    }

    private static double rms(DoubleStream values) {
        return Summary.rms(values.filter(Double::isFinite).toArray());
    }

    private static double measured(Grid dem, int factor, String interpolation, boolean periodic) {
        return rms(IntStream.range(0, Math.min(4, factor))
                .boxed()
                .flatMapToDouble(k ->
                        Arrays.stream(errors(dem, factor, k * Math.max(1, factor / 4), interpolation, periodic)
                                .values())));
    }

    private static DoubleBinaryOperator waves(int across, int down, double width, double height) {
        Random random = new Random(5);
        List<double[]> waves = IntStream.range(0, (across + 1) * (2 * down + 1))
                .mapToObj(k -> new double[] {
                    k % (across + 1) / width,
                    (Math.floorDiv(k, across + 1) - down) / height,
                    random.nextDouble(),
                    random.nextDouble()
                })
                .toList();
        return (x, y) -> 500
                + waves.stream()
                        .mapToDouble(wave -> wave[2] * Math.sin(2 * Math.PI * (wave[0] * x + wave[1] * y + wave[3])))
                        .sum();
    }

    @Test
    void aPeriodicProfileHasItsMeasuredErrors() throws IOException {
        Grid profile = grid(800, 1, waves(19, 0, 800, 1));
        Files.writeString(
                folder.resolve("p.csv"),
                IntStream.range(0, 800)
                        .mapToObj(i -> i / 4.0 + "," + profile.values()[i])
                        .collect(Collectors.joining("\n", "distance,height\n", "\n")));
        SimpleFeatureCollection table = run("--profile %p.csv --spacings 1,2,4,5,10 --interpolation linear,cubic");
        int[] factors = {4, 8, 16, 20, 40};
        Fixtures.measured(
                "Periodic profile, estimate / measured - 1",
                IntStream.range(0, 10)
                        .mapToDouble(k -> Math.abs(Fixtures.column(table, "sampling_rms")[k]
                                        / measured(profile, factors[k / 2], k % 2 == 0 ? "linear" : "lagrange", true)
                                - 1))
                        .max()
                        .orElseThrow(),
                0.001);
        double[] areas = IntStream.range(0, 50)
                .mapToDouble(cell -> IntStream.range(0, 1600)
                                        .mapToDouble(i -> (16 * cell + (i + 0.5) / 100))
                                        .map(x -> waves19.applyAsDouble(x, 0))
                                        .sum()
                                / 400
                        - 2 * (profile.values()[16 * cell] + profile.values()[(16 * cell + 16) % 800]))
                .toArray();
        assertThat(Fixtures.column(table, "volume_rms")[4] / Summary.rms(areas)).isCloseTo(1, within(0.001));
        assertThat(Fixtures.column(table, "volume_bound")[4]).isGreaterThan(Summary.rms(areas));
        // Below half a cycle the two estimators are one.
        assertThat(Fixtures.column(
                                run("--profile %p.csv --spacings 5 --interpolation linear --estimator tempfli"),
                                "sampling_rms")[0]
                        / measured(profile, 20, "linear", true))
                .isCloseTo(1, within(0.001));
    }

    private final DoubleBinaryOperator waves19 = waves(19, 0, 800, 1);

    @Test
    void aPeriodicSurfaceHasItsMeasuredErrorsOfHeightsAndSlopes() throws IOException {
        Grid dem = grid(200, 120, waves(9, 5, 200, 120));
        SimpleFeatureCollection table =
                run(write("d", dem, 10) + "--spacings 20,40,80,100 --interpolation linear,cubic");
        int[] factors = {2, 4, 8, 10};
        double worst = 0;
        for (int k = 0; k < 8; k++) {
            Grid errors = errors(dem, factors[k / 2], 0, k % 2 == 0 ? "linear" : "cubic", true);
            double slope = rms(Arrays.stream(grid(
                            200,
                            120,
                            (x, y) -> Math.hypot(
                                            errors.at((int) (x + 1) % 200, (int) y) - errors.at((int) x, (int) y),
                                            errors.at((int) x, (int) (y + 1) % 120) - errors.at((int) x, (int) y))
                                    / 10)
                    .values()));
            worst = Math.max(
                    worst,
                    Math.max(
                            Math.abs(Fixtures.column(table, "sampling_rms")[k] / Summary.rms(errors.values()) - 1),
                            Math.abs(Fixtures.column(table, "slope_rms")[k] / slope - 1)));
        }
        Fixtures.measured("Periodic surface, estimate / measured - 1", worst, 0.001);
    }

    @ParameterizedTest
    @CsvSource({"dem_rofental_50.asc,--dem-crs EPSG:32632", "srtm_oetztal.tif,", "N46E010.hgt,"})
    void realDemsHaveTheErrorsThatThinningShows(String file, String crs) throws IOException {
        Grid dem = real(file);
        // Leaving out all that a void reaches would leave out the steepest ground.
        Grid filled = SmoothFill.of(dem);
        double[] measured = IntStream.range(2, 10)
                .mapToDouble(k -> rms(IntStream.range(0, 2).boxed().flatMapToDouble(offset -> {
                    Grid errors =
                            errors(filled, 1 << (k / 2), offset << (k / 2 - 1), k % 2 == 0 ? "linear" : "cubic", false);
                    return Arrays.stream(errors.map(i -> errors.values()[i] + 0 * dem.values()[i])
                            .values());
                })))
                .toArray();
        // Thinning cannot tell noise from ground.
        for (String column : List.of("total_rms", "sampling_rms")) {
            double[] estimates = Fixtures.column(
                    run("--dem " + Needs.shared("data/tyrol/" + file) + (crs == null ? "" : " " + crs)
                            + (column.equals("total_rms") ? "" : " --measurement-error 0")),
                    column);
            double[] ratios = IntStream.range(0, 8)
                    .mapToDouble(k -> estimates[k + 2] / measured[k])
                    .toArray();
            Fixtures.measured(
                    file + ", " + column + " with noise " + Text.number(reported("measurementError"), 2) + ": "
                            + Arrays.stream(ratios)
                                    .mapToObj(ratio -> Text.number(ratio, 3))
                                    .toList(),
                    Arrays.stream(ratios)
                            .map(ratio -> Math.abs(ratio - 1))
                            .max()
                            .orElseThrow(),
                    0.05);
        }
    }

    @Test
    void realVoidsChangeTheEstimateLittle() throws IOException {
        Grid dem = real("dem_rofental_50.asc");
        Grid mask = real("N46E010.hgt");
        double[] whole = Fixtures.column(run(write("d", dem, 50)), "total_rms");
        double[] holed = Fixtures.column(
                run(write(
                        "d",
                        grid(
                                dem.width(),
                                dem.height(),
                                (x, y) -> dem.at((int) x, (int) y) + 0 * mask.at((int) x + 300, (int) y + 700)),
                        50)),
                "total_rms");
        Fixtures.measured(
                "Rofental with SRTM's voids / without - 1",
                IntStream.range(0, 10)
                        .mapToDouble(k -> Math.abs(holed[k] / whole[k] - 1))
                        .max()
                        .orElseThrow(),
                0.05);
    }

    @ParameterizedTest
    @CsvSource({"dem_rofental_50.asc,50", "srtm_oetztal.tif,77"})
    void addedNoiseIsRecoveredAndTakenOut(String file, double cell) throws IOException {
        Grid dem = real(file);
        double clean = Fixtures.column(run(write("d", dem, cell)), "sampling_rms")[4];
        double own = reported("measurementError");
        for (double sigma : new double[] {2, 5, 10, 20}) {
            Random random = new Random(2);
            String noisy = write("d", dem.map(i -> dem.values()[i] + sigma * random.nextGaussian()), cell);
            run(noisy);
            Fixtures.measured(
                    file + ", noise of " + Text.number(own, 3) + " and " + sigma + " m estimated as "
                            + Text.number(reported("measurementError"), 3),
                    Math.abs(reported("measurementError") / Math.hypot(own, sigma) - 1),
                    0.1);
            SimpleFeatureCollection table = run(noisy + "--measurement-error " + sigma);
            assertThat(Fixtures.column(table, "sampling_rms")[4] / clean).isCloseTo(1, within(0.02));
            assertThat(Fixtures.column(table, "total_rms")[4])
                    .isCloseTo(Math.hypot(Fixtures.column(table, "sampling_rms")[4], sigma * 2 / 3), within(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource({"dem_rofental_50.asc,50", "srtm_oetztal.tif,77"})
    void aThinnedDemTellsItsOwnErrorRoughly(String file, double cell) throws IOException {
        Grid dem = real(file);
        for (int factor : new int[] {2, 4, 8}) {
            Grid thin = grid(
                    dem.width() / factor, dem.height() / factor, (x, y) -> dem.at((int) x * factor, (int) y * factor));
            SimpleFeatureCollection table = run(write("d", thin, cell * factor) + "--measurement-error 0");
            assertThat(Fixtures.column(table, "extrapolated")).startsWith(1, 1, 0, 0);
            double ratio = Fixtures.column(table, "sampling_rms")[0] / measured(dem, factor, "linear", false);
            Fixtures.measured(
                    file + " thinned by " + factor + ", extrapolated / measured = " + Text.number(ratio, 3),
                    Math.abs(ratio - 1),
                    0.1);
        }
    }

    @Test
    void theErrorsOfGravityAreThoseOfTerrainCorrectionOnAThinnedDem() throws IOException {
        Grid dem = real("dem_rofental_50.asc");
        SimpleFeatureCollection table = run(write("fine", dem, 50) + "--spacings 200,400 --interpolation cubic");
        Random random = new Random(4);
        Files.writeString(
                folder.resolve("s.csv"),
                IntStream.range(0, 1000)
                        .mapToObj(i -> {
                            int column = random.nextInt(70, dem.width() - 70);
                            int row = random.nextInt(70, dem.height() - 70);
                            return (3_500_025 + 50 * column) + "," + (5_200_025 + 50 * (dem.height() - 1 - row)) + ","
                                    + dem.at(column, row);
                        })
                        .collect(Collectors.joining("\n", "x,y,height\n", "\n")));
        List<SimpleFeatureCollection> results = new ArrayList<>();
        for (int factor : new int[] {1, 4, 8}) {
            int rows = (dem.height() - 1) / factor + 1;
            write(
                    "d",
                    grid(
                            (dem.width() - 1) / factor + 1,
                            rows,
                            (x, y) -> dem.at((int) x * factor, dem.height() - 1 - (rows - 1 - (int) y) * factor)),
                    50.0 * factor);
            Files.writeString(
                    folder.resolve("d.asc"),
                    Files.readString(folder.resolve("d.asc"))
                            .replace("corner 3500000", "center 3500025")
                            .replace("corner 5200000", "center 5200025"));
            new Commands(folder)
                    .done(
                            "terrain-correction --dem %d.asc --dem-crs EPSG:31467 --stations %s.csv --radius 3000 --output %tc.csv");
            results.add(Fixtures.csv(folder.resolve("tc.csv")));
        }
        for (int k = 0; k < 2; k++) {
            SimpleFeatureCollection coarse = results.get(k + 1);
            Function<String, DoubleStream> apart = name -> {
                double[] own = Fixtures.column(coarse, name);
                Vectors.add(own, -1, Fixtures.column(results.get(0), name));
                return Arrays.stream(own);
            };
            double[] ratios = {
                Fixtures.column(table, "tc_rms")[k] / rms(apart.apply("tc")),
                Fixtures.column(table, "deflection_rms")[k]
                        / rms(DoubleStream.concat(apart.apply("tc_xi"), apart.apply("tc_eta")))
            };
            Fixtures.measured(
                    "Errors of tc and deflections, estimate / measured: " + Arrays.toString(ratios),
                    Fixtures.worst(ratios, new double[] {1, 1}),
                    0.2);
        }
    }

    @Test
    void theMapShowsWhereTheGroundIsRoughAndTheTargetIsMet() throws IOException {
        DoubleBinaryOperator hills = Fixtures.hills(3, 1500, 0.1);
        Grid dem = grid(
                256,
                191,
                (x, y) -> Math.hypot(x - 40, y - 40) < 15
                        ? Double.NaN
                        : 900
                                + (hills.applyAsDouble(10 * x, 10 * y) - hills.applyAsDouble(0, 0))
                                        * (2 + Math.tanh((x - 128) / 20)));
        String input = write("d", dem, 10) + "--interpolation linear ";
        run(input + "--spacings 40 --target-error 0.8 --map-output %map.tif");
        GridCoverage2D map = TestFiles.raster(folder.resolve("map.tif"));
        Grid errors = errors(dem, 4, 0, "linear", false);
        for (int column : new int[] {70, 200}) {
            assertThat(Fixtures.at(map, 3_500_000 + 10 * column, 5_200_600)[0]
                            / rms(Arrays.stream(errors.part(new Window(column - 16, 115, 32, 32))
                                    .values())))
                    .isCloseTo(1, within(0.25));
        }
        assertThat(Files.readString(folder.resolve("out.json"))).contains("voids among the");
        assertThat(Fixtures.column(run(input + "--spacings " + reported("targetSpacing")), "total_rms")[0])
                .isBetween(0.79, 0.8);
    }

    @Test
    void mistakesAreNamedAndLevelGroundHasNoError() throws IOException {
        Commands commands = new Commands(folder);
        String flat = write("d", grid(64, 64, (x, y) -> 100), 10);
        assertThat(Fixtures.column(run(flat + "--target-error 1"), "total_rms"))
                .containsOnly(new double[] {0}, within(1e-6));
        String start = "dem-accuracy --output %x.csv ";
        commands.refused(start + flat + "--spacings 0.001", "--spacings", "metres");
        commands.refused(start + flat + "--fidelity 0.5", "--landform");
        commands.refused(start + flat + "--densification 4", "TWO_STAGE");
        commands.refused(start + flat + "--measurement-error -1", "--measurement-error");
        commands.refused(start + write("s", grid(9, 64, (x, y) -> x), 10), "too small");
        commands.refused("dem-accuracy --output %x.json " + flat, ".csv");
        commands.refused(start, "--dem", "--profile");
        IntFunction<String> rows = gap -> IntStream.range(0, 50)
                .mapToObj(i -> 47 + 1e-4 * (i < 20 ? i : i + gap) + ",11," + (500 + i % 7))
                .collect(Collectors.joining("\n", "lat,lon,height\n", "\n"));
        Files.writeString(folder.resolve("p.csv"), rows.apply(3));
        commands.refused(start + "--profile %p.csv", "equal distances");
        Files.writeString(folder.resolve("p.csv"), rows.apply(0));
        commands.refused(start + "--profile %p.csv --map-output %m.tif", "--map-output");
        assertThat(Fixtures.column(run("--profile %p.csv"), "spacing")[0]).isCloseTo(11.117, within(0.001));
    }
}

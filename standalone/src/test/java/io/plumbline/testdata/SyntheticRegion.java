package io.plumbline.testdata;

import io.plumbline.testing.Fixtures;
import io.plumbline.testing.SyntheticCountry;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The seeded generator of test-data: a made-up alpine region of 20 by 16 km in UTM zone 32. */
public final class SyntheticRegion {
    /** The benchmark whose levelled height is wrong, and by how many metres h - H is too large there. */
    public static final String BLUNDER = "B26";

    public static final double BLUNDER_SIZE = 0.15;

    public static final long SEED = 1987;
    private static final int WIDTH = 400;
    private static final int HEIGHT = 320;
    private static final int CELL = 50;
    private static final int WEST = 630_000;
    private static final int SOUTH = 5_180_000;

    private final Random random = new Random(SEED);
    private final ErodedTerrain terrain = new ErodedTerrain(WIDTH, HEIGHT, CELL, random);
    private final UnaryOperator<double[]> toDegrees =
            Fixtures.converter(Fixtures.crs("EPSG:32632"), Fixtures.crs("EPSG:4326"));

    private SyntheticRegion() {}

    /** The files' text by their names. */
    static Map<String, String> files() {
        SyntheticRegion region = new SyntheticRegion();
        SyntheticCountry country = new SyntheticCountry(SEED);
        return Map.of(
                "country/model.gfc",
                country.model(),
                "country/dem.asc",
                dem(country),
                "country/anomalies.csv",
                table("id,lat,lon,H,anomaly", "%s,%.4f,%.4f,%.1f,%.2f", country.survey(36, 0.7, 1)),
                "country/truth.csv",
                table("id,lat,lon,H,zeta", "%s,%.4f,%.4f,%.1f,%8$.4f", country.survey(7, 0.5, 0)),
                "dem.asc",
                region.dem(),
                "stations.csv",
                region.stations(),
                "geoid.xyz",
                geoid(),
                "benchmarks.csv",
                region.benchmarks(),
                "gravity.csv",
                region.gravity());
    }

    /** The geoid model, in metres. */
    public static double model(double lon, double lat) {
        return 49.6
                + 1.5 * (lon - 10.84)
                - 3 * (lat - 46.83)
                + 0.2 * StrictMath.sin(19 * lon) * StrictMath.cos(23 * lat);
    }

    /** What the model lacks: a datum offset, a tilt and a swell. */
    public static double correction(double lon, double lat) {
        double east = (lon - 10.8) / 0.07;
        double north = (lat - 46.85) / 0.05;
        return -0.42 + 0.5 * (lon - 10.84) + 0.12 * StrictMath.exp(-east * east - north * north);
    }

    /** The Bouguer anomaly in mGal: a regional low, and a dense body under the middle. */
    public static double anomaly(double x, double y) {
        double square = (StrictMath.pow(x - 640_000, 2) + StrictMath.pow(y - 5_188_000, 2)) / (2500 * 2500);
        return -140 + 12 / StrictMath.pow(1 + square, 1.5);
    }

    private static String dem(SyntheticCountry country) {
        StringBuilder text = new StringBuilder("ncols 121\nnrows 81\nxllcenter 8.6\nyllcenter 45.4\ncellsize 0.04\n");
        for (int i = 0; i < 121 * 81; i++) {
            text.append(Math.round(country.height(8.6 + 0.04 * (i % 121), 48.6 - 0.04 * Math.floorDiv(i, 121))))
                    .append(i % 121 < 120 ? ' ' : '\n');
        }
        return text.toString();
    }

    private static String table(String header, String format, List<Object[]> rows) {
        return rows.stream().map(row -> line(format, row)).collect(Collectors.joining("", header + "\n", ""));
    }

    private String dem() {
        StringBuilder text = new StringBuilder(line(
                "ncols %d\nnrows %d\nxllcorner %d\nyllcorner %d\ncellsize %d\nNODATA_value -9999",
                WIDTH, HEIGHT, WEST, SOUTH, CELL));
        for (int row = 0; row < HEIGHT; row++) {
            for (int column = 0; column < WIDTH; column++) {
                text.append(Math.round(terrain.at(column, row))).append(column + 1 < WIDTH ? ' ' : '\n');
            }
        }
        return text.toString();
    }

    /** Easting, northing and height of a point near the middle of a cell. */
    private double[] place(int column, int row) {
        double across = 0.4 * (random.nextDouble() - 0.5);
        double slope = (terrain.at(column + 1, row) - terrain.at(column - 1, row)) / 2;
        return new double[] {
            WEST + (column + 0.5 + across) * CELL,
            SOUTH + (HEIGHT - row - 0.5) * CELL,
            terrain.at(column, row) + across * slope + random.nextGaussian()
        };
    }

    /** Gravity stations, at least 4 km from the edge. */
    private String stations() {
        StringBuilder text = new StringBuilder("id,x,y,height\n");
        for (int i = 0; i < 60; i++) {
            double[] at = place(82 + i % 10 * 24 + random.nextInt(20), 82 + i / 10 * 26 + random.nextInt(24));
            text.append(line("S%02d,%.2f,%.2f,%.2f", i + 1, at[0], at[1], at[2]));
        }
        return text.toString();
    }

    /** Observed gravity on cell centres: normal gravity, the anomaly, and the terrain to 4 km as a plate and thin lines. */
    private String gravity() {
        StringBuilder text = new StringBuilder("id,x,y,height,gravity\n");
        for (int i = 0; i < 150; i++) {
            int column = 82 + i % 15 * 16 + random.nextInt(12);
            int row = 82 + i / 15 * 16 + random.nextInt(12);
            double height = Math.rint(terrain.at(column, row));
            double[] at = {WEST + (column + 0.5) * CELL, SOUTH + (HEIGHT - row - 0.5) * CELL};
            double integral = 2 * Math.PI * height;
            for (int v = -80; v <= 80; v++) {
                for (int u = -80; u <= 80; u++) {
                    double distance = CELL * StrictMath.hypot(u, v);
                    if (distance > 0 && distance <= 4000) {
                        integral -= CELL
                                * CELL
                                * (1 / distance
                                        - 1
                                                / StrictMath.hypot(
                                                        distance, Math.rint(terrain.at(column + u, row + v)) - height));
                    }
                }
            }
            double sine2 =
                    StrictMath.pow(StrictMath.sin(Math.toRadians(toDegrees.apply(at)[1])), 2);
            double normal = 978032.677 * (1 + sine2 * (0.0052790414 + sine2 * 0.0000233))
                    - height * (0.30854 - 7.2e-8 * height);
            text.append(line(
                    "G%03d,%.0f,%.0f,%.0f,%.2f",
                    i + 1, at[0], at[1], height, normal + 6.6743e-6 * 2670 * integral + anomaly(at[0], at[1])));
        }
        return text.toString();
    }

    private static String geoid() {
        StringBuilder text = new StringBuilder("lat lon value\n");
        for (int row = 0; row <= 34; row++) {
            for (int column = 0; column <= 58; column++) {
                double lon = 10.69 + 0.005 * column;
                double lat = 46.92 - 0.005 * row;
                text.append(line("%.3f %.3f %.4f", lat, lon, model(lon, lat)));
            }
        }
        return text.toString();
    }

    private String benchmarks() {
        StringBuilder text = new StringBuilder("id,lat,lon,h,H,sigma\n");
        for (int i = 0; i < 42; i++) {
            double[] at = place(4 + i % 7 * 57 + random.nextInt(50), 4 + i / 7 * 53 + random.nextInt(46));
            double[] degrees = toDegrees.apply(at);
            double sigma = i % 3 == 0 ? 0.012 : 0.008;
            double ellipsoidal = at[2]
                    + model(degrees[0], degrees[1])
                    + correction(degrees[0], degrees[1])
                    + sigma * random.nextGaussian();
            String id = String.format(Locale.ROOT, "B%02d", i + 1);
            text.append(line(
                    "%s,%.7f,%.7f,%.3f,%.3f,%.3f",
                    id, degrees[1], degrees[0], ellipsoidal, at[2] - (id.equals(BLUNDER) ? BLUNDER_SIZE : 0), sigma));
        }
        return text.toString();
    }

    private static String line(String format, Object... values) {
        return String.format(Locale.ROOT, format, values) + "\n";
    }
}

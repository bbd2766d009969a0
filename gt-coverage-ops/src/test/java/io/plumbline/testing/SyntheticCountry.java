package io.plumbline.testing;

import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.NormalGravity;
import io.plumbline.earth.Vector3;
import io.plumbline.globalmodel.Coefficients;
import io.plumbline.globalmodel.GlobalField;
import io.plumbline.globalmodel.GlobalQuantity;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A made-up country around 47° N, 11° E whose field is known everywhere. It has three parts: a global model; mountains on a
 * sloping plateau, which are summed as vertical lines; and buried masses. The long waves of the last two are part of the model, and count once.
 */
public final class SyntheticCountry {

    /** Of the global model. */
    public static final int DEGREE = 120;

    /** Half the sides of the land that has mountains, in degrees of longitude and latitude. */
    public static final double[] HALF = {2.4, 1.6};

    private static final double G_RHO = 6.6743e-11 * 2670;
    private static final double NEAR = 20_000;
    private static final double STEP = 0.04;

    private record Line(Vector3 foot, double area, double bottom, double top) {}

    private final double[][] waves = new double[40][];
    private final List<Vector3> places = new ArrayList<>();
    private final List<Double> masses = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final StringBuilder model = new StringBuilder();
    private final GlobalField field;

    /** The potential of degrees 0 and 1 of mountains and masses, which a geocentric field with the GM of GRS80 lacks. */
    private double lowest;

    public SyntheticCountry(long seed) {
        Random random = new Random(seed);
        Arrays.setAll(waves, k -> {
            double length = 20 * Math.pow(6, k / (waves.length - 1.0));
            double turn = random.nextDouble(2 * Math.PI);
            return new double[] {
                2 * Math.PI / length * Math.sin(turn) * 76,
                2 * Math.PI / length * Math.cos(turn) * 111,
                random.nextDouble(2 * Math.PI),
                10 * Math.sqrt(length)
            };
        });
        for (int i = 0; i < 300; i++) {
            double[] at = {11 + random.nextDouble(-HALF[0], HALF[0]), 47 + random.nextDouble(-HALF[1], HALF[1])};
            double depth = random.nextDouble(8000, 16_000);
            double mass = 3e-4 * random.nextGaussian() * depth * depth;
            for (int k = 0; k < 4; k++) {
                places.add(position(at[0], at[1], -depth - 6000 * k));
                masses.add(mass * new int[] {1, -3, 3, -1}[k]);
            }
        }
        for (double east = -HALF[0]; east < HALF[0]; east += STEP) {
            for (double north = -HALF[1]; north < HALF[1]; north += STEP) {
                lines.add(line(11 + east, 47 + north, STEP * STEP));
            }
        }
        field = GlobalField.of(coefficients(random), 2, OptionalDouble.empty());
    }

    /** By Kaula's rule, with errors that are stated and not made. */
    private Coefficients coefficients(Random random) {
        double[][][] parts = new double[2][DEGREE + 1][DEGREE + 1];
        model.append("modelname synthetic\nearth_gravity_constant 3.986005e14\nradius 6378137\nmax_degree " + DEGREE
                + "\ntide_system zero_tide\nend_of_head\n");
        for (int n = 2; n <= DEGREE; n++) {
            for (int m = 0; m <= n; m++) {
                double normal = m == 0 && n % 2 == 0 && n <= 12 ? NormalGravity.zonal(n) : 0;
                parts[0][m][n - m] = Double.parseDouble(String.format(
                        Locale.ROOT, normal == 0 ? "%.0e" : "%.8e", normal + 1e-5 / (n * n) * random.nextGaussian()));
                parts[1][m][n - m] = m == 0
                        ? 0
                        : Double.parseDouble(
                                String.format(Locale.ROOT, "%.0e", 1e-5 / (n * n) * random.nextGaussian()));
                model.append(
                        ("gfc " + n + " " + m + " " + parts[0][m][n - m] + " " + parts[1][m][n - m] + " 2e-12 2e-12\n")
                                .replace(".0E", "e"));
            }
        }
        for (int i = 0; i < places.size(); i++) {
            takeOut(places.get(i), masses.get(i), parts);
        }
        lines.forEach(line -> takeOut(
                line.foot.plus(Ellipsoid.GRS80.up(line.foot).times((line.top + line.bottom) / 2)),
                G_RHO * line.area * (line.top - line.bottom),
                parts));
        return new Coefficients(
                "synthetic", NormalGravity.GM, 6378137, parts[0], parts[1], new double[DEGREE + 1], Optional.empty());
    }

    /** The coefficients of a point mass, by the addition theorem. */
    private void takeOut(Vector3 place, double gm, double[][][] parts) {
        lowest += 2 * gm / place.length();
        double ratio = place.length() / 6378137;
        double sin = place.unit().z();
        double longitude = Math.atan2(place.y(), place.x());
        double sectoral = gm / NormalGravity.GM;
        for (int m = 0; m <= DEGREE; m++) {
            sectoral *= m == 0 ? 1 : ratio * Math.sqrt((1 - sin * sin) * (2 * m + 1) / (m == 1 ? 1 : 2 * m));
            double[] turn = {Math.cos(m * longitude), Math.sin(m * longitude)};
            double before = 0;
            double own = sectoral;
            double step = 1;
            for (int n = m; n <= DEGREE; n++) {
                parts[0][m][n - m] -= own * turn[0] / (2 * n + 1);
                parts[1][m][n - m] -= own * turn[1] / (2 * n + 1);
                double next = Math.sqrt((2.0 * n + 1) * (2 * n + 3) / ((n + 1 - m) * (n + 1 + m)));
                double value = next * ratio * (sin * own - ratio * before / step);
                before = own;
                own = value;
                step = next;
            }
        }
    }

    /** As an ICGEM file. */
    public String model() {
        return model.toString();
    }

    private static Vector3 position(double longitude, double latitude, double height) {
        Vector3 foot = Ellipsoid.GRS80.position(longitude, latitude);
        return foot.plus(Ellipsoid.GRS80.up(foot).times(height));
    }

    private static double plateau(double longitude, double latitude) {
        return 1500 + 100 * (longitude - 11) - 100 * (latitude - 47);
    }

    /** Of the ground, in metres. */
    public double height(double longitude, double latitude) {
        double sum = 0;
        for (double[] wave : waves) {
            sum += wave[3] * Math.cos(wave[0] * (longitude - 11) + wave[1] * (latitude - 47) + wave[2]);
        }
        return plateau(longitude, latitude)
                + sum
                        * fade(2 * Math.abs(longitude - 11) / HALF[0] - 1)
                        * fade(2 * Math.abs(latitude - 47) / HALF[1] - 1);
    }

    /** From 1 up to 0 to 0 from 1 on. */
    private static double fade(double t) {
        return t <= 0 ? 1 : t >= 1 ? 0 : 1 - t + Math.sin(2 * Math.PI * t) / (2 * Math.PI);
    }

    private Line line(double longitude, double latitude, double squareDegrees) {
        Vector3 foot = position(longitude, latitude, 0);
        double area = position(longitude + 1e-3, latitude, 0).minus(foot).length()
                * position(longitude, latitude + 1e-3, 0).minus(foot).length()
                * 1e6
                * squareDegrees;
        return new Line(foot, area, plateau(longitude, latitude), height(longitude, latitude));
    }

    /** On the ground: the free-air anomaly, xi without the curvature of the normal plumb line, eta, and the height anomaly. */
    public double[] at(double longitude, double latitude) {
        double height = height(longitude, latitude);
        Vector3 foot = position(longitude, latitude, 0);
        Horizon horizon = Horizon.eastNorth(Ellipsoid.GRS80.up(foot));
        // The potential, and its gradient to the east, to the north and upward.
        double[] sum = new double[4];
        lines.forEach(line -> add(line, foot, horizon, height, false, sum));
        for (int ring = 0; ring < 40; ring++) {
            double t = (ring + 0.5) / 40;
            double radius = 0.185 * t * t * t;
            for (int ray = 0; ray < 24; ray++) {
                add(
                        line(
                                longitude + 1.5 * radius * Math.sin(ray * Math.PI / 12),
                                latitude + radius * Math.cos(ray * Math.PI / 12),
                                1.5 * radius * Math.PI / 12 * 0.185 * 3 * t * t / 40),
                        foot,
                        horizon,
                        height,
                        true,
                        sum);
            }
        }
        // Within the plateau, its own field is not the one that the model continues there.
        double depth = Math.max(0, plateau(longitude, latitude) - height);
        Vectors.add(sum, 4 * Math.PI * G_RHO * depth, new double[] {-depth / 2, -100 / 76_056.0, 100 / 111_171.0, 1});
        Vector3 here = position(longitude, latitude, height);
        for (int i = 0; i < places.size(); i++) {
            Vector3 to = places.get(i).minus(here);
            double square = to.dot(to);
            Vectors.add(sum, masses.get(i) / (square * Math.sqrt(square)), new double[] {
                square, to.dot(horizon.x()), to.dot(horizon.y()), to.dot(horizon.up())
            });
        }
        double gamma = NormalGravity.at(horizon.up().z(), height);
        double[] values = field.at(
                List.of(GlobalQuantity.GRAVITY, GlobalQuantity.XI, GlobalQuantity.ETA, GlobalQuantity.ZETA),
                longitude,
                latitude,
                field.ellipsoidal(longitude, latitude, height));
        Vectors.add(values, 1, new double[] {
            1e5 * (-sum[3] - 2 * sum[0] / here.length()),
            -206_264.8 * sum[2] / gamma,
            -206_264.8 * sum[1] / gamma,
            (sum[0] - lowest) / gamma
        });
        return values;
    }

    /** Rings around the station and the country's lines share the work, and hand over smoothly. */
    private static void add(Line line, Vector3 foot, Horizon horizon, double height, boolean near, double[] sum) {
        Vector3 to = line.foot.minus(foot);
        double east = to.dot(horizon.x());
        double north = to.dot(horizon.y());
        double square = east * east + north * north;
        double share = fade((Math.sqrt(square) / NEAR - 0.15) / 0.85);
        double mass = G_RHO * line.area * (near ? share : 1 - share);
        if (mass != 0) {
            double top = line.top - height + to.dot(horizon.up());
            double bottom = line.bottom - height + to.dot(horizon.up());
            double toTop = Math.sqrt(square + top * top);
            double toBottom = Math.sqrt(square + bottom * bottom);
            double aside = mass * (top / toTop - bottom / toBottom) / square;
            sum[0] += mass
                    * Math.log((top > 0 ? top + toTop : square / (toTop - top))
                            / (bottom > 0 ? bottom + toBottom : square / (toBottom - bottom)));
            sum[1] += aside * east;
            sum[2] += aside * north;
            sum[3] += mass * (1 / toBottom - 1 / toTop);
        }
    }

    /**
     * Rows of id, latitude, longitude, height, anomaly, xi as it is observed, eta, and height anomaly, scattered evenly.
     *
     * @param share of the country's sides that they cover
     * @param noise in times 0.5 mGal and 0.2"
     */
    public List<Object[]> survey(int across, double share, double noise) {
        return IntStream.range(0, across * across)
                .parallel()
                .mapToObj(i -> {
                    Random random = new Random(new SplittableRandom(1000L * across + i).nextLong());
                    double longitude = Math.rint(1e4
                                    * (11 + share * HALF[0] * (2 * (i % across + random.nextDouble()) / across - 1)))
                            / 1e4;
                    double latitude = Math.rint(1e4
                                    * (47
                                            + share
                                                    * HALF[1]
                                                    * (2 * (Math.floorDiv(i, across) + random.nextDouble()) / across
                                                            - 1)))
                            / 1e4;
                    double height = height(longitude, latitude);
                    double[] values = at(longitude, latitude);
                    return Fixtures.row(
                            "S" + (i + 1),
                            latitude,
                            longitude,
                            height,
                            values[0] + 0.5 * noise * random.nextGaussian(),
                            values[1]
                                    + 0.17e-3 * height * Math.sin(Math.toRadians(2 * latitude))
                                    + 0.2 * noise * random.nextGaussian(),
                            values[2] + 0.2 * noise * random.nextGaussian(),
                            values[3]);
                })
                .toList();
    }
}

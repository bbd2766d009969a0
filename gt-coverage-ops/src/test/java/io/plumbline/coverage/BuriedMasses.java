package io.plumbline.coverage;

import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.NormalGravity;
import io.plumbline.earth.Vector3;
import io.plumbline.linalg.Vectors;
import io.plumbline.testing.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * An exact field over 1.5° × 1° of the Alps: that of point masses 5 to 25 km deep, each with its opposite 15 km below it,
 * as is left when a global model has been removed. They lie half a degree beyond on all sides.
 */
final class BuriedMasses {
    static final String[] COLUMNS = {"g", "xi", "eta", "zeta", "tzz"};

    private final List<Vector3> places = new ArrayList<>();
    private final List<Double> masses = new ArrayList<>();
    private final Random random;

    BuriedMasses(long seed) {
        random = new Random(7919 * seed + 13);
        for (int i = 0; i < 500; i++) {
            double[] at = {random.nextDouble(12.3, 15.2), random.nextDouble(46, 48)};
            double depth = 5000 * Math.pow(5, random.nextDouble());
            double mass = 1e-4 * random.nextGaussian() * depth * depth;
            places.addAll(List.of(position(at[0], at[1], -depth), position(at[0], at[1], -depth - 15_000)));
            masses.addAll(List.of(mass, -mass));
        }
    }

    private static Vector3 position(double longitude, double latitude, double height) {
        Vector3 foot = Ellipsoid.GRS80.position(longitude, latitude);
        return foot.plus(Ellipsoid.GRS80.up(foot).times(height));
    }

    static double height(double longitude, double latitude) {
        return 1300 + 900 * Math.sin(23 * longitude) * Math.cos(37 * latitude);
    }

    /** In the order of the columns. */
    double[] at(double longitude, double latitude, double height) {
        Vector3 here = position(longitude, latitude, height);
        Horizon horizon = Horizon.eastNorth(Ellipsoid.GRS80.up(Ellipsoid.GRS80.position(longitude, latitude)));
        double potential = 0;
        double curvature = 0;
        Vector3 gradient = Vector3.ZERO;
        for (int i = 0; i < places.size(); i++) {
            Vector3 toMass = places.get(i).minus(here);
            double square = toMass.dot(toMass);
            double own = masses.get(i) / Math.sqrt(square);
            potential += own;
            gradient = gradient.plus(toMass.times(own / square));
            curvature += own / square * (3 * Math.pow(toMass.dot(horizon.up()), 2) / square - 1);
        }
        double gamma = NormalGravity.at(horizon.up().z(), height);
        return new double[] {
            1e5 * (-gradient.dot(horizon.up()) - 2 * potential / here.length()),
            -206_264.8 * gradient.dot(horizon.y()) / gamma,
            -206_264.8 * gradient.dot(horizon.x()) / gamma,
            potential / gamma,
            1e9 * curvature
        };
    }

    /** Rows of id, longitude, latitude, height and the five quantities, with noise of so many times 1 mGal, 0.2" and 5 mm. */
    List<Object[]> rows(int count, double noise) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double longitude = random.nextDouble(13, 14.5);
                    double latitude = random.nextDouble(46.5, 47.5);
                    double[] field = at(longitude, latitude, height(longitude, latitude));
                    return Fixtures.row(
                            "P" + i,
                            longitude,
                            latitude,
                            height(longitude, latitude),
                            field[0] + noise * random.nextGaussian(),
                            field[1] + 0.2 * noise * random.nextGaussian(),
                            field[2] + 0.2 * noise * random.nextGaussian(),
                            field[3] + 0.005 * noise * random.nextGaussian(),
                            field[4]);
                })
                .toList();
    }

    /** It serves as any of the three inputs, and as targets. */
    static SimpleFeatureCollection table(List<Object[]> rows) {
        return Fixtures.table("id,lon,lat,H,anomaly,xi,eta,zeta,tzz", rows);
    }

    SimpleFeatureCollection points(int count, double noise) {
        return table(rows(count, noise));
    }

    /** Predictions less the truth that the targets carry. */
    static double[] errors(Call.Result result, String quantity) {
        double[] errors = result.column("pred_" + quantity);
        Vectors.add(errors, -1, result.column(quantity.equals("g") ? "anomaly" : quantity));
        return errors;
    }
}

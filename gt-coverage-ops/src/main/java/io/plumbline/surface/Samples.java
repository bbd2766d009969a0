package io.plumbline.surface;

import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Distinct samples in local axes: metres east, north and up from their centre. Distances in them are chords (Pock 5.14),
 * and the first two carry the polynomial. Immutable.
 */
final class Samples {
    private final List<Sample> list;
    private final Vector3 centre;
    private final Horizon axes;
    private final double[][] places;
    private final double scale;
    private final double usualSigma;

    Samples(List<Sample> list) {
        this(list, Summary.median(list.stream().mapToDouble(Sample::sigma).toArray()));
    }

    private Samples(List<Sample> list, double usualSigma) {
        this.list = list;
        this.usualSigma = usualSigma;
        centre = list.stream()
                .map(Sample::position)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / list.size());
        axes = Horizon.eastNorth(Ellipsoid.GRS80.up(centre));
        places = list.stream().map(sample -> place(sample.position())).toArray(double[][]::new);
        scale = Math.sqrt(
                Arrays.stream(places).mapToDouble(p -> Vectors.dot(p, p)).sum() / list.size());
    }

    int size() {
        return list.size();
    }

    /** The RMS distance from the centre, in metres. */
    double scale() {
        return scale;
    }

    /** The median sigma. */
    double usualSigma() {
        return usualSigma;
    }

    double value(int index) {
        return list.get(index).value();
    }

    /** The median sigma over a sample's own. */
    double weight(int index) {
        return usualSigma / list.get(index).sigma();
    }

    double[] place(int index) {
        return places[index];
    }

    double[] place(Vector3 position) {
        Vector3 offset = position.minus(centre);
        return new double[] {offset.dot(axes.x()), offset.dot(axes.y()), offset.dot(axes.up())};
    }

    double distance2(int index, double[] place) {
        double[] own = places[index];
        double x = own[0] - place[0];
        double y = own[1] - place[1];
        double z = own[2] - place[2];
        return x * x + y * y + z * z;
    }

    /** Whether all are within 60° of the centre, so that one plane can carry them. */
    boolean isRegional() {
        return list.stream().allMatch(sample -> sample.position().unit().dot(axes.up()) > 0.5);
    }

    /** The mean distance to the nearest neighbour, in metres. */
    double spacing() {
        return IntStream.range(0, size())
                .mapToDouble(i -> Math.sqrt(IntStream.range(0, size())
                        .filter(j -> j != i)
                        .mapToDouble(j -> distance2(j, places[i]))
                        .min()
                        .orElseThrow()))
                .average()
                .orElseThrow();
    }

    /** Compact groups of neighbours: one around the centre, and each further one as far as can be from those before. */
    List<Samples> patches(int count, int size) {
        List<double[]> seeds = new ArrayList<>(List.of(new double[3]));
        while (seeds.size() < count) {
            seeds.add(places[byDistance(seeds).get(size() - 1)]);
        }
        return seeds.stream()
                .map(seed -> new Samples(
                        byDistance(List.of(seed)).stream()
                                .limit(size)
                                .map(list::get)
                                .toList(),
                        usualSigma))
                .toList();
    }

    private List<Integer> byDistance(List<double[]> seeds) {
        double[] distances = new double[size()];
        Arrays.setAll(
                distances,
                i -> seeds.stream()
                        .mapToDouble(seed -> distance2(i, seed))
                        .min()
                        .orElseThrow());
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .toList();
    }
}

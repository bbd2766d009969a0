package io.plumbline.collocation;

import io.plumbline.covariance.Site;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Summary;
import java.util.Arrays;
import java.util.List;

/**
 * The area of some observations.
 *
 * @param plane which touches the Earth in their middle
 * @param extent in metres, twice the distance from there to the farthest
 * @param height their median height
 */
public record Region(Horizon plane, double extent, double height) {
    private static final double LEAST_COSINE = 0.5;

    public static Region of(List<Observation> observations) {
        List<Vector3> directions = observations.stream()
                .flatMap(own -> Arrays.stream(own.functional().probes()))
                .map(probe -> probe.site().position().unit())
                .toList();
        Vector3 middle = directions.stream().reduce(Vector3::plus).orElseThrow().unit();
        if (!directions.stream().allMatch(direction -> direction.dot(middle) > LEAST_COSINE)) {
            throw new BadInputException(
                    "The observations lie more than 60° from their middle, and collocation here is regional; check their coordinates, or split them.");
        }
        return new Region(
                Horizon.eastNorth(middle),
                Math.max(
                        1,
                        2
                                * Site.RADIUS
                                * directions.stream()
                                        .mapToDouble(direction ->
                                                direction.minus(middle).length())
                                        .max()
                                        .orElseThrow()),
                Summary.median(observations.stream()
                        .mapToDouble(own -> own.site().height())
                        .toArray()));
    }

    /** Metres east and north of the middle. */
    public double[] place(Site site) {
        return new double[] {site.position().dot(plane.x()), site.position().dot(plane.y())};
    }
}

package io.plumbline.collocation;

import io.plumbline.covariance.Site;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;
import io.plumbline.job.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The area of some observations.
 *
 * @param plane which touches the Earth in their middle
 * @param extent in metres, twice the distance from there to the farthest
 * @param core the same for the bulk of them, which a few remote ones do not change
 * @param height their median height
 */
public record Region(Horizon plane, double extent, double core, double height) {

    public static Region of(List<Observation> observations) {
        List<Vector3> directions = observations.stream()
                .flatMap(own -> Arrays.stream(own.functional().probes()))
                .map(probe -> probe.site().position().unit())
                .toList();
        ToDoubleFunction<ToDoubleFunction<Vector3>> median =
                figure -> Summary.median(directions.stream().mapToDouble(figure).toArray());
        Vector3 middle = new Vector3(
                        median.applyAsDouble(Vector3::x),
                        median.applyAsDouble(Vector3::y),
                        median.applyAsDouble(Vector3::z))
                .unit();
        ToDoubleFunction<Vector3> distance =
                direction -> Site.RADIUS * direction.minus(middle).length();
        double extent =
                Math.max(1, 2 * directions.stream().mapToDouble(distance).max().orElseThrow());
        return new Region(
                Horizon.eastNorth(middle),
                extent,
                Math.max(1, Math.min(extent, 4 * median.applyAsDouble(distance))),
                Summary.median(observations.stream()
                        .mapToDouble(own -> own.site().height())
                        .toArray()));
    }

    /** The chord from the middle, in metres. */
    public double distance(Site site) {
        return Site.RADIUS * site.position().unit().minus(plane.up()).length();
    }

    /** Metres east and north of the middle. */
    public double[] place(Site site) {
        return new double[] {site.position().dot(plane.x()), site.position().dot(plane.y())};
    }
}

package io.plumbline.coverage;

import io.plumbline.earth.Vector3;
import io.plumbline.geoid.Spot;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The point to which a geoid is relative, and its geoid height there. */
record GeoidOrigin(Spot spot, double value) {

    private static final Input<String> ORIGIN = Input.optional("origin", String.class);
    private static final Input<Double> VALUE = Input.optional("originValue", Double.class);

    static final List<Input<?>> INPUTS = List.of(ORIGIN, VALUE);

    /** The one that was chosen. Without a global model or a fit there must be one, and it is the station nearest the middle. */
    static Optional<GeoidOrigin> of(GeoidJob job, GeoidData data, boolean fitted) {
        String text = ORIGIN.find(job.values());
        VALUE.refuseWithout(ORIGIN, job.values());
        double value = Objects.requireNonNullElse(VALUE.find(job.values()), 0.0);
        if (!(Math.abs(value) <= HeightMistakes.GREATEST_GEOID_HEIGHT)) {
            throw new BadInputException("`originValue` is " + Text.number(value) + "; give a geoid height in metres.");
        }
        if (text != null && fitted) {
            throw new BadInputException("`origin` and `fit` each tie the geoid to a datum; give one of them.");
        }
        if (text == null && (fitted || job.model().isPresent())) {
            return Optional.empty();
        }
        Spot chosen = text == null ? middle(data.spots()) : find(text.strip(), job, data);
        Spot spot = job.terrain().ground(new double[] {chosen.longitude(), chosen.latitude()});
        if (!spot.isKnown()) {
            throw new BadInputException("`origin` is not on `dem`; give a point on it, as an id or as east,north in "
                    + job.tables().crs().label() + ".");
        }
        if (text == null) {
            job.findings()
                    .guess(
                            "Without `globalModel` the geoid is relative: it is 0 at the station nearest the middle, unless `origin` chooses another point.");
        }
        job.findings()
                .result(
                        "origin",
                        Findings.entry("longitude", spot.longitude(), "latitude", spot.latitude(), "value", value));
        return Optional.of(new GeoidOrigin(spot, value));
    }

    private static Spot middle(List<Spot> spots) {
        Vector3 mean = spots.stream()
                .map(spot -> spot.site().position())
                .reduce(Vector3.ZERO, Vector3::plus)
                .unit();
        return Collections.max(
                spots,
                Comparator.comparingDouble(spot -> spot.site().position().unit().dot(mean)));
    }

    private static Spot find(String text, GeoidJob job, GeoidData data) {
        List<Spot> named = text.isEmpty() ? List.of() : data.named(text);
        if (named.size() == 1) {
            return named.get(0);
        }
        if (named.isEmpty() && text.matches("-?\\d+(\\.\\d+)? *, *-?\\d+(\\.\\d+)?")) {
            return job.ground(List.of(Arrays.stream(text.split(",", 2))
                            .mapToDouble(Double::parseDouble)
                            .toArray()))
                    .get(0);
        }
        throw new BadInputException("`origin` is " + Text.quote(text) + ", the id of "
                + Text.count(named.size(), "station") + " that take part; give the id of one, or east,north in "
                + job.tables().crs().label() + ".");
    }
}

package io.plumbline.terrain;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gravity at some points against the radius out to which the terrain counts.
 *
 * @param values by point and radius, in mGal
 */
public record RadiusCurve(double[] radii, List<double[]> values) {
    private static final int STEPS = 9;
    private static final int POINTS = 12;

    /** For the first points of a sample; empty where there is no radius, or it spans too few cells to be cut. */
    public static Optional<RadiusCurve> of(TerrainModel model, List<Station> sample, Progress progress) {
        TerrainSettings settings = model.settings().with(TerrainMethod.EXACT).with(Edges.IGNORE);
        double least = Math.max(settings.radius() / 64, 2 * model.cellSize());
        if (model.footprint().whole() || sample.isEmpty() || 2 * least > settings.radius()) {
            return Optional.empty();
        }
        double[] radii = IntStream.range(0, STEPS)
                .mapToDouble(i -> settings.radius() * Math.pow(least / settings.radius(), 1 - i / (STEPS - 1.0)))
                .toArray();
        List<double[]> values = Stream.generate(() -> new double[STEPS])
                .limit(Math.min(POINTS, sample.size()))
                .toList();
        Parallel.forEach(
                values.size() * STEPS,
                progress,
                i -> values.get(i / STEPS)[i % STEPS] = sample.get(i / STEPS)
                        .result(model.with(settings.withRadius(radii[i % STEPS])), Progress.NONE)
                        .gravity());
        return Optional.of(new RadiusCurve(radii, values));
    }

    public Map<String, Object> toMap(String quantity) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("quantity", quantity);
        map.put("radii", Arrays.stream(radii).boxed().toList());
        map.put(
                "values",
                values.stream()
                        .map(point -> Arrays.stream(point).boxed().toList())
                        .toList());
        return map;
    }
}

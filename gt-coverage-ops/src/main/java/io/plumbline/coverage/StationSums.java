package io.plumbline.coverage;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.terrain.Correction;
import io.plumbline.terrain.DemNoise;
import io.plumbline.terrain.Station;
import io.plumbline.terrain.TerrainModel;
import io.plumbline.terrain.TerrainSettings;
import io.plumbline.terrain.WeberChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;

/** The sums of a {@link StationJob}, group by group. The group with the most results comes first, and stands for all in fitting a constant and in the report. */
final class StationSums {
    private final Correction[] corrections;
    private final double[] errors;
    private final boolean[] steep;

    /** Computes them. */
    StationSums(StationJob given, Optional<Double> demError, Progress progress) {
        TerrainJob job = given.job();
        List<Station> stations = given.stations();
        corrections = new Correction[stations.size()];
        errors = new double[stations.size()];
        steep = new boolean[stations.size()];
        Arrays.fill(corrections, Correction.NONE);
        Arrays.fill(errors, Double.NaN);
        List<StationGroup> groups = new ArrayList<>(StationGroup.of(stations, job));
        groups.stream()
                .max(Comparator.comparingInt(group -> usable(given, group).size()))
                .ifPresent(largest -> Collections.rotate(groups, -groups.indexOf(largest)));
        TerrainSettings settings = job.terrain().settings();
        double done = 0;
        for (StationGroup group : groups) {
            Progress share = progress.part(done / stations.size(), (done + group.rows().length) / stations.size());
            TerrainModel model = job.around(group.focus(), job.isEffect(), settings, share.part(0, 0));
            if (done == 0) {
                TerrainJob.Sample sample = new TerrainJob.Sample(model, sample(given, group));
                settings = job.fitted(() -> sample, share.part(0, 0));
                new TerrainReport(job).byRadius(sample, share.part(0, 0));
            }
            job.countFilled(job.placement().bounds().isSmall() ? job.placement().bounds() : group.focus(), model);
            add(stations, group.rows(), model.with(settings), demError, share);
            done += group.rows().length;
        }
    }

    /** Those that have a height and are not on a void. */
    private static List<Station> usable(StationJob given, StationGroup group) {
        return Arrays.stream(group.rows())
                .sorted()
                .filter(i -> !Double.isNaN(given.footings().get(i).level()
                        + given.footings().get(i).surface()))
                .mapToObj(given.stations()::get)
                .toList();
    }

    private static List<Station> sample(StationJob given, StationGroup group) {
        List<Station> sample = new ArrayList<>(usable(given, group));
        Collections.shuffle(sample, new Random(1));
        return List.copyOf(sample.subList(0, Math.min(StationJob.SAMPLE, sample.size())));
    }

    private void add(
            List<Station> stations, int[] rows, TerrainModel model, Optional<Double> demError, Progress progress) {
        Optional<DemNoise> noise = demError.map(sigma -> new DemNoise(model, sigma));
        Parallel.withWorkers(rows.length, progress, () -> {
            Predicate<Station> diverges =
                    model.settings().method().isSeries() ? WeberChecks.diverges(model) : station -> false;
            return turn -> {
                int i = rows[turn];
                corrections[i] = stations.get(i).result(model, progress.part(0, 0));
                if (!Double.isNaN(corrections[i].gravity())) {
                    errors[i] = noise.map(own -> own.at(stations.get(i), progress.part(0, 0)))
                            .orElse(Double.NaN);
                    steep[i] = diverges.test(stations.get(i));
                }
            };
        });
    }

    Correction[] corrections() {
        return corrections;
    }

    /** From the DEM's noise; NaN where that is not known. */
    double[] errors() {
        return errors;
    }

    /** Whether Weber's series diverge at a row. */
    boolean diverges(int row) {
        return steep[row];
    }
}

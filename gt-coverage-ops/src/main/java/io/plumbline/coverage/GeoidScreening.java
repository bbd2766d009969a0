package io.plumbline.coverage;

import io.plumbline.collocation.Check;
import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.DataKind;
import io.plumbline.collocation.Design;
import io.plumbline.collocation.Observation;
import io.plumbline.collocation.TrendModel;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The search for gross errors among the observations of ComputeGeoid, and its table.
 *
 * @param checks one for each observation
 */
record GeoidScreening(List<Observation> observations, List<Check> checks) {

    static final Input<Boolean> SCREENING = Input.withDefault("screening", Boolean.class, true);

    /** In standard deviations. The field's tails are long, so real features reach a threshold that suits noise. */
    private static final double GROSS = 6;

    /** Errors within three of Pock's sigmas are never gross. */
    private static final Map<DataKind, Double> HARMLESS = Map.of(DataKind.ANOMALY, 3.0, DataKind.DEFLECTION, 0.9);

    static double harmless(DataKind kind) {
        return Objects.requireNonNull(HARMLESS.get(kind));
    }

    /** In tiles, so that each observation is judged by the errors of its own surroundings. */
    static GeoidScreening of(Collocation all, ParameterValueGroup values, Findings findings, Progress progress) {
        findings.setting(SCREENING.name(), SCREENING.get(values));
        if (!SCREENING.get(values)) {
            return new GeoidScreening(
                    all.observations(), Collections.nCopies(all.observations().size(), Check.NONE));
        }
        List<Check> found = all.solve(
                        0, i -> all.observations().get(i).functional(), OptionalDouble.of(GROSS), progress.part(0, 0.8))
                .checks();
        int[] suspects = IntStream.range(0, found.size())
                .filter(i -> found.get(i).suspect())
                .toArray();
        List<Check> checks = new ArrayList<>(found);
        // A gross error also spoils the neighbours that belong to other tiles, so each suspect is tried again without
        // the others.
        Collocation.Result again = suspects.length == 0
                ? null
                : new Collocation(
                                new GeoidScreening(all.observations(), found).passed(),
                                all.covariance(),
                                new Design(all.design().terms(), TrendModel.MEAN),
                                all.region(),
                                all.tileSize())
                        .solve(
                                suspects.length,
                                k -> all.observations().get(suspects[k]).functional(),
                                OptionalDouble.empty(),
                                progress.part(0.8, 1));
        for (int k = 0; again != null && k < suspects.length; k++) {
            Observation own = all.observations().get(suspects[k]);
            double error = own.value() - again.values()[k];
            double deviation = Math.hypot(again.deviations()[k], own.sigma());
            checks.set(
                    suspects[k],
                    new Check(error, deviation, Math.abs(error) > Math.max(GROSS * deviation, harmless(own.kind()))));
        }
        CheckReport.summarise(
                all.observations(),
                checks.stream().map(own -> own.suspect() ? Check.NONE : own).toList(),
                findings);
        return new GeoidScreening(all.observations(), checks);
    }

    /** The observations that are not suspect. */
    List<Observation> passed() {
        return IntStream.range(0, checks.size())
                .filter(i -> !checks.get(i).suspect())
                .mapToObj(observations::get)
                .toList();
    }

    /** Reports the rejected observations, and lists all. */
    SimpleFeatureCollection table(
            GeoidJob job, List<GeoidData.Reduced> reduced, FieldData data, Set<Observation> used) {
        List<Check> own = CheckReport.byReading(data, checks);
        List<Check> rows = new ArrayList<>();
        int[] owners = new int[reduced.size()];
        for (int i = 0, next = 0; i < owners.length; i++) {
            owners[i] = reduced.get(i).counts() ? data.owners()[next] : -1;
            rows.add(reduced.get(i).counts() ? own.get(next++) : Check.NONE);
        }
        List<Reading> readings =
                reduced.stream().map(GeoidData.Reduced::reading).toList();
        job.findings()
                .result("rejectedCount", rows.stream().filter(Check::suspect).count());
        job.findings()
                .result(
                        "rejected",
                        CheckReport.list(
                                readings,
                                rows,
                                "observations with a gross error against their neighbours take no part, unless `screening` is false"));
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("ggm", i -> reduced.get(i).global());
        columns.put("topo", i -> reduced.get(i).terrain());
        columns.put("residual", i -> reduced.get(i).residual());
        columns.put("used", i -> owners[i] >= 0 && used.contains(observations.get(owners[i])) ? 1 : 0);
        return CheckReport.table(readings, columns, rows, job.tables().crs());
    }
}

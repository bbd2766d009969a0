package io.plumbline.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.job.Findings;
import io.plumbline.testing.Fixtures;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A table as a process sees it: ids, places, and lengths in metres by their role. */
public record Understood(List<String> ids, String crs, double[] easts, double[] norths, Map<Role, double[]> lengths) {
    public static Understood of(SimpleFeatureCollection features) {
        Findings findings = new Findings("test");
        Table table = new Table(features, "input", Map.of(), findings);
        Locations places = Locations.of(table, null, Crs.of(Fixtures.crs("EPSG:32632")), findings);
        Map<Role, double[]> lengths = new EnumMap<>(Role.class);
        Stream.of(Role.HEIGHT, Role.ELLIPSOIDAL_HEIGHT, Role.VALUE, Role.SIGMA)
                .filter(table::has)
                .forEach(role -> lengths.put(role, table.metres(table.column(role))));
        List<String> ids = DataUtilities.list(features).stream()
                .map(row -> table.has(Role.ID) ? String.valueOf(row.getAttribute(table.column(Role.ID))) : "")
                .toList();
        return new Understood(
                ids,
                places.crs().label(),
                places.points().stream().mapToDouble(point -> point[0]).toArray(),
                places.points().stream().mapToDouble(point -> point[1]).toArray(),
                lengths);
    }

    public static Understood of(Path file, String... columns) {
        return of(TestFiles.points(file, columns));
    }

    /** The same to a micrometre, or to 1e-9 degrees. */
    public void isLike(Understood clean) {
        assertThat(ids).isEqualTo(clean.ids);
        assertThat(crs).isEqualTo(clean.crs);
        assertThat(Math.max(Fixtures.worst(easts, clean.easts), Fixtures.worst(norths, clean.norths)))
                .isLessThan(Math.abs(clean.norths[0]) > 90 ? 1e-6 : 1e-9);
        assertThat(lengths.keySet()).isEqualTo(clean.lengths.keySet());
        lengths.forEach((role, values) -> assertThat(Fixtures.worst(values, clean.lengths.get(role)))
                .as(role.label())
                .isLessThan(1e-6));
    }
}

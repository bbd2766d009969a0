package io.plumbline.coverage;

import io.plumbline.collocation.Observation;
import io.plumbline.coverage.data.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An observation and the row that it comes from.
 *
 * @param place east and north in the job's CRS
 */
record Reading(Table table, int row, double[] place, Observation observation) {
    String label() {
        return table.label(row) + " of `" + table.input() + "`";
    }

    /** Warns about the rows of some, table by table. */
    static void warnAbout(List<Reading> readings, String what) {
        readings.stream()
                .collect(Collectors.groupingBy(
                        Reading::table, LinkedHashMap::new, Collectors.mapping(Reading::row, Collectors.toSet())))
                .forEach((table, rows) -> table.warnAbout(rows::contains, what));
    }
}

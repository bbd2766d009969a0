package io.plumbline.coverage;

import io.plumbline.collocation.Observation;
import io.plumbline.coverage.data.Table;

/**
 * An observation and the row that it comes from.
 *
 * @param place east and north in the job's CRS
 */
record Reading(Table table, int row, double[] place, Observation observation) {
    String label() {
        return table.label(row) + " of `" + table.input() + "`";
    }
}

package io.plumbline.terrain;

import io.plumbline.fft.Correlation;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.GaussLegendre;
import java.util.Arrays;

/** The lines that stand for the cells of a ring under one local map, ready to give each term's kernel. Immutable. */
final class RingKernel {
    /** For each line: its place in the tables, and its weights upward and along x and y. */
    private static final int FIELDS = 4;

    private final Window offsets;

    private final int[][] columns;
    private final float[][] lines;

    /**
     * Takes a window of offsets between the nodes of the inner border's lattice, each for its share between the borders.
     *
     * @param singleFrom the distance from which one line will do for a cell; nearer cells get two by two
     */
    RingKernel(
            LocalMap map,
            Window offsets,
            Border inner,
            Border outer,
            HeightSeries series,
            double singleFrom,
            Progress progress) {
        this.offsets = offsets;
        int step = inner.factor();
        columns = new int[offsets.height()][];
        lines = new float[offsets.height()][];
        Parallel.withWorkers(offsets.height(), progress, () -> {
            LocalMap.Cursor cursor = map.cursor();
            int[] rowColumns = new int[4 * offsets.width()];
            float[] rowLines = new float[FIELDS * rowColumns.length];
            GaussLegendre[] rules = {GaussLegendre.of(1), GaussLegendre.of(2)};
            return j -> {
                int v = (offsets.row() + j) * step;
                int count = 0;
                for (int node = offsets.column(); node <= offsets.lastColumn(); node++) {
                    int u = node * step;
                    double share = inner.core().contains(u, v)
                            ? 0
                            : outer.share(node, offsets.row() + j, step) - inner.share(u, v);
                    if (share <= 0) {
                        continue;
                    }
                    double[] nodes = rules[cursor.at(u, v).distance2() < singleFrom * singleFrom ? 1 : 0].nodes();
                    for (double down : nodes) {
                        for (double across : nodes) {
                            cursor.at(u - 0.5 + across, v - 0.5 + down);
                            double area = share * cursor.area() / (nodes.length * nodes.length);
                            rowLines[FIELDS * count] = (float) series.position(cursor.distance2());
                            rowLines[FIELDS * count + 1] = (float) area;
                            rowLines[FIELDS * count + 2] = (float) (area * cursor.x());
                            rowLines[FIELDS * count + 3] = (float) (area * cursor.y());
                            rowColumns[count++] = 2 * (node - offsets.column());
                        }
                    }
                }
                columns[j] = Arrays.copyOf(rowColumns, count);
                lines[j] = Arrays.copyOf(rowLines, FIELDS * count);
            };
        });
    }

    /** The kernel of one term, from its table, for a component. */
    Correlation.Rows term(double[] table, int component) {
        return (v, values) -> {
            int[] rowColumns = columns[v - offsets.row()];
            float[] rowLines = lines[v - offsets.row()];
            for (int i = 0; i < rowColumns.length; i++) {
                float position = rowLines[FIELDS * i];
                int entry = 2 * (int) position;
                double fraction = position - (int) position;
                double weight = rowLines[FIELDS * i + 1 + (component == Tile.POTENTIAL ? Tile.UP : component)];
                values[rowColumns[i]] += weight * (table[entry] + fraction * (table[entry + 2] - table[entry]));
                values[rowColumns[i] + 1] +=
                        weight * (table[entry + 1] + fraction * (table[entry + 3] - table[entry + 1]));
            }
        };
    }
}

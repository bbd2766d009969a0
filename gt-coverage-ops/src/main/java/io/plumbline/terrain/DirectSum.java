package io.plumbline.terrain;

import io.plumbline.grid.Disc;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.MapField;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Chebyshev;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds a set of flat-topped cells to every cell of a tile, one by one: the nearest, and those on the rim that are within the radius for only
 * part of the tile. It works along runs of a row. Where the map's scale differs from that of the run's middle by s, the rises are divided by s and the
 * sum is multiplied by it; a change of the cells' shape is interpolated.
 */
final class DirectSum {
    /** The rule for a cell that is taken whole. */
    private static final double[] WHOLE = {};

    /** A cell by its offset, with the share of it that counts. It is doubtful if each target must check that it is within the radius. */
    record Offset(int u, int v, double share, boolean doubtful) {
        /** Then it is left to {@link SmoothSum}. */
        boolean isSmooth(Tile tile) {
            return tile.sheet().isSmooth(tile.settings()) && CellQuadrature.isSmooth(u, v);
        }
    }

    private final Tile tile;
    private final List<Offset> offsets;
    private final double radius;
    private final double geometryError;
    private final boolean potential;
    private final boolean counts;

    /** For each offset, u, v and share of its lines. */
    private final double[][] rule;

    /** The farthest offset along a row. */
    private final int margin;

    /**
     * Prepares the sum.
     *
     * @param offsets row by row
     * @param radius how far out they are, in metres
     * @param gap the least that the sheet is above or below a station
     * @param greatest the most that they can give together
     * @param potential whether to sum that alone, for which far fewer lines will do, or all else
     * @param counts whether to count the cells for the coverage
     */
    DirectSum(
            Tile tile,
            List<Offset> offsets,
            double radius,
            double gap,
            double greatest,
            boolean potential,
            boolean counts) {
        this.potential = potential;
        this.counts = counts;
        this.tile = tile;
        this.offsets = offsets;
        this.radius = radius;
        geometryError = tile.budget().share(0.1).metres() / greatest;
        margin = offsets.stream().mapToInt(offset -> Math.abs(offset.u)).max().orElse(0);
        LocalMap.Cursor cell = tile.maps().middle().cursor();
        Budget whole = tile.nearBudget(potential);
        CellQuadrature flat = CellQuadrature.of(cell, whole.share(0.2), 0).clearing(gap);
        double wholeFrom = whole.share(0.1).fourthOrderCells(cell.longStep()) * cell.longStep();
        rule = offsets.stream()
                .map(offset -> {
                    boolean none = offset.isSmooth(tile)
                            || (offset.u == 0 && offset.v == 0 && tile.sheet().kind() == Sheet.Kind.GROUND);
                    if (!none && cell.at(offset.u, offset.v).distance2() >= wholeFrom * wholeFrom) {
                        return WHOLE;
                    }
                    return none
                            ? new double[0]
                            : CellQuadrature.packed(lines -> flat.flatCell(offset.u, offset.v, lines));
                })
                .toArray(double[][]::new);
    }

    void add(Progress progress) {
        // The heights are converted once for the rows of a band.
        List<Window> bands = offsets.isEmpty() ? List.of() : tile.window().split(ColumnRun.LONGEST, 16);
        Parallel.withWorkers(bands.size(), progress, () -> {
            Worker worker = new Worker();
            return i -> worker.add(bands.get(i), progress.part(0, 0));
        });
    }

    /** One thread's scratch space, and the run that it is working on. */
    private final class Worker {
        private final Column column = new Column(potential);
        private final int[] components = tile.components(potential);
        private final ColumnRun lanes = new ColumnRun(components);
        private final float[] levels = new float[ColumnRun.LONGEST];
        private final float[] shrinks = new float[ColumnRun.LONGEST];

        /** By row: heights above the band's reference, and weights, with 0 for voids. They start a margin before the band. */
        private final Map<Integer, float[][]> rows = new HashMap<>();

        private double reference;

        void add(Window band, Progress progress) {
            reference = Relief.extreme(tile.levels(), band, -1);
            rows.clear();
            for (int row = band.row(); row <= band.lastRow() && !Double.isNaN(reference); row++) {
                progress.report(0);
                add(new Window(band.column(), row, band.width(), 1));
                rows.remove(row + offsets.get(0).v);
            }
        }

        private float[][] load(Window run, int row) {
            float[][] own = new float[2][run.width() + 2 * margin];
            // Beyond the sheet's rows and columns nothing counts.
            Window known = new Window(run.column() - margin, row, own[0].length, 1)
                    .intersect(tile.heights().bounds());
            for (int column = known.column(); column <= known.lastColumn() && !known.isEmpty(); column++) {
                double height = tile.heights().at(column, row);
                if (!Double.isNaN(height)) {
                    own[0][column - run.column() + margin] = (float) (height - reference);
                    own[1][column - run.column() + margin] =
                            (float) tile.sheet().weight(column, row);
                }
            }
            return own;
        }

        private void add(Window run) {
            int count = run.width();
            for (int k = 0; k < count; k++) {
                double level = tile.levels().at(run.column() + k, run.row());
                levels[k] = Double.isNaN(level) ? 0 : (float) (level - reference);
            }
            LocalMap.Cursor[] ends = tile.maps().ends(run);
            Chebyshev nodes = tile.maps().shapeNodes(run, radius, geometryError);
            int start = tile.window().index(run.column(), run.row());
            double[] areas = MapField.along(ends, LocalMap.Cursor::area, count);
            for (int node = 0; node < nodes.count(); node++) {
                LocalMap.Cursor map =
                        tile.maps().at(nodes.node(node), run.row()).cursor();
                for (int k = 0; k < count; k++) {
                    shrinks[k] = (float) Math.sqrt(map.area() / areas[k]);
                }
                lanes.start(count);
                float[][] own = {};
                for (int i = 0; i < rule.length; i++) {
                    Offset offset = offsets.get(i);
                    own = i > 0 && offset.v == offsets.get(i - 1).v
                            ? own
                            : rows.computeIfAbsent(run.row() + offset.v, row -> load(run, row));
                    Reach reach = offset.doubtful
                            ? Reach.of(ends, offset, tile.settings().radius())
                            : Reach.ALL;
                    if (!reach.isNone()) {
                        loadCell(own, offset, reach, count, counts && node == 0 ? start : -1);
                        addCell(map, offset, rule[i]);
                    }
                }
                double[] weights = nodes.weights(node, run.column(), count, 1);
                double[][] sums = lanes.sums();
                for (int i = 0; i < components.length; i++) {
                    for (int k = 0; k < count; k++) {
                        tile.sums()[components[i]][start + k] +=
                                weights[k] * sums[i][k] / (potential ? shrinks[k] * shrinks[k] : shrinks[k]);
                    }
                }
            }
        }

        /** Loads one cell's rises and weights; counts it in the tile from an index, unless -1. */
        private void loadCell(float[][] row, Offset offset, Reach reach, int count, int countFrom) {
            System.arraycopy(row[0], margin + offset.u, lanes.rises, 0, count);
            System.arraycopy(row[1], margin + offset.u, lanes.weights, 0, count);
            subtract(lanes.rises, levels, shrinks, count);
            boolean all = reach.isAll();
            for (int k = 0; k < count && (!all || countFrom >= 0); k++) {
                if (!all && !reach.includes(count == 1 ? 0 : 2.0 * k / (count - 1) - 1)) {
                    lanes.weights[k] = 0;
                } else if (countFrom >= 0) {
                    tile.cells()[countFrom + k]++;
                    tile.missing()[countFrom + k] += lanes.weights[k] == 0 ? 1 : 0;
                }
            }
        }

        private void addCell(LocalMap.Cursor map, Offset offset, double[] lines) {
            double drop = tile.settings().drop(map.at(offset.u, offset.v).distance2());
            if (lines == WHOLE) {
                column.setCell(map, drop, offset.share);
                column.addAll(lanes);
            }
            for (int i = 0; i < lines.length; i += 3) {
                column.setLine(map.at(lines[i], lines[i + 1]), lines[i + 2] * offset.share, drop);
                column.addAll(lanes);
            }
        }
    }

    /** A cell's squared distance beyond the radius along a run, as a parabola from -1 at its start to 1 at its end. */
    private record Reach(double middle, double slope, double bend) {
        static final Reach ALL = new Reach(-1, 0, 0);

        static Reach of(LocalMap.Cursor[] ends, Offset offset, double radius) {
            double first = ends[0].at(offset.u, offset.v).distance2();
            double middle = ends[1].at(offset.u, offset.v).distance2();
            double last = ends[2].at(offset.u, offset.v).distance2();
            return new Reach(middle - Disc.limit(radius), (last - first) / 2, (last + first) / 2 - middle);
        }

        boolean isAll() {
            return middle + Math.abs(slope) + Math.abs(bend) <= 0;
        }

        boolean isNone() {
            return middle - Math.abs(slope) - Math.abs(bend) > 0;
        }

        boolean includes(double t) {
            return middle + t * (slope + t * bend) <= 0;
        }
    }

    private static void subtract(float[] values, float[] levels, float[] factors, int count) {
        for (int k = 0; k < count; k++) {
            values[k] = (values[k] - levels[k]) * factors[k];
        }
    }
}

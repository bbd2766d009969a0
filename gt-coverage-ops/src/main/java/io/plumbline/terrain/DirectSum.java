package io.plumbline.terrain;

import io.plumbline.grid.Bicubic;
import io.plumbline.grid.Disc;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Chebyshev;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;

/**
 * Adds a set of offsets to every cell of a tile, one by one: the nearest cells, and those on the rim that are within the
 * radius for only part of the tile. It works along short runs of a row, so that the inner loops are vectorised.
 */
final class DirectSum {
    private static final int RUN = 256;
    private static final int SMOOTH_REACH = CellQuadrature.SMOOTH_CELLS + Bicubic.REACH;
    private static final int SMOOTH_SIDE = 2 * SMOOTH_REACH + 1;

    /** The rule for a cell that is taken whole. */
    private static final double[] WHOLE = {};

    /** A cell by its offset; it is doubtful if each target must check that it is within the radius. */
    record Offset(int u, int v, boolean doubtful) {}

    private final Tile tile;
    private final List<Offset> offsets;
    private final double radius;
    private final double geometryError;
    private final double gap;
    private final boolean potential;
    private final boolean smooth;
    /** By class of slope: for each offset, u, v and share of its lines. */
    private final Map<Integer, double[][]> rules = new ConcurrentHashMap<>();

    /**
     * Prepares the sum.
     *
     * @param radius how far out the offsets are, in metres
     * @param gap the least that the sheet is above or below a station
     * @param greatest the most that they can give together
     * @param potential whether to sum that alone, for which far fewer lines will do, or all else
     */
    DirectSum(Tile tile, List<Offset> offsets, double radius, double gap, double greatest, boolean potential) {
        this.gap = gap;
        this.potential = potential;
        this.tile = tile;
        this.offsets = offsets;
        this.radius = radius;
        geometryError = tile.budget().share(0.1).metres() / greatest;
        smooth = offsets.stream().anyMatch(this::isSmooth);
    }

    void add(Progress progress) {
        List<Window> runs = offsets.isEmpty() ? List.of() : tile.window().split(RUN, 1);
        Parallel.withWorkers(runs.size(), progress, () -> {
            Worker worker = new Worker();
            return i -> worker.add(runs.get(i));
        });
    }

    private boolean isSmooth(Offset offset) {
        return tile.sheet().isSmooth(tile.settings()) && CellQuadrature.isSmooth(offset.u, offset.v);
    }

    private double[][] rule(int slopeClass) {
        LocalMap.Cursor cell = tile.maps().middle().cursor();
        // A cell's potential is a few times its size times its attraction.
        Budget whole = tile.budget().share(potential ? Math.max(1, Budget.POTENTIAL / (20 * cell.longStep())) : 1);
        boolean ground = tile.sheet().kind() == Sheet.Kind.GROUND;
        CellQuadrature flat = CellQuadrature.of(cell, whole.share(0.2), 0).clearing(gap);
        CellQuadrature onSurface = CellQuadrature.of(cell, whole.share(0.2), Math.pow(2, slopeClass / 2.0));
        CellQuadrature sloping = ground ? onSurface : onSurface.clearing(gap);
        double wholeFrom = whole.share(0.1).fourthOrderCells(cell.longStep()) * cell.longStep();
        double[][] rule = new double[offsets.size()][];
        for (int i = 0; i < rule.length; i++) {
            Offset offset = offsets.get(i);
            DoubleStream.Builder lines = DoubleStream.builder();
            CellQuadrature.Lines collector =
                    (u, v, share) -> lines.add(u).add(v).add(share);
            if (isSmooth(offset)) {
                sloping.smoothCell(offset.u, offset.v, collector);
            } else if (cell.at(offset.u, offset.v).distance2() >= wholeFrom * wholeFrom) {
                rule[i] = WHOLE;
                continue;
            } else if (offset.u != 0 || offset.v != 0 || !ground) {
                flat.flatCell(offset.u, offset.v, collector);
            }
            rule[i] = lines.build().toArray();
        }
        return rule;
    }

    /** One thread's scratch space, and the run that it is working on. */
    private final class Worker {
        private final Column column = new Column(potential);
        private final double[] levels = new double[RUN];
        private final double[] cellRises = new double[RUN];
        private final double[] rises = new double[RUN];
        private final double[] scratch = new double[RUN];
        private final double[] shares = new double[RUN];
        private final int[] components = Arrays.stream(tile.components())
                .filter(component -> (component == Tile.POTENTIAL) == potential)
                .toArray();
        private final double[][] sums = newSums();

        /** The sums of one cell, where its density is not the same for all targets. */
        private final double[][] ofCell = newSums();
        /** The heights of the centres around each target, above the target, by offset. */
        private final double[][] knots = new double[smooth ? SMOOTH_SIDE * SMOOTH_SIDE : 0][RUN];
        /** The targets for which the current cell gives nothing. */
        private final int[] absent = new int[RUN];

        private int absentCount;
        private int count;

        private double[][] newSums() {
            double[][] empty = new double[Tile.COMPONENTS][0];
            Arrays.stream(components).forEach(component -> empty[component] = new double[RUN]);
            return empty;
        }

        void add(Window run) {
            count = run.width();
            tile.levels().copyRow(run.column(), run.row(), count, levels);
            if (Arrays.stream(levels, 0, count).allMatch(Double::isNaN)) {
                return;
            }
            LocalMap.Cursor[] ends = {
                tile.maps().at(run.column(), run.row()).cursor(),
                tile.maps().at(run.middleColumn(), run.row()).cursor(),
                tile.maps().at(run.lastColumn(), run.row()).cursor()
            };
            double[][] rule = rules.computeIfAbsent(smooth ? loadKnots(run, ends[1]) : 0, DirectSum.this::rule);
            Chebyshev nodes = tile.maps().columnNodes(run, radius, geometryError);
            int start = tile.window().index(run.column(), run.row());
            for (int node = 0; node < nodes.count(); node++) {
                LocalMap.Cursor map =
                        tile.maps().at(nodes.node(node), run.row()).cursor();
                for (double[] sum : sums) {
                    Arrays.fill(sum, 0);
                }
                int certain = 0;
                for (int i = 0; i < rule.length; i++) {
                    Offset offset = offsets.get(i);
                    Reach reach = offset.doubtful
                            ? Reach.of(ends, offset, tile.settings().radius())
                            : Reach.ALL;
                    if (reach.isNone()) {
                        continue;
                    }
                    certain += reach.isAll() ? 1 : 0;
                    loadCell(run, offset, reach, node == 0 && !potential ? start : -1);
                    if (absentCount < count) {
                        addWeighted(map, run, offset, rule[i]);
                    }
                }
                double[] weights = nodes.weights(node);
                for (int k = 0; k < count; k++) {
                    tile.cells()[start + k] += node == 0 && !potential ? certain : 0;
                    for (int component : components) {
                        tile.sums()[component][start + k] += weights[k] * sums[component][k];
                    }
                }
            }
        }

        /** Loads the bicubic surface around the run, and returns the class of its steepest slope. */
        private int loadKnots(Window run, LocalMap.Cursor cell) {
            int cells = CellQuadrature.SMOOTH_CELLS;
            Bicubic surface = new Bicubic(tile.heights(), run.plus(Window.around(cells, cells)));
            for (int i = 0; i < knots.length; i++) {
                int u = i % SMOOTH_SIDE - SMOOTH_REACH;
                int v = i / SMOOTH_SIDE - SMOOTH_REACH;
                surface.copyKnots(run.column() + u, run.row() + v, count, knots[i]);
                subtract(knots[i], levels, count);
            }
            double slope = surface.steepest(cell.columnStep(), cell.rowStep());
            return (int) Math.ceil(2 * Math.log(Math.max(0.5, slope)) / Math.log(2));
        }

        /** Loads one cell's heights and notes where it is absent; counts it in the tile from an index, unless -1. */
        private void loadCell(Window run, Offset offset, Reach reach, int countFrom) {
            tile.heights().copyRow(run.column() + offset.u, run.row() + offset.v, count, cellRises);
            subtract(cellRises, levels, count);
            absentCount = 0;
            boolean all = reach.isAll();
            for (int k = 0; k < count; k++) {
                boolean within = all || reach.includes(count == 1 ? 0 : 2.0 * k / (count - 1) - 1);
                if (!all && within && countFrom >= 0) {
                    tile.cells()[countFrom + k]++;
                }
                if (!within || Double.isNaN(cellRises[k])) {
                    absent[absentCount++] = k;
                    cellRises[k] = 0;
                    if (within && countFrom >= 0) {
                        tile.missing()[countFrom + k]++;
                    }
                }
            }
        }

        private void addWeighted(LocalMap.Cursor map, Window run, Offset offset, double[] lines) {
            Grid weights = tile.sheet().weights();
            if (weights == null) {
                addCell(map, offset, lines, sums);
                return;
            }
            weights.copyRow(run.column() + offset.u, run.row() + offset.v, count, shares);
            for (int i = 0; i < absentCount; i++) {
                shares[absent[i]] = 0;
            }
            addCell(map, offset, lines, ofCell);
            for (int component : components) {
                addProduct(shares, ofCell[component], sums[component], count);
                Arrays.fill(ofCell[component], 0);
            }
        }

        private void addCell(LocalMap.Cursor map, Offset offset, double[] lines, double[][] target) {
            double drop = tile.settings().drop(map.at(offset.u, offset.v).distance2());
            if (lines == WHOLE) {
                column.setCell(map, drop, 1);
                column.addAll(cellRises, scratch, target, count);
            }
            boolean sloping = isSmooth(offset);
            for (int i = 0; i < lines.length; i += 3) {
                map.at(lines[i], lines[i + 1]);
                column.setLine(map, lines[i + 2], sloping ? tile.settings().drop(map.distance2()) : drop);
                if (sloping) {
                    interpolate(lines[i], lines[i + 1]);
                } else {
                    System.arraycopy(cellRises, 0, rises, 0, count);
                }
                column.addAll(rises, scratch, target, count);
            }
        }

        /** The rise of the bicubic surface at one offset from every target. */
        private void interpolate(double u, double v) {
            int left = (int) Math.floor(u);
            int top = (int) Math.floor(v);
            Arrays.fill(rises, 0, count, 0);
            for (int j = -1; j <= 2; j++) {
                double weight = Bicubic.weight(j, v - top);
                int first = (top + j + SMOOTH_REACH) * SMOOTH_SIDE + left + SMOOTH_REACH;
                for (int i = -1; i <= 1; i += 2) {
                    addTwo(
                            weight * Bicubic.weight(i, u - left),
                            knots[first + i],
                            weight * Bicubic.weight(i + 1, u - left),
                            knots[first + i + 1],
                            rises,
                            count);
                }
            }
            for (int i = 0; i < absentCount; i++) {
                rises[absent[i]] = 0;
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

    private static void subtract(double[] values, double[] levels, int count) {
        for (int k = 0; k < count; k++) {
            values[k] -= levels[k];
        }
    }

    private static void addProduct(double[] first, double[] second, double[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += first[k] * second[k];
        }
    }

    private static void addTwo(double a, double[] first, double b, double[] second, double[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += a * first[k] + b * second[k];
        }
    }
}

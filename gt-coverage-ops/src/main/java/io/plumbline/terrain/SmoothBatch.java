package io.plumbline.terrain;

import io.plumbline.grid.Bicubic;
import io.plumbline.grid.Disc;
import io.plumbline.grid.Grid;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.MapField;
import io.plumbline.grid.Window;
import java.util.Arrays;
import java.util.List;

/**
 * The smooth zones of some cells of a band, side by side in single precision, with loops as in {@link ColumnRun}. The lines lie as on the map of the band's
 * middle, and each cell has the linear map from that to its own. An instance serves one thread.
 */
final class SmoothBatch {
    /** The most cells. */
    static final int LONGEST = 1024;

    private static final int REACH = CellQuadrature.SMOOTH_CELLS + Bicubic.REACH;
    private static final int SIDE = 2 * REACH + 1;

    private final Tile tile;
    private final List<DirectSum.Offset> offsets;
    private final boolean potential;

    /** The heights of the centres around each cell, above its station, by offset. */
    private final float[][] knots = new float[SIDE * SIDE][LONGEST];

    /** Those of four columns, interpolated to the row of the current line. */
    private final float[][] columns = new float[4][LONGEST];

    /** A squared distance is the sum of these times x², xy and y². */
    private final float[][] metric = new float[3][LONGEST];

    private final float[] weights = new float[LONGEST];
    private final float[] rises = new float[LONGEST];
    private final float[] squares = new float[LONGEST];
    private final float[] feet = new float[LONGEST];
    private final float[] heads = new float[LONGEST];
    private final float[] common = new float[LONGEST];
    private final float[][] ofCell = new float[Tile.COMPONENTS][LONGEST];
    private final float[][] sums = new float[Tile.COMPONENTS][LONGEST];

    private Window band = new Window(0, 0, 0, 0);
    private LocalMap.Cursor map;

    /** The band's centres with those around it, with 0 for those that shape no known cell. */
    private double[] heights = {};

    /** For each cell of the band, the map from x and y to its own: x by x, x by y, and y by y. */
    private final float[][] stretch = new float[3][];

    private boolean complete;
    private int count;

    SmoothBatch(Tile tile, List<DirectSum.Offset> offsets, boolean potential) {
        this.tile = tile;
        this.offsets = offsets;
        this.potential = potential;
        map = tile.maps().middle().cursor();
    }

    void setBand(Window cells, Bicubic surface) {
        band = cells;
        map = tile.maps().at(band.middleColumn(), band.middleRow()).cursor();
        Window wide = band.plus(Window.around(REACH, REACH));
        heights = new double[(int) wide.size()];
        for (int row = wide.row(); row <= wide.lastRow(); row++) {
            for (int column = wide.column(); column <= wide.lastColumn(); column++) {
                double knot = surface.knot(column, row);
                heights[wide.index(column, row)] = Double.isNaN(knot) ? 0 : knot;
            }
        }
        complete = tile.sheet().weights() == null
                && offsets.stream().noneMatch(DirectSum.Offset::doubtful)
                && !tile.heights().part(wide.intersect(tile.heights().bounds())).hasVoids();
        Arrays.setAll(stretch, i -> new float[(int) band.size()]);
        for (int row = 0; row < band.height(); row++) {
            // The x axis follows the row, so y does not change along it.
            LocalMap.Cursor[] ends = tile.maps().ends(new Window(band.column(), band.row() + row, band.width(), 1));
            double[] xu = MapField.along(ends, LocalMap.Cursor::xu, band.width());
            double[] xv = MapField.along(ends, LocalMap.Cursor::xv, band.width());
            double[] yv = MapField.along(ends, LocalMap.Cursor::yv, band.width());
            for (int k = 0; k < band.width(); k++) {
                stretch[0][row * band.width() + k] = (float) (xu[k] / map.xu());
                stretch[1][row * band.width() + k] = (float) ((xv[k] - xu[k] / map.xu() * map.xv()) / map.yv());
                stretch[2][row * band.width() + k] = (float) (yv[k] / map.yv());
            }
        }
    }

    /** Adds the zones of some cells, by their indices in the band. The rule has u, v and share of each offset's lines. */
    void add(int[] cells, double[][] rule) {
        count = cells.length;
        int[] across = Arrays.stream(cells)
                .map(cell -> band.column() + cell % band.width())
                .toArray();
        int[] down = Arrays.stream(cells)
                .map(cell -> band.row() + cell / band.width())
                .toArray();
        load(cells, across, down);
        Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
        for (int i = 0; i < rule.length; i++) {
            loadWeights(offsets.get(i), across, down);
            addLines(rule[i]);
            for (int component = 0; component < Tile.COMPONENTS; component++) {
                addProducts(weights, ofCell[component], sums[component], count);
                Arrays.fill(ofCell[component], 0, count, 0);
            }
        }
        for (int k = 0; k < count; k++) {
            double xx = stretch[0][cells[k]];
            double yy = stretch[2][cells[k]];
            int index = tile.window().index(across[k], down[k]);
            tile.sums()[potential ? Tile.POTENTIAL : Tile.UP][index] +=
                    xx * yy * sums[potential ? Tile.POTENTIAL : Tile.UP][k];
            if (!potential && tile.wants(Tile.X)) {
                tile.sums()[Tile.X][index] += xx * yy * (xx * sums[Tile.X][k] + stretch[1][cells[k]] * sums[Tile.Y][k]);
                tile.sums()[Tile.Y][index] += xx * yy * yy * sums[Tile.Y][k];
            }
        }
    }

    private void load(int[] cells, int[] across, int[] down) {
        int stride = band.width() + 2 * REACH;
        int[] starts = new int[count];
        double[] levels = new double[count];
        for (int k = 0; k < count; k++) {
            starts[k] = (down[k] - band.row()) * stride + across[k] - band.column();
            levels[k] = tile.levels().at(across[k], down[k]);
            float xx = stretch[0][cells[k]];
            float xy = stretch[1][cells[k]];
            metric[0][k] = xx * xx;
            metric[1][k] = 2 * xx * xy;
            metric[2][k] = xy * xy + stretch[2][cells[k]] * stretch[2][cells[k]];
        }
        for (int i = 0; i < knots.length; i++) {
            int shift = i / SIDE * stride + i % SIDE;
            float[] own = knots[i];
            for (int k = 0; k < count; k++) {
                own[k] = (float) (heights[starts[k] + shift] - levels[k]);
            }
        }
    }

    private void loadWeights(DirectSum.Offset offset, int[] across, int[] down) {
        Grid grid = tile.heights();
        if (complete) {
            int width = grid.width();
            int height = grid.height();
            for (int k = 0; k < count; k++) {
                int column = across[k] + offset.u();
                int row = down[k] + offset.v();
                weights[k] = (column | row | (width - 1 - column) | (height - 1 - row)) < 0 ? 0 : 1;
            }
            return;
        }
        for (int k = 0; k < count; k++) {
            boolean within = !offset.doubtful()
                    || tile.maps()
                                    .at(across[k], down[k])
                                    .cursor()
                                    .at(offset.u(), offset.v())
                                    .distance2()
                            <= Disc.limit(tile.settings().radius());
            weights[k] = within && !Double.isNaN(grid.at(across[k] + offset.u(), down[k] + offset.v()))
                    ? (float) tile.sheet().weight(across[k] + offset.u(), down[k] + offset.v())
                    : 0;
        }
    }

    private void addLines(double[] lines) {
        double row = Double.NaN;
        int first = 0;
        for (int i = 0; i < lines.length; i += 3) {
            int left = (int) Math.floor(lines[i]);
            if (lines[i + 1] != row || left != first) {
                row = lines[i + 1];
                first = left;
                int top = (int) Math.floor(row);
                for (int j = 0; j < columns.length; j++) {
                    int knot = (top - 1 + REACH) * SIDE + left - 1 + j + REACH;
                    cubic(
                            row - top,
                            knots[knot],
                            knots[knot + SIDE],
                            knots[knot + 2 * SIDE],
                            knots[knot + 3 * SIDE],
                            columns[j],
                            count);
                }
            }
            cubic(lines[i] - left, columns[0], columns[1], columns[2], columns[3], rises, count);
            map.at(lines[i], lines[i + 1]);
            addLine((float) map.x(), (float) map.y(), (float) (lines[i + 2] * map.area()), (float)
                    tile.settings().drop(map.distance2()));
        }
    }

    /** As {@link Column#addLine} does. */
    private void addLine(float x, float y, float area, float drop) {
        distances(x * x, x * y, y * y, metric[0], metric[1], metric[2], squares, count);
        slants(squares, rises, drop, feet, heads, count);
        if (potential) {
            for (int k = 0; k < count; k++) {
                float z = rises[k] - drop;
                ofCell[Tile.POTENTIAL][k] += rises[k] == 0
                        ? 0
                        : area
                                * (float) Math.log(
                                        (z >= 0 ? z + heads[k] : squares[k] / (heads[k] - z)) / (feet[k] - drop));
            }
        } else if (tile.wants(Tile.X)) {
            divide(area, squares, feet, heads, common, ofCell[Tile.UP], count);
            sideways(rises, drop, feet, heads, common, count);
            addBoth(x, y, common, ofCell[Tile.X], ofCell[Tile.Y], count);
        } else {
            addUp(area, feet, heads, ofCell[Tile.UP], count);
        }
    }

    private static void cubic(
            double t, float[] before, float[] from, float[] to, float[] after, float[] values, int count) {
        float a = (float) Bicubic.weight(-1, t);
        float b = (float) Bicubic.weight(0, t);
        float c = (float) Bicubic.weight(1, t);
        float d = (float) Bicubic.weight(2, t);
        for (int k = 0; k < count; k++) {
            values[k] = a * before[k] + b * from[k] + c * to[k] + d * after[k];
        }
    }

    private static void distances(
            float xx, float xy, float yy, float[] a, float[] b, float[] c, float[] squares, int count) {
        for (int k = 0; k < count; k++) {
            squares[k] = xx * a[k] + xy * b[k] + yy * c[k];
        }
    }

    private static void slants(float[] squares, float[] rises, float drop, float[] feet, float[] heads, int count) {
        for (int k = 0; k < count; k++) {
            float z = rises[k] - drop;
            float s = squares[k];
            feet[k] = (float) Math.sqrt(s + drop * drop);
            heads[k] = (float) Math.sqrt(s + z * z);
        }
    }

    private static void addUp(float area, float[] feet, float[] heads, float[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += area * (heads[k] - feet[k]) / (feet[k] * heads[k]);
        }
    }

    private static void divide(
            float area, float[] squares, float[] feet, float[] heads, float[] common, float[] up, int count) {
        for (int k = 0; k < count; k++) {
            float own = area / (squares[k] * feet[k] * heads[k]);
            up[k] += own * squares[k] * (heads[k] - feet[k]);
            common[k] = own;
        }
    }

    private static void sideways(float[] rises, float drop, float[] feet, float[] heads, float[] common, int count) {
        for (int k = 0; k < count; k++) {
            common[k] *= (rises[k] - drop) * feet[k] + drop * heads[k];
        }
    }

    private static void addBoth(float x, float y, float[] values, float[] xs, float[] ys, int count) {
        for (int k = 0; k < count; k++) {
            float value = values[k];
            xs[k] += x * value;
            ys[k] += y * value;
        }
    }

    private static void addProducts(float[] first, float[] second, float[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += first[k] * second[k];
        }
    }
}

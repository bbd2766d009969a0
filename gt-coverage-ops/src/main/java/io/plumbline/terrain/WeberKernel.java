package io.plumbline.terrain;

import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import java.util.Arrays;

/**
 * Weber's approximations of a vertical line's attraction, as power series in its height z: LINEAR (D.7, D.10), COMER
 * (D.12) and THIRD_ORDER (D.16). Each cell is one line at its centre, and the station's own gives nothing. The series
 * converge only while |z| is less than the distance.
 */
record WeberKernel(TerrainSettings settings) {
    static final int HIGHEST_POWER = 4;

    /** The highest power of the rise in a component. */
    int degree(int component) {
        return (component == Tile.UP ? 2 : 1) + (settings.method() == TerrainMethod.THIRD_ORDER ? 2 : 0);
    }

    /** Fills in the coefficients of rise⁰ to rise⁴ for a unit area; those along x and y are over x and y. */
    void coefficients(int component, double distance2, double[] powers) {
        double constant =
                settings.method() == TerrainMethod.COMER && component != Tile.POTENTIAL ? settings.comerConstant() : 0;
        double square = 1 / (distance2 + constant * constant);
        double first =
                Math.sqrt(square) * (component == Tile.POTENTIAL ? 1 : component == Tile.UP ? square / 2 : square);
        double next = settings.method() == TerrainMethod.THIRD_ORDER
                ? -first * square * (component == Tile.POTENTIAL ? 1.0 / 6 : component == Tile.UP ? 0.75 : 0.5)
                : 0;
        int lowest = component == Tile.UP ? 2 : 1;
        Arrays.fill(powers, 0);
        powers[lowest] = first;
        powers[lowest + 2] = next;
        // Curvature lowers both ends of the line: z = rise - drop, less the value for no rise.
        double drop = settings.drop(distance2);
        for (int pass = 0; pass < HIGHEST_POWER; pass++) {
            for (int n = HIGHEST_POWER - 1; n >= pass; n--) {
                powers[n] -= drop * powers[n + 1];
            }
        }
        powers[0] = 0;
    }

    /** The plain sum over a sheet for one station. */
    Attraction sum(Sheet sheet, Viewpoint view, double level, Progress progress) {
        Attraction sum = new Attraction();
        LocalMap.Cursor cursor = view.map().cursor();
        double[] powers = new double[HIGHEST_POWER + 1];
        Window cells = view.box().intersect(sheet.heights().bounds());
        for (int v = cells.row(); v <= cells.lastRow(); v++) {
            progress.report(0);
            for (int u = cells.column(); u <= cells.lastColumn(); u++) {
                double rise = sheet.heights().at(u, v) - level;
                if (!Double.isNaN(rise)
                        && view.disc().contains(u - view.ownColumn(), v - view.ownRow())
                        && (u != view.ownColumn() || v != view.ownRow())) {
                    double distance2 =
                            cursor.at(u - view.column(), v - view.row()).distance2();
                    double area = cursor.area() * sheet.weight(u, v);
                    double sideways = area * value(Tile.X, distance2, rise, powers);
                    sum.up += area * value(Tile.UP, distance2, rise, powers);
                    sum.x += cursor.x() * sideways;
                    sum.y += cursor.y() * sideways;
                    sum.potential += area * value(Tile.POTENTIAL, distance2, rise, powers);
                }
            }
        }
        return sum;
    }

    private double value(int component, double distance2, double rise, double[] powers) {
        coefficients(component, distance2, powers);
        return rise * (powers[1] + rise * (powers[2] + rise * (powers[3] + rise * powers[4])));
    }
}

package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.BiConsumer;

/** Finds the numbers that files hold for "unknown" without declaring them. */
public final class Placeholders {
    private static final double[] USUAL = {
        -9999, -32768, 9999, -32767, 32767, 65535, -999, -99999, 99999, -999999, 999999, -9999.9, 9999.9, -9999.99,
        9999.99, -9999.999, 9999.999, -999.9, -999.99, -999.999, -8888
    };

    private static final double LEAST = 999;

    /** From the greatest integer up, any number is a mark: formats use 1e30, 1.7e38 and more. */
    private static final double HUGE = 2e9;

    /** A number is real if another lies within this share of it, as a depth of 9999 m does in a trench. */
    private static final double NEAR = 0.1;

    /** The cells on each side of a window among which a number may have its like. */
    private static final int SURROUNDINGS = 64;

    private Placeholders() {}

    /** The check for the windows of an input. In a few cells any depth can be alone, so their surroundings count too. */
    public static BiConsumer<Grid, Window> refusal(GridSource source, String subject, String input) {
        return (grid, window) -> {
            if (find(grid.values()).isPresent()) {
                Window wider =
                        window.plus(Window.around(SURROUNDINGS, SURROUNDINGS)).intersect(source.bounds());
                refuse(wider.equals(window) ? grid : source.read(wider), wider, subject, input);
            }
        };
    }

    /** Refuses a window of a raster that has one. The subject starts the message. */
    public static void refuse(Grid grid, Window window, String subject, String input) {
        find(grid.values()).ifPresent(i -> {
            throw new BadInputException(
                    subject + " holds " + Text.number(grid.values()[i], 7) + " in " + window.label(i)
                            + ", which is a usual mark for voids and far from its other values; declare it as the nodata value, for a file with `"
                            + input + "Nodata`.");
        });
    }

    /** The index of a value that is a usual placeholder and lies far from all others. */
    static OptionalInt find(double[] values) {
        int[] first = new int[USUAL.length + 1];
        Arrays.fill(first, -1);
        for (int i = 0; i < values.length; i++) {
            int kind = kind(values[i]);
            if (kind >= 0 && first[kind] < 0) {
                first[kind] = i;
            }
        }
        return Arrays.stream(first)
                .filter(i -> i >= 0 && isAlone(values, values[i]))
                .min();
    }

    private static boolean isAlone(double[] values, double placeholder) {
        // Below 1000, a few sparse depths can leave any gap; there a placeholder must lie beyond twice all others.
        double reach = Math.abs(placeholder) * (Math.abs(placeholder) < 1000 ? 0.5 : NEAR);
        return Arrays.stream(values).noneMatch(value -> Math.abs(value - placeholder) < reach && kind(value) < 0);
    }

    private static int kind(double value) {
        if (Math.abs(value) > HUGE) {
            return USUAL.length;
        }
        if (value <= -LEAST || value >= 10 * LEAST) {
            for (int kind = 0; kind < USUAL.length; kind++) {
                if (value == USUAL[kind] || value == (float) USUAL[kind]) {
                    return kind;
                }
            }
        }
        return -1;
    }
}

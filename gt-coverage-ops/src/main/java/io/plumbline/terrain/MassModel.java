package io.plumbline.terrain;

import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which masses count, checked.
 *
 * @param reduction null for a terrain correction
 * @param density kg/m³, where no grid of densities has one
 * @param waterDensity kg/m³; with 0 there is no water
 * @param crustDepth metres below sea level: of the crust's base for AIRY, and of compensation for PRATT
 * @param densityContrast of the mantle against a root
 */
public record MassModel(
        @Nullable Reduction reduction, double density, double waterDensity, double crustDepth, double densityContrast) {
    private static final double LEAST_DENSITY = 100;
    private static final double GREATEST_DENSITY = 23000;
    private static final double GREATEST_WATER_DENSITY = 1400;
    private static final double SHALLOWEST = 5000;
    private static final double DEEPEST = 500_000;

    public MassModel {
        checkDensity("`density` is", density, LEAST_DENSITY, GREATEST_DENSITY, 2670);
        if (waterDensity != 0) {
            checkDensity("`waterDensity` is", waterDensity, 800, GREATEST_WATER_DENSITY, 1030);
        }
        checkDensity("`densityContrast` is", densityContrast, 50, 2000, 600);
        if (!(crustDepth >= SHALLOWEST && crustDepth <= DEEPEST)) {
            throw new BadInputException("`crustDepth` is " + Text.number(crustDepth) + "; give it in metres, from "
                    + Text.number(SHALLOWEST) + " to " + Text.number(DEEPEST) + ", such as 30000.");
        }
    }

    /** Refuses a density of rock that is not in kg/m³. The subject starts the message. */
    public static void checkDensity(String subject, double density) {
        checkDensity(subject, density, LEAST_DENSITY, GREATEST_DENSITY, 2670);
    }

    private static void checkDensity(String subject, double density, double least, double greatest, int usual) {
        if (!(density >= least && density <= greatest)) {
            boolean grams = density >= least / 1000 && density <= greatest / 1000;
            throw new BadInputException(subject + " " + Text.number(density, 7)
                    + (grams
                            ? ", which looks like g/cm3; give it in kg/m3, as " + Text.number(density * 1000, 7) + "."
                            : "; give it in kg/m3, from " + Text.number(least) + " to " + Text.number(greatest)
                                    + ", such as " + usual + "."));
        }
    }

    double density(Level level, int cell) {
        return level.density() == null ? density : level.density().values()[cell];
    }

    /** The top of the water on a cell of some height, or that height where it is dry. */
    double top(Level level, int cell, double height) {
        return waterDensity == 0
                ? height
                : Math.max(height, level.water() == null ? 0 : level.water().values()[cell]);
    }

    boolean hasWater(Level level) {
        double[] heights = level.dem().heights().values();
        return IntStream.range(0, heights.length).anyMatch(i -> top(level, i, heights[i]) > heights[i]);
    }

    /** The sheets of a level. In the innermost, the first is the ground. */
    List<Sheet> sheets(Level level) {
        double[] heights = level.dem().heights().values();
        List<Sheet> sheets = new ArrayList<>(body(level, heights, 1, Sheet.Kind.GROUND));
        Grid reference = level.reference();
        if (reference != null) {
            sheets.addAll(body(level, reference.values(), -1, Sheet.Kind.REFERENCE));
        } else if (reduction != null) {
            sheets.addAll(Sheet.of(level, i -> 0, i -> -density(level, i), Sheet.Kind.BLOCKS));
        }
        IntToDoubleFunction load = load(level, heights);
        if (reduction == Reduction.AIRY) {
            sheets.addAll(slab(
                    level,
                    root(load),
                    reference == null ? i -> -crustDepth : root(load(level, reference.values())),
                    i -> -densityContrast));
        } else if (reduction == Reduction.PRATT) {
            if (Arrays.stream(heights).anyMatch(height -> height < -0.9 * crustDepth)) {
                throw new BadInputException(
                        "The sea floor comes near or below `crustDepth`; for PRATT give the depth of compensation, such as 100000.");
            }
            sheets.addAll(slab(
                    level,
                    i -> -crustDepth,
                    i -> Math.min(0, heights[i]),
                    i -> -load.applyAsDouble(i) / (crustDepth + Math.min(0, heights[i]))));
        }
        return sheets;
    }

    /** What a column has above sea level, or lacks below it, in kg/m². */
    private IntToDoubleFunction load(Level level, double[] heights) {
        return i -> density(level, i) * heights[i] + waterDensity * (top(level, i, heights[i]) - heights[i]);
    }

    /** The height of the base of a crust that floats. */
    private IntToDoubleFunction root(IntToDoubleFunction load) {
        return i -> -crustDepth - load.applyAsDouble(i) / densityContrast;
    }

    /** Rock up to the top of the water, and the water as a deficit in it. So the first sheet is where stations stand. */
    private List<Sheet> body(Level level, double[] heights, int sign, Sheet.Kind kind) {
        IntToDoubleFunction top = i -> top(level, i, heights[i]);
        List<Sheet> sheets = new ArrayList<>(Sheet.of(level, top, i -> sign * density(level, i), kind));
        sheets.addAll(slab(
                level,
                i -> heights[i],
                top,
                i -> top.applyAsDouble(i) > heights[i] ? sign * (waterDensity - density(level, i)) : 0));
        return sheets;
    }

    private static List<Sheet> slab(
            Level level, IntToDoubleFunction bottom, IntToDoubleFunction top, IntToDoubleFunction density) {
        List<Sheet> sheets = new ArrayList<>(Sheet.of(level, top, density, Sheet.Kind.BLOCKS));
        if (!sheets.isEmpty()) {
            sheets.addAll(Sheet.of(level, bottom, i -> -density.applyAsDouble(i), Sheet.Kind.BLOCKS));
        }
        return sheets;
    }
}

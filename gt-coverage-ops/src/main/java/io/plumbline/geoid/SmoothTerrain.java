package io.plumbline.geoid;

import io.plumbline.earth.Earth;
import io.plumbline.fft.Correlation;
import io.plumbline.grid.BlockMeans;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import io.plumbline.terrain.MassModel;
import io.plumbline.terrain.Reduction;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_1D;

/**
 * The terrain that a global model holds: the least-squares fit to a DEM of all waves down to the model's shortest. So the
 * residual terrain, which ends with the DEM, has none of those waves. A moving mean, or any filter that has to guess what lies
 * beyond the edge, would leave some, and they would be restored although the model has them already (Pock 8.5.1).
 *
 * <p>The field of the residual terrain still has long waves of the second order: its peaks lie above its valleys, which makes it a layer of
 * dipoles. In the Alps they come to centimetres of height anomaly, and with roots to a decimetre.
 *
 * @param potential of those waves, in m²/s²
 * @param attraction theirs, downward in m/s²
 * @param factor how many of the DEM's cells are on the side of one of its own
 */
public record SmoothTerrain(Grid heights, Grid potential, Grid attraction, int factor) {

    private static final int CELLS_PER_WAVE = 32;
    private static final int FEWEST_CELLS = 16;
    private static final int MOST_CELLS = 1000;

    /** Of conjugate gradients. Stopping keeps the fit from growing wild beyond the known cells. */
    private static final int ROUNDS = 50;

    /**
     * Fits the known cells of a DEM.
     *
     * @param columnStep metres, as the row step is
     * @param degree 0 for a level surface
     */
    public static SmoothTerrain of(Grid dem, double columnStep, double rowStep, int degree, MassModel masses) {
        int longer = Math.max(dem.width(), dem.height());
        double wave = 2 * Math.PI * Earth.RADIUS / degree / Math.max(columnStep, rowStep);
        int factor = (int) Math.max(
                1 + Math.floorDiv(longer, MOST_CELLS),
                Math.min(wave / CELLS_PER_WAVE, Math.floorDiv(longer, FEWEST_CELLS)));
        double submerged = 1 - masses.waterDensity() / masses.density();
        // What is fitted is the load, as a height of rock.
        DoubleUnaryOperator load = height -> height < 0 ? height * submerged : height;
        Grid loads = BlockMeans.of(dem, factor, load);
        // The waves are those of a larger rectangle, so that they need not be level at the DEM's edge.
        int margin = (int) Math.ceil(Math.min(wave, 1.5 * longer) / factor);
        Window around = new Window(
                -margin,
                -margin,
                Correlation.length(loads.width() + 2 * margin),
                Correlation.length(loads.height() + 2 * margin));
        Window own = new Window(margin, margin, loads.width(), loads.height());
        double[] numbers = Grid.voids(around)
                .map(i -> Math.PI
                        / factor
                        * Math.hypot(
                                i % around.width() / (around.width() * columnStep),
                                Math.floorDiv(i, around.width()) / (around.height() * rowStep)))
                .values();
        IntToDoubleFunction held = i -> numbers[i] * Earth.RADIUS <= degree ? 1 : 0;
        Grid fitted = fit(loads.part(around), held).part(own);
        Grid heights = fitted.map(i -> fitted.values()[i] / (fitted.values()[i] < 0 ? submerged : 1));
        // Twice the moment of a column of unit density, beyond that of the smooth terrain.
        Function<DoubleUnaryOperator, Grid> dipoles = moment -> {
            Grid whole = BlockMeans.of(dem, factor, moment);
            return whole.map(i -> whole.values()[i] - moment.applyAsDouble(heights.values()[i]))
                    .part(around);
        };
        Grid surface = dipoles.apply(height -> height * load.applyAsDouble(height));
        Grid roots = dipoles.apply(height -> masses.reduction() == Reduction.AIRY
                ? Math.pow(load.applyAsDouble(height), 2) * masses.density() / masses.densityContrast()
                : 0);
        IntFunction<Grid> derivative = order -> {
            IntToDoubleFunction gain =
                    i -> Math.PI * Earth.G * masses.density() * held.applyAsDouble(i) * Math.pow(numbers[i], order);
            Grid sum = filtered(surface, gain);
            Vectors.add(
                    sum.values(),
                    1,
                    filtered(roots, i -> gain.applyAsDouble(i) * Math.exp(-numbers[i] * masses.crustDepth()))
                            .values());
            return sum.part(own);
        };
        return new SmoothTerrain(heights, derivative.apply(0), derivative.apply(1), factor);
    }

    private static Grid fit(Grid heights, IntToDoubleFunction held) {
        double[] known = heights.values();
        double mean = Summary.of(known).mean();
        Grid fitted = heights.map(i -> mean);
        double[] direction = new double[known.length];
        double before = 1;
        for (int round = 0; round < ROUNDS; round++) {
            double[] downhill = filtered(heights.map(i -> known[i] - fitted.values()[i]), held)
                    .values();
            double square = Vectors.dot(downhill, downhill);
            if (square < 1e-6 * known.length) {
                break;
            }
            Vectors.scale(direction, square / before);
            Vectors.add(direction, 1, downhill);
            Vectors.add(
                    fitted.values(),
                    square
                            / IntStream.range(0, known.length)
                                    .mapToDouble(i -> Double.isNaN(known[i]) ? 0 : direction[i] * direction[i])
                                    .sum(),
                    direction);
            before = square;
        }
        return fitted;
    }

    /** With each cosine wave multiplied by a gain for its index. Voids count as zero. */
    private static Grid filtered(Grid grid, IntToDoubleFunction gain) {
        Grid waves = grid.map(i -> Double.isNaN(grid.values()[i]) ? 0 : grid.values()[i]);
        transform(waves, (dct, line) -> dct.forward(line, true));
        Grid kept = waves.map(i -> gain.applyAsDouble(i) * waves.values()[i]);
        transform(kept, (dct, line) -> dct.inverse(line, true));
        return kept;
    }

    /** Along the rows and then the columns, in place. */
    private static void transform(Grid grid, BiConsumer<DoubleDCT_1D, double[]> step) {
        along(grid.values(), grid.height(), grid.width(), grid.width(), 1, step);
        along(grid.values(), grid.width(), 1, grid.height(), grid.width(), step);
    }

    private static void along(
            double[] values, int lines, int apart, int length, int stride, BiConsumer<DoubleDCT_1D, double[]> step) {
        Parallel.withWorkers(lines, Progress.NONE, () -> {
            DoubleDCT_1D dct = new DoubleDCT_1D(length);
            double[] line = new double[length];
            return index -> {
                for (int i = 0; i < length; i++) {
                    line[i] = values[index * apart + i * stride];
                }
                step.accept(dct, line);
                for (int i = 0; i < length; i++) {
                    values[index * apart + i * stride] = line[i];
                }
            };
        });
    }
}

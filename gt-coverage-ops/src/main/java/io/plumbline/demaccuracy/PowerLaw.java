package io.plumbline.demaccuracy;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The shortest waves of a spectrum as terrain and white noise. The terrain's density falls as a power of the frequency, also beyond
 * the grid's limit, from where it is folded back as sampling does.
 *
 * @param level the terrain's density at one cycle to a spacing
 * @param stretch by which frequencies along the rows count more, and those down the columns less, than on level ground
 * @param noise a variance in m²
 */
public record PowerLaw(double level, double exponent, double stretch, double noise) {

    /** The fit takes waves from this frequency on, in cycles to a spacing: those of six cells and less. */
    private static final double LOWEST = 1 / 6.0;

    private static final int GROUPS = 16;
    private static final int FOLDS = 3;

    /** The spectrum is continued to so many cycles to a cell. */
    private static final double HIGHEST = 256;

    private record Group(double across, double down, double weight, double density) {}

    /** By Whittle's likelihood. The noise is estimated unless it is given. */
    public static PowerLaw fit(PowerSpectrum spectrum, OptionalDouble noise) {
        List<Group> groups = groups(spectrum);
        double[] densities = groups.stream().mapToDouble(Group::density).toArray();
        double[] weights = groups.stream().mapToDouble(Group::weight).toArray();
        Vectors.scale(weights, 1 / Arrays.stream(weights).sum());
        // From terrain that is rougher than a random walk to one without any detail.
        double least = spectrum.isRaster() ? 2.5 : 1.5;
        BiFunction<DoubleStream, DoubleFunction<PowerLaw>, PowerLaw> best = (trials, form) -> trials.parallel()
                .mapToObj(form)
                .map(unit -> {
                    double[] shape = groups.stream()
                            .mapToDouble(own -> unit.folded(spectrum, own.across, own.down))
                            .toArray();
                    double[] parts = {
                        IntStream.range(0, shape.length)
                                .mapToDouble(i -> weights[i] * densities[i] / shape[i])
                                .sum(),
                        noise.orElse(Arrays.stream(densities).min().orElseThrow())
                    };
                    for (int round = 0; round < 20; round++) {
                        improve(parts, shape, densities, weights, noise.isPresent());
                    }
                    double misfit = IntStream.range(0, shape.length)
                            .mapToDouble(i -> weights[i]
                                    * (Math.log(parts[0] * shape[i] + parts[1])
                                            + densities[i] / (parts[0] * shape[i] + parts[1])))
                            .sum();
                    return Map.entry(misfit, new PowerLaw(parts[0], unit.exponent, unit.stretch, parts[1]));
                })
                .min(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue();
        PowerLaw rough = best.apply(steps(least, 0.4, 16), exponent -> new PowerLaw(1, exponent, 1, 0));
        double stretch = spectrum.isRaster()
                ? best.apply(steps(-0.48, 0.04, 25), log -> new PowerLaw(1, rough.exponent, Math.exp(log), 0)).stretch
                : 1;
        return best.apply(
                steps(Math.max(least, rough.exponent - 1), 0.05, 40),
                exponent -> new PowerLaw(1, exponent, stretch, 0));
    }

    private static DoubleStream steps(double first, double step, int count) {
        return IntStream.range(0, count).mapToDouble(i -> first + i * step);
    }

    /** One round of least squares for level and noise, weighted by the model as it stands. Neither becomes negative. */
    private static void improve(
            double[] parts, double[] shape, double[] densities, double[] weights, boolean noiseKnown) {
        double[] sums = new double[5];
        for (int i = 0; i < shape.length; i++) {
            Vectors.add(sums, weights[i] / Math.pow(parts[0] * shape[i] + parts[1], 2), new double[] {
                shape[i] * shape[i], shape[i], 1, shape[i] * densities[i], densities[i]
            });
        }
        double noise = (sums[0] * sums[4] - sums[1] * sums[3]) / (sums[0] * sums[2] - sums[1] * sums[1]);
        parts[1] = noiseKnown ? parts[1] : noise > 0 ? Math.min(noise, sums[4] / sums[2]) : 0;
        parts[0] = Math.max(parts[0] / 10, (sums[3] - parts[1] * sums[1]) / sums[0]);
    }

    private static List<Group> groups(PowerSpectrum spectrum) {
        int count = spectrum.isRaster() ? GROUPS : 4 * GROUPS;
        double[][] sums = new double[(count + 1) * (count + 1)][4];
        for (int i = 0; i < spectrum.across().size(); i++) {
            double across = spectrum.across().frequencies()[i];
            for (int j = 0; j < spectrum.down().size(); j++) {
                double down = spectrum.down().frequencies()[j];
                double[] sum = sums[count * (int) (across * 1.999 * count) + (int) (down * 1.999 * count)];
                sum[0] += spectrum.white(i, j);
                sum[1] += spectrum.white(i, j) * across;
                sum[2] += spectrum.white(i, j) * down;
                sum[3] += spectrum.power()[i][j];
            }
        }
        // Level ground has no power at all.
        return Arrays.stream(sums)
                .filter(sum -> sum[0] > 0)
                .map(sum -> new Group(sum[1] / sum[0], sum[2] / sum[0], sum[0], 1e-30 + sum[3] / sum[0]))
                .filter(own -> spectrum.frequency(own.across, own.down) * spectrum.spacing() >= LOWEST)
                .toList();
    }

    private double density(PowerSpectrum spectrum, double across, double down) {
        return level * Math.pow(spectrum.frequency(across * stretch, down / stretch) * spectrum.spacing(), -exponent);
    }

    private double folded(PowerSpectrum spectrum, double across, double down) {
        return density(spectrum, across, down) + aliases(spectrum, across, down);
    }

    /** The density of the shorter waves that a grid takes for this one. */
    private double aliases(PowerSpectrum spectrum, double across, double down) {
        int rows = spectrum.isRaster() ? FOLDS : 0;
        double sum = 0;
        for (int i = -FOLDS; i <= FOLDS; i++) {
            for (int j = -rows; j <= rows; j++) {
                sum += i == 0 && j == 0 ? 0 : density(spectrum, across + i, down + j);
            }
        }
        // The others as an integral, beyond a circle of the same area.
        double dimensions = spectrum.isRaster() ? 2 : 1;
        return sum
                + level
                        * (spectrum.isRaster() ? 2 * Math.PI : 2)
                        * Math.pow(
                                (FOLDS + 0.5) * (spectrum.isRaster() ? 2 / Math.sqrt(Math.PI) : 1),
                                dimensions - exponent)
                        / (exponent - dimensions);
    }

    /** A spectrum without noise, and with the waves that were folded into it put back beyond its limit. */
    PowerSpectrum unfolded(PowerSpectrum clean) {
        PowerSpectrum.Axis across = extended(clean.across());
        PowerSpectrum.Axis down = clean.isRaster() ? extended(clean.down()) : clean.down();
        int steps = 2 * GROUPS;
        // What is folded in changes slowly.
        Grid aliases = Grid.voids(new Window(0, 0, steps + 1, steps + 1))
                .map(k -> aliases(clean, 0.5 * (k % (steps + 1)) / steps, 0.5 * Math.floorDiv(k, steps + 1) / steps));
        return PowerSpectrum.of(
                across,
                down,
                (i, j) -> i < clean.across().size() && j < clean.down().size()
                        ? clean.power()[i][j]
                                - clean.white(i, j)
                                        * aliases.bilinear(
                                                2 * steps * across.frequencies()[i], 2 * steps * down.frequencies()[j])
                        : density(clean, across.frequencies()[i], down.frequencies()[j])
                                * across.widths()[i]
                                * down.widths()[j]);
    }

    private static PowerSpectrum.Axis extended(PowerSpectrum.Axis own) {
        double growth = 1.04;
        double[] edges = DoubleStream.iterate(0.5, edge -> edge < HIGHEST, edge -> edge * growth)
                .toArray();
        return new PowerSpectrum.Axis(
                DoubleStream.concat(
                                Arrays.stream(own.frequencies()),
                                Arrays.stream(edges).map(edge -> edge * Math.sqrt(growth)))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(own.widths()),
                                Arrays.stream(edges).map(edge -> 2 * edge * (growth - 1)))
                        .toArray(),
                own.step());
    }
}

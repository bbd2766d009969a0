package io.plumbline.collocation;

import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds a covariance and the noise that is not stated, by restricted maximum likelihood on {@link Blocks}. Unlike a fit
 * to an empirical function, this takes any mix of observations at their own heights, needs no trend beforehand, and is
 * decided by the short distances that predictions depend on. The unknowns are the model's, and then the logarithms of the
 * noise.
 */
public final class CovarianceFit {
    /** Fewer observations than this beyond the trend's parameters tell no covariance. */
    public static final int FEWEST = 10;

    private static final int MOST_STEPS = 40;
    private static final double ENOUGH = 0.02;

    /** As a share of the observations' deviation. Less noise could leave a matrix that cannot be factored. */
    private static final double LEAST_NOISE = 1e-3;

    /** In standard deviations: errors beyond it would be taken for noise, or for a rough field. */
    private static final double GROSS = 6;

    /** A model, and the noise of the kinds of which some observation has no sigma. */
    public record Result(CovarianceParameters parameters, Map<DataKind, Double> noise) {}

    private final Optional<ModelSpace> space;
    private final Function<double[], CovarianceParameters> model;
    private final int ofModel;
    private final List<DataKind> noisy;
    private final Map<DataKind, Double> spreads = new EnumMap<>(DataKind.class);
    private final Design design;
    private List<Likelihood> blocks;

    private CovarianceFit(
            List<Observation> observations,
            Design design,
            Optional<ModelSpace> space,
            Function<double[], CovarianceParameters> model) {
        this.space = space;
        this.model = model;
        this.design = design;
        ofModel = space.map(ModelSpace::unknowns).orElse(0);
        noisy = observations.stream()
                .filter(own -> Double.isNaN(own.sigma()))
                .map(Observation::kind)
                .distinct()
                .sorted()
                .toList();
        observations.stream().collect(Collectors.groupingBy(Observation::kind)).forEach((kind, own) -> {
            double spread = Summary.of(
                            own.stream().mapToDouble(Observation::value).toArray())
                    .deviation();
            spreads.put(kind, spread > 1e-6 ? spread : 0.01);
        });
        blocks = Blocks.of(observations).stream()
                .map(block -> new Likelihood(block, design))
                .toList();
    }

    public static Result of(List<Observation> observations, Design design, ModelSpace space, Progress progress) {
        return new CovarianceFit(observations, design, Optional.of(space), space::parameters).run(progress);
    }

    /** The noise alone. */
    public static Result noise(
            List<Observation> observations, Design design, CovarianceParameters parameters, Progress progress) {
        return new CovarianceFit(observations, design, Optional.empty(), unknowns -> parameters).run(progress);
    }

    private Result run(Progress progress) {
        double[] start = start(progress.part(0, 0.1));
        double[] unknowns = descend(
                ofModel > 0 && dropGrossErrors(start, progress.part(0, 0)) ? start(progress.part(0.1, 0.2)) : start,
                progress.part(0.2, 0.7));
        for (int round = 0; round < 3 && dropGrossErrors(unknowns, progress.part(0, 0)); round++) {
            unknowns = descend(unknowns, progress.part(0.7, 1).step(round, 3));
        }
        progress.report(1);
        return new Result(model.apply(unknowns), noise(unknowns));
    }

    private Map<DataKind, Double> noise(double[] unknowns) {
        Map<DataKind, Double> noise = new EnumMap<>(DataKind.class);
        IntStream.range(0, noisy.size()).forEach(k -> noise.put(noisy.get(k), Math.exp(unknowns[ofModel + k])));
        return noise;
    }

    private double spread(DataKind kind) {
        return Objects.requireNonNull(spreads.get(kind));
    }

    private double[] clamped(double[] unknowns) {
        double[] within = unknowns.clone();
        space.ifPresent(own -> own.clamp(within));
        IntStream.range(0, noisy.size())
                .forEach(k -> within[ofModel + k] =
                        Math.max(within[ofModel + k], Math.log(LEAST_NOISE * spread(noisy.get(k)))));
        return within;
    }

    private <T> List<T> byBlock(Function<Likelihood, T> work, Progress progress) {
        List<T> results = new ArrayList<>(Collections.nCopies(blocks.size(), null));
        Parallel.forEach(blocks.size(), progress, k -> results.set(k, work.apply(blocks.get(k))));
        return results;
    }

    private Likelihood.Misfit misfit(double[] unknowns, Progress progress) {
        Covariance covariance = model.apply(unknowns).function();
        return byBlock(block -> block.misfit(block.matrix(block.signal(covariance), noise(unknowns))), progress)
                .stream()
                .reduce(Likelihood.Misfit::plus)
                .orElseThrow();
    }

    private double[] start(Progress progress) {
        List<double[]> starts = space
                .map(own -> own.starts(Math.pow(spread(Collections.min(spreads.keySet())), 2)))
                .orElse(List.of(new double[0]))
                .stream()
                .map(own -> clamped(DoubleStream.concat(
                                Arrays.stream(own), noisy.stream().mapToDouble(kind -> Math.log(0.1 * spread(kind))))
                        .toArray()))
                .toList();
        List<Likelihood.Misfit> misfits = IntStream.range(0, starts.size())
                .mapToObj(k -> misfit(starts.get(k), progress.step(k, starts.size())))
                .toList();
        Likelihood.Misfit least = Collections.min(misfits, Comparator.comparingDouble(Likelihood.Misfit::scaled));
        if (!Double.isFinite(least.total())) {
            throw new BadInputException(
                    "No covariance can be fitted, since some observations with a sigma of 0 determine others; give sigmas above 0.");
        }
        double[] best = starts.get(misfits.indexOf(least));
        double[] scaled = best.clone();
        if (ofModel > 0 && least.squares() > 0) {
            scaled[0] += Math.log(least.squares() / least.freedom());
        }
        return misfit(scaled, progress.part(1, 1)).total() < least.total() ? scaled : best;
    }

    private double[] descend(double[] start, Progress progress) {
        double[] best = start;
        double least = misfit(best, progress.part(0, 0)).total();
        for (int round = 0; round < MOST_STEPS; round++) {
            Progress share = progress.part(round / (round + 5.0), (round + 1) / (round + 6.0));
            double[] step = step(best, share);
            double before = least;
            for (double length = 1; length > 0.05 && !(least < before); length /= 2) {
                double[] moved = best.clone();
                Vectors.add(moved, length, step);
                double[] trial = clamped(moved);
                double misfit = misfit(trial, share.part(1, 1)).total();
                best = misfit < least ? trial : best;
                least = Math.min(least, Double.isNaN(misfit) ? least : misfit);
            }
            if (before - least < ENOUGH) {
                break;
            }
        }
        return best;
    }

    /** Newton's step. Each unknown is damped until it moves by at most 1, and held where it is pressed against a bound. */
    private double[] step(double[] unknowns, Progress progress) {
        DMatrixRMaj normals = normals(unknowns, progress);
        int count = unknowns.length;
        DMatrixRMaj matrix = CommonOps_DDRM.extract(normals, 0, count, 0, count);
        DMatrixRMaj downhill = CommonOps_DDRM.extractColumn(normals, count, null);
        double[] settled = clamped(unknowns);
        for (int k = 0; k < count; k++) {
            double[] moved = unknowns.clone();
            moved[k] += Math.signum(downhill.get(k));
            boolean held = Math.abs(clamped(moved)[k] - settled[k]) < 1e-9;
            matrix.add(k, k, held ? 1e12 : 1e-3 + Math.max(0, Math.abs(downhill.get(k)) - matrix.get(k, k)));
        }
        DMatrixRMaj step = new DMatrixRMaj(count, 1);
        CommonOps_DDRM.solve(matrix, downhill, step);
        CommonOps_DDRM.divide(step, Math.max(1, CommonOps_DDRM.elementMaxAbs(step)));
        return Double.isFinite(CommonOps_DDRM.elementSum(step)) ? step.data : new double[count];
    }

    private DMatrixRMaj normals(double[] unknowns, Progress progress) {
        Covariance covariance = model.apply(unknowns).function();
        double[] steps = IntStream.range(0, ofModel)
                .mapToDouble(k -> space.orElseThrow().step(unknowns, k))
                .toArray();
        List<Covariance> changed = IntStream.range(0, ofModel)
                .mapToObj(k -> {
                    double[] moved = unknowns.clone();
                    moved[k] += steps[k];
                    return model.apply(moved).function();
                })
                .toList();
        Map<DataKind, Double> noise = noise(unknowns);
        return byBlock(
                        block -> {
                            double[] signal = block.signal(covariance);
                            List<double[]> slopes = new ArrayList<>();
                            for (int k = 0; k < ofModel; k++) {
                                double[] slope = block.signal(changed.get(k));
                                Vectors.add(slope, -1, signal);
                                Vectors.scale(slope, 1 / steps[k]);
                                slopes.add(slope);
                            }
                            noise.forEach((kind, sigma) -> slopes.add(block.noiseSlope(kind, sigma)));
                            return block.normals(block.matrix(signal, noise), slopes);
                        },
                        progress)
                .stream()
                .reduce((a, b) -> CommonOps_DDRM.add(a, b, null))
                .orElseThrow();
    }

    private boolean dropGrossErrors(double[] unknowns, Progress progress) {
        Covariance covariance = model.apply(unknowns).function();
        Set<Observation> gross = byBlock(
                        block -> block.beyond(block.matrix(block.signal(covariance), noise(unknowns)), GROSS), progress)
                .stream()
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        List<List<Observation>> left = blocks.stream()
                .map(block -> block.observations().stream()
                        .filter(own -> !gross.contains(own))
                        .toList())
                .toList();
        // Where many are far off, it is the model that is wrong.
        if (gross.isEmpty()
                || IntStream.range(0, left.size())
                        .anyMatch(k -> 2 * left.get(k).size()
                                <= blocks.get(k).observations().size())) {
            return false;
        }
        blocks = left.stream().map(block -> new Likelihood(block, design)).toList();
        return true;
    }
}

package io.plumbline.collocation;

import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.Functional;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Algebra;
import io.plumbline.linalg.Factor;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collocation in one system. Thread-safe until it is closed. */
public final class Collocator implements AutoCloseable {
    private static final int BATCH = 256;
    private static final int MOST_SUSPECTS = 500;

    private final List<Observation> observations;
    private final Functional[] functionals;
    private final Covariance covariance;
    private final Design design;
    private final Adjustment adjustment;

    /** For observations that have their sigmas, and determine the design. */
    Collocator(
            List<Observation> observations, Covariance covariance, Design design, Algebra algebra, Progress progress) {
        this.observations = observations;
        this.covariance = covariance;
        this.design = design;
        // Copies lie side by side in memory, in the order in which the matrix needs them.
        functionals = observations.stream().map(own -> own.functional().copy()).toArray(Functional[]::new);
        try {
            adjustment = new Adjustment(
                    this::entry,
                    design.columns(observations),
                    observations.stream().mapToDouble(Observation::value).toArray(),
                    algebra,
                    progress);
        } catch (Factor.NotDefiniteException e) {
            throw explained(e.row());
        }
    }

    private Collocator(Collocator whole, int without) {
        observations = whole.observations;
        functionals = whole.functionals;
        covariance = whole.covariance;
        design = new Design(
                IntStream.range(0, whole.design.terms().size())
                        .filter(k -> k != without)
                        .mapToObj(whole.design.terms()::get)
                        .toList(),
                whole.design.model());
        adjustment = whole.adjustment.without(without);
    }

    private double entry(int row, int column) {
        double signal = covariance.between(functionals[row], functionals[column]);
        return row == column ? signal + Math.pow(observations.get(row).sigma(), 2) : signal;
    }

    private DependentObservationException explained(int row) {
        double[] likeness = IntStream.range(0, row)
                .mapToDouble(i -> -Math.abs(entry(row, i)) / Math.sqrt(entry(i, i)))
                .toArray();
        return new DependentObservationException(Stream.concat(
                        Stream.of(row),
                        IntStream.range(0, row)
                                .boxed()
                                .sorted(Comparator.comparingDouble(i -> likeness[i]))
                                .limit(2))
                .map(observations::get)
                .toList());
    }

    Adjustment adjustment() {
        return adjustment;
    }

    private List<Adjustment.Estimate> estimates(List<Functional> targets, Progress progress) {
        return adjustment.estimates(
                targets.size(),
                (row, i) -> covariance.between(targets.get(row), functionals[i]),
                row -> design.predicted(targets.get(row)),
                0,
                progress);
    }

    /** The prediction without its error, which costs far less. It outlasts this system. */
    public ToDoubleFunction<Functional> values() {
        return weighted(adjustment.values());
    }

    /** The covariance of any prediction's error with that of one. It outlasts this system. */
    public ToDoubleFunction<Functional> errorCovariance(Functional one) {
        ToDoubleFunction<Functional> gain =
                weighted(adjustment.gains(estimates(List.of(one), Progress.NONE).get(0)));
        return other -> covariance.between(one, other) - gain.applyAsDouble(other);
    }

    private ToDoubleFunction<Functional> weighted(Adjustment.Weights weights) {
        return target -> {
            double sum = Vectors.dot(design.predicted(target), weights.parameters());
            for (int i = 0; i < functionals.length; i++) {
                sum += weights.correlates()[i] * covariance.between(target, functionals[i]);
            }
            return sum;
        };
    }

    /** Without the parameters that are within so many of their deviations of zero, the least first. It takes this one's place. */
    public Collocator withSignificant(double deviations) {
        List<Collocation.Parameter> all = parameters();
        IntToDoubleFunction size =
                k -> Math.abs(all.get(k).value()) / all.get(k).deviation();
        return IntStream.range(0, all.size())
                .filter(k -> size.applyAsDouble(k) < deviations)
                .boxed()
                .min(Comparator.comparingDouble(size::applyAsDouble))
                .map(least -> new Collocator(this, least).withSignificant(deviations))
                .orElse(this);
    }

    /** Of its trend. */
    public List<Collocation.Parameter> parameters() {
        return IntStream.range(0, design.terms().size())
                .mapToObj(k -> new Collocation.Parameter(
                        design.terms().get(k), adjustment.parameters()[k], Math.sqrt(adjustment.parameterError(k, k))))
                .toList();
    }

    /** The values and their standard deviations, as two arrays. */
    public double[][] predict(int count, IntFunction<Functional> target, Progress progress) {
        double[][] results = new double[2][count];
        inBatches(count, progress, indices -> {
            List<Functional> targets = Arrays.stream(indices).mapToObj(target).toList();
            List<Adjustment.Estimate> estimates = estimates(targets, progress.part(0, 0));
            for (int k = 0; k < indices.length; k++) {
                results[0][indices[k]] = estimates.get(k).value();
                results[1][indices[k]] = Math.sqrt(Math.max(
                        0,
                        covariance.between(targets.get(k), targets.get(k))
                                - adjustment.gain(estimates.get(k), estimates.get(k))));
            }
        });
        return results;
    }

    /** The covariances of the predictions' errors. */
    public double[][] errorMatrix(List<Functional> targets, Progress progress) {
        List<Adjustment.Estimate> estimates = estimates(targets, progress.part(0, 0));
        return symmetric(
                targets.size(),
                (i, j) -> covariance.between(targets.get(i), targets.get(j))
                        - adjustment.gain(estimates.get(i), estimates.get(j)),
                progress);
    }

    private static double[][] symmetric(int size, Factor.Entries entries, Progress progress) {
        double[][] matrix = new double[size][size];
        Parallel.forEach(
                size,
                progress,
                i -> IntStream.rangeClosed(0, i).forEach(j -> {
                    matrix[i][j] = entries.at(i, j);
                    matrix[j][i] = matrix[i][j];
                }));
        return matrix;
    }

    private static void inBatches(int count, Progress progress, Consumer<int[]> work) {
        Parallel.forEach(
                (count + BATCH - 1) / BATCH,
                progress,
                batch -> work.accept(IntStream.range(batch * BATCH, Math.min(count, (batch + 1) * BATCH))
                        .toArray()));
    }

    /**
     * Leave-one-out in closed form, for the observations from an index on.
     *
     * @param threshold in standard deviations, or in those that the errors really have if they are greater
     */
    List<Check> check(int from, double threshold, Progress progress) {
        Check[] checks = new Check[functionals.length - from];
        inBatches(checks.length, progress, batch -> {
            List<Adjustment.Estimate> correlates = adjustment.correlates(
                    Arrays.stream(batch).map(i -> from + i).toArray(), progress.part(0, 0));
            for (int k = 0; k < batch.length; k++) {
                Adjustment.Estimate own = correlates.get(k);
                double weight = adjustment.gain(own, own);
                checks[batch[k]] = weight > 1e-9 * Vectors.dot(own.whitened(), own.whitened())
                        ? new Check(own.value() / weight, 1 / Math.sqrt(weight), false)
                        : Check.NONE;
            }
        });
        Map<DataKind, Double> limits = new EnumMap<>(DataKind.class);
        IntToDoubleFunction limit = i -> limits.computeIfAbsent(
                observations.get(from + i).kind(), kind -> threshold * Math.max(1, realScale(checks, from, kind)));
        int[] beyond = IntStream.range(0, checks.length)
                .filter(i -> checks[i].deviation() > 0 && Math.abs(checks[i].standardized()) > limit.applyAsDouble(i))
                .toArray();
        boolean[] guilty = guilty(
                Arrays.stream(beyond).map(i -> from + i).toArray(),
                Arrays.stream(beyond).mapToDouble(limit).toArray(),
                progress.part(1, 1));
        for (int k = 0; k < beyond.length; k++) {
            checks[beyond[k]] = new Check(checks[beyond[k]].error(), checks[beyond[k]].deviation(), guilty[k]);
        }
        return List.of(checks);
    }

    /** The deviation of one kind's standardized errors, from their median size. */
    private double realScale(Check[] checks, int from, DataKind kind) {
        double[] sizes = IntStream.range(0, checks.length)
                .filter(k -> observations.get(from + k).kind() == kind && checks[k].deviation() > 0)
                .mapToDouble(k -> Math.abs(checks[k].standardized()))
                .toArray();
        return Summary.robustDeviation(sizes);
    }

    /** A gross error also spoils its neighbours' errors. So the worst is taken out in turn, which clears them. */
    private boolean[] guilty(int[] indices, double[] limits, Progress progress) {
        boolean[] guilty = new boolean[indices.length];
        if (indices.length < 2 || indices.length > MOST_SUSPECTS) {
            Arrays.fill(guilty, true);
            return guilty;
        }
        List<Adjustment.Estimate> correlates = adjustment.correlates(indices, progress);
        double[] values =
                correlates.stream().mapToDouble(Adjustment.Estimate::value).toArray();
        double[][] weights =
                symmetric(indices.length, (i, j) -> adjustment.gain(correlates.get(i), correlates.get(j)), progress);
        IntToDoubleFunction size = i -> Math.abs(values[i]) / Math.sqrt(weights[i][i]);
        while (true) {
            Optional<Integer> worst = IntStream.range(0, values.length)
                    .filter(i -> !guilty[i] && size.applyAsDouble(i) > limits[i])
                    .boxed()
                    .max(Comparator.comparingDouble(size::applyAsDouble));
            if (worst.isEmpty()) {
                return guilty;
            }
            int out = worst.get();
            guilty[out] = true;
            IntStream.range(0, values.length).filter(i -> !guilty[i]).forEach(i -> {
                double share = weights[i][out] / weights[out][out];
                values[i] -= share * values[out];
                Vectors.add(weights[i], -share, weights[out]);
            });
        }
    }

    @Override
    public void close() {
        adjustment.close();
    }
}

package io.plumbline.collocation;

import io.plumbline.covariance.Functional;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Vectors;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * Wolf's reflexive prediction, (44) to (48): the signal is a sum of covariance functions that stand on carrier points.
 * With fewer carriers than observations their weights are found by least squares, and with more as the least that fit.
 */
public final class Reflexive {
    /** Of the factorisation, which cannot be cancelled. */
    private static final double MOST_OPERATIONS = 1e10;

    private Reflexive() {}

    /** Refuses a problem that would take too long. */
    public static void check(Collocation problem, int carriers) {
        int size = problem.observations().size();
        if (problem.isTiled() || (double) size * carriers * Math.min(size, carriers) > MOST_OPERATIONS) {
            throw new BadInputException("`carriers` has " + carriers + " points, which with " + size
                    + " observations is too much for one system; give fewer, use `thinning`, or leave it out.");
        }
    }

    /**
     * Puts its values in place of the best predictions. The trend stays theirs (47). Their errors are independent of all
     * that the observations tell, so what the two differ by adds to those in squares.
     */
    public static Collocation.Result of(
            Collocation problem,
            Collocation.Result best,
            List<Functional> carriers,
            IntFunction<Functional> target,
            Progress progress) {
        double[] weights = weights(problem, problem.residuals(best.parameters()), carriers, progress.part(0, 0.5));
        double[] parameters = best.parameters().stream()
                .mapToDouble(Collocation.Parameter::value)
                .toArray();
        double[] values = new double[best.values().length];
        double[] deviations = new double[values.length];
        Parallel.forEach(values.length, progress.part(0.5, 1), i -> {
            Functional own = target.apply(i);
            values[i] = Vectors.dot(problem.design().predicted(own), parameters)
                    + Vectors.dot(
                            weights,
                            carriers.stream()
                                    .mapToDouble(carrier -> problem.covariance().between(own, carrier))
                                    .toArray());
            deviations[i] = Math.hypot(best.deviations()[i], values[i] - best.values()[i]);
        });
        return new Collocation.Result(values, deviations, best.checks(), best.parameters(), best.unitVariance(), 1);
    }

    private static double[] weights(
            Collocation problem, double[] residuals, List<Functional> carriers, Progress progress) {
        DMatrixRMaj matrix = new DMatrixRMaj(residuals.length, carriers.size());
        DMatrixRMaj right = new DMatrixRMaj(residuals.length, 1);
        Parallel.forEach(residuals.length, progress, i -> {
            Observation own = problem.observations().get(i);
            double sigma = Math.max(
                    own.sigma(), 1e-6 * Math.sqrt(problem.covariance().between(own.functional(), own.functional())));
            right.set(i, residuals[i] / sigma);
            IntStream.range(0, carriers.size())
                    .forEach(k ->
                            matrix.set(i, k, problem.covariance().between(own.functional(), carriers.get(k)) / sigma));
        });
        var solver = LinearSolverFactory_DDRM.leastSquaresQrPivot(true, false);
        if (!solver.setA(matrix)) {
            throw new BadInputException(
                    "`carriers` are too far from the observations to carry them; put them among these.");
        }
        DMatrixRMaj weights = new DMatrixRMaj(carriers.size(), 1);
        solver.solve(right, weights);
        return weights.data;
    }
}

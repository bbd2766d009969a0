package io.plumbline.terrain;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The kernels of {@link Column} over a ring, as trigonometric series in the height difference: f(r, Δh) = Re Σ cₖ(r)
 * exp(2πi k Δh/period). Since exp(iωΔh) splits into a factor for the terrain and one for the station, each term is a
 * convolution.
 *
 * <p>The series is a least-squares fit over the height differences that occur, not a Taylor series, so no slope makes
 * it diverge. It has the fewest terms with which the largest misfit at each radius, summed over the ring, stays within
 * the budget. The coefficients are tabulated in the logarithm of r. Immutable.
 */
final class HeightSeries {
    private static final int MOST_TERMS = 200;

    /** Half periods to try, in units of the relief. Smooth kernels do best with long ones, sharp kernels with short. */
    private static final double[] STRETCHES = {1.1, 1.25, 1.5, 2, 3, 5};

    private static final int TRIAL_RADII = 12;

    private final double period;
    private final double logInner;
    private final double logStep;
    private final double middle;

    /** By component and term; x and y share theirs. */
    private final double[][][] tables = new double[Tile.COMPONENTS][][];

    private HeightSeries(Fit fit, Kernels kernels, double logStep) {
        this.period = 2 * fit.stretch * kernels.relief();
        this.middle = kernels.rises.middle();
        this.logInner = Math.log(kernels.inner);
        this.logStep = logStep;
        int radii = (int) Math.ceil(Math.log(kernels.outer / kernels.inner) / logStep) + 2;
        for (int component : kernels.tile.components()) {
            tables[component] = component == Tile.Y ? tables[Tile.X] : new double[fit.terms][2 * radii];
            for (int i = 0; i < radii && component != Tile.Y; i++) {
                store(
                        fit.coefficients(kernels.at(component, kernels.inner * Math.exp(i * logStep))),
                        tables[component],
                        i);
            }
        }
    }

    /** The series between two radii, for the rises that occur; empty if it would be too long. The share is that which the ring has at a distance. */
    static Optional<HeightSeries> fit(
            double inner, double outer, DoubleUnaryOperator share, Rises rises, Tile tile, Budget budget) {
        Kernels kernels = new Kernels(inner, outer, share, rises, tile);
        // Linear interpolation of a function like 1/r³ errs by 1.2 step² of its value.
        double step = Math.sqrt(
                budget.share(0.2).metres() / (1.2 * tile.greatest(inner, outer, Math.max(1, rises.greatest()))));
        for (int terms = Math.max(2, (int) (kernels.relief() / Math.hypot(inner, rises.gap())));
                terms <= MOST_TERMS;
                terms += 1 + terms / 16) {
            // Long periods make long series ill-conditioned.
            for (int i = 0; i < STRETCHES.length && (i < 3 || terms * STRETCHES[i] < 50); i++) {
                Fit fit = new Fit(terms, STRETCHES[i]);
                if (kernels.error(fit) <= budget.share(0.8).metres()) {
                    return Optional.of(new HeightSeries(fit, kernels, Math.min(step, 0.02)));
                }
            }
        }
        return Optional.empty();
    }

    /** About how many terms {@link #fit} will need. */
    static double expectedTerms(double inner, double outer, Rises rises, Budget budget) {
        double digits = Math.log(2 + Column.greatest(inner, outer, rises.greatest()) / budget.metres());
        return 2 + digits * (0.1 + 0.27 * rises.halfRange() / Math.hypot(inner, rises.gap()));
    }

    int terms() {
        return tables[Tile.UP].length;
    }

    /** The rise from which the series counts. */
    double middle() {
        return middle;
    }

    /** The period in metres of height. */
    double period() {
        return period;
    }

    /** Where a squared distance falls in the tables, in entries. */
    double position(double distance2) {
        return (0.5 * Math.log(distance2) - logInner) / logStep;
    }

    /** One term's coefficients by radius, real and imaginary parts in turn. */
    double[] table(int term, int component) {
        return tables[component][term];
    }

    private static void store(double[][] cosinesAndSines, double[][] tables, int entry) {
        for (int term = 0; term < tables.length; term++) {
            tables[term][2 * entry] = cosinesAndSines[0][term];
            tables[term][2 * entry + 1] = -cosinesAndSines[1][term];
        }
    }

    /** The kernels as functions of the rise, which runs from -1 to 1. */
    private record Kernels(double inner, double outer, DoubleUnaryOperator share, Rises rises, Tile tile) {
        double relief() {
            return Math.max(1, rises.halfRange());
        }

        DoubleUnaryOperator at(int component, double r) {
            double drop = tile.settings().drop(r * r);
            return t -> {
                double rise = rises.middle() + t * relief();
                return component == Tile.UP
                        ? Column.up(r * r, drop, rise)
                        : component == Tile.POTENTIAL
                                ? Column.potential(r * r, drop, rise)
                                : Column.sideways(r * r, drop, rise);
            };
        }

        /** The largest misfit, integrated over the ring by the trapezoid rule in ln r. */
        double error(Fit fit) {
            double step = Math.log(outer / inner) / TRIAL_RADII;
            Attraction error = new Attraction();
            for (int i = 0; i <= TRIAL_RADII; i++) {
                double r = inner * Math.exp(i * step);
                double width = share.applyAsDouble(r) * r * step * (i == 0 || i == TRIAL_RADII ? 0.5 : 1);
                error.up += 2 * Math.PI * r * width * fit.misfit(at(Tile.UP, r));
                error.x += tile.wants(Tile.X) ? 4 * r * r * width * fit.misfit(at(Tile.X, r)) : 0;
                error.potential +=
                        tile.wants(Tile.POTENTIAL) ? 2 * Math.PI * r * width * fit.misfit(at(Tile.POTENTIAL, r)) : 0;
            }
            return Budget.size(error);
        }
    }

    /** Least squares on Chebyshev points of [-1, 1]: cosines for a function's even part, sines for its odd part. */
    private static final class Fit {
        /** Keeps coefficients small enough for single-precision weights and the FFT's rounding. */
        private static final double RIDGE = 1e-9;

        final int terms;
        final double stretch;
        private final double[] samples;
        private final DMatrixRMaj[] bases = new DMatrixRMaj[2];
        private final DMatrixRMaj[] solvers = new DMatrixRMaj[2];

        Fit(int terms, double stretch) {
            this.terms = terms;
            this.stretch = stretch;
            int count = 3 * terms + 8;
            samples = new double[count];
            Arrays.setAll(samples, j -> Math.cos(Math.PI / 2 * j / (count - 1)));
            for (int parity = 0; parity < 2; parity++) {
                DMatrixRMaj design = new DMatrixRMaj(count + terms, terms);
                for (int k = 0; k < terms; k++) {
                    for (int j = 0; j < count; j++) {
                        double angle = Math.PI * k * samples[j] / stretch;
                        design.set(j, k, parity == 0 ? Math.cos(angle) : Math.sin(angle));
                    }
                    design.set(count + k, k, RIDGE);
                }
                bases[parity] = CommonOps_DDRM.extract(design, 0, count, 0, terms);
                solvers[parity] = new DMatrixRMaj(terms, count);
                var solver = LinearSolverFactory_DDRM.qr(count + terms, terms);
                solver.setA(design);
                solver.solve(CommonOps_DDRM.identity(count + terms, count), solvers[parity]);
            }
        }

        double[][] coefficients(DoubleUnaryOperator function) {
            return new double[][] {solve(0, part(function, 0)).data, solve(1, part(function, 1)).data};
        }

        double misfit(DoubleUnaryOperator function) {
            double[] misfits = new double[samples.length];
            for (int parity = 0; parity < 2; parity++) {
                DMatrixRMaj values = part(function, parity);
                DMatrixRMaj fitted = CommonOps_DDRM.mult(bases[parity], solve(parity, values), null);
                for (int j = 0; j < samples.length; j++) {
                    misfits[j] += Math.abs(fitted.get(j) - values.get(j));
                }
            }
            return Arrays.stream(misfits).max().orElseThrow();
        }

        private DMatrixRMaj solve(int parity, DMatrixRMaj values) {
            return CommonOps_DDRM.mult(solvers[parity], values, null);
        }

        private DMatrixRMaj part(DoubleUnaryOperator function, int parity) {
            DMatrixRMaj values = new DMatrixRMaj(samples.length, 1);
            for (int j = 0; j < samples.length; j++) {
                double mirrored = function.applyAsDouble(-samples[j]);
                values.set(j, (function.applyAsDouble(samples[j]) + (parity == 0 ? mirrored : -mirrored)) / 2);
            }
            return values;
        }
    }
}

package io.plumbline.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.covariance.Covariance;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Functional;
import io.plumbline.covariance.Site;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Algebra;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The one solver against Wolf's formulas: by conditions with unknowns, and by Helmert's device. */
class WolfTest {
    private static final int OBSERVED = 9;
    private static final int NEW = 4;

    private static void same(SimpleMatrix actual, SimpleMatrix expected) {
        assertThat(actual.getDDRM().data)
                .containsExactly(expected.getDDRM().data, within(1e-8 * (1 + expected.elementMaxAbs())));
    }

    private static SimpleMatrix column(double[] values) {
        return new SimpleMatrix(values.length, 1, true, values);
    }

    private static SimpleMatrix random(int rows, int columns, Random random) {
        return SimpleMatrix.random_DDRM(rows, columns, -1, 1, random);
    }

    /** The values and the error matrix of something with a covariance, one with the observations, and a design. */
    private static SimpleMatrix[] estimate(
            Adjustment solver, SimpleMatrix own, SimpleMatrix cross, SimpleMatrix design) {
        List<Adjustment.Estimate> estimates = solver.estimates(
                own.numRows(),
                cross::get,
                row -> IntStream.range(0, design.numCols())
                        .mapToDouble(k -> design.get(row, k))
                        .toArray(),
                0,
                Progress.NONE);
        SimpleMatrix errors = own.copy();
        Arrays.setAll(
                errors.getDDRM().data,
                k -> own.get(k) - solver.gain(estimates.get(k / own.numRows()), estimates.get(k % own.numRows())));
        return new SimpleMatrix[] {
            column(estimates.stream().mapToDouble(Adjustment.Estimate::value).toArray()), errors
        };
    }

    @ParameterizedTest(name = "case {0}")
    @CsvSource({
        "general,2,ANY,true",
        "1,2,IDENTITY,true",
        "2,0,ANY,true",
        "3,0,IDENTITY,false",
        "4,0,IDENTITY,true",
        "5,2,ANY,false",
        "6,2,IDENTITY,false",
        "7,0,ANY,false",
        "8,2,ZERO,true"
    })
    void eachCaseIsHisFormulas(String name, int unknowns, String form, boolean noisy) {
        Random random = new Random(name.hashCode());
        int signals = form.equals("ANY") ? OBSERVED + 3 : OBSERVED;
        SimpleMatrix root = random(signals + NEW, 30, random);
        SimpleMatrix all = root.mult(root.transpose());
        SimpleMatrix css = all.extractMatrix(0, signals, 0, signals);
        SimpleMatrix cps = all.extractMatrix(signals, signals + NEW, 0, signals);
        SimpleMatrix cpp = all.extractMatrix(signals, signals + NEW, signals, signals + NEW);
        SimpleMatrix mixing = random(OBSERVED, 20, random);
        SimpleMatrix cnn = mixing.mult(mixing.transpose()).scale(noisy ? 0.3 : 0);
        SimpleMatrix a = random(OBSERVED, unknowns, random);
        SimpleMatrix b = form.equals("ANY")
                ? random(OBSERVED, signals, random)
                : SimpleMatrix.identity(OBSERVED).scale(form.equals("ZERO") ? 0 : 1);
        SimpleMatrix ap = random(2, unknowns, random);
        SimpleMatrix bp = random(2, NEW, random);
        SimpleMatrix l = random(OBSERVED, 1, random);
        SimpleMatrix c = cnn.plus(b.mult(css).mult(b.transpose()));
        try (Adjustment solver = new Adjustment(
                c::get,
                IntStream.range(0, unknowns)
                        .mapToObj(k -> a.extractVector(false, k).getDDRM().data)
                        .toArray(double[][]::new),
                l.getDDRM().data,
                Algebra.EJML,
                Progress.NONE)) {
            SimpleMatrix x = column(solver.parameters());
            SimpleMatrix exx = new SimpleMatrix(unknowns, unknowns);
            Arrays.setAll(exx.getDDRM().data, k -> solver.parameterError(k / unknowns, k % unknowns));
            SimpleMatrix[] s = estimate(solver, css, css.mult(b.transpose()), new SimpleMatrix(signals, unknowns));
            SimpleMatrix[] sp = estimate(solver, cpp, cps.mult(b.transpose()), new SimpleMatrix(NEW, unknowns));
            SimpleMatrix[] lp = estimate(
                    solver, bp.mult(cpp).mult(bp.transpose()), bp.mult(cps).mult(b.transpose()), ap);
            SimpleMatrix noise = estimate(solver, cnn, cnn, new SimpleMatrix(OBSERVED, unknowns))[0];
            same(product(a, x).plus(b.mult(s[0])).plus(noise), l);

            // By conditions: the normal equations (5) as one bordered system, and the errors (20), (21), (23) and (25).
            SimpleMatrix bordered = new SimpleMatrix(OBSERVED + unknowns, OBSERVED + unknowns);
            bordered.insertIntoThis(0, 0, c);
            SimpleMatrix border = beside(bp.mult(cps).mult(b.transpose()), ap);
            if (unknowns > 0) {
                bordered.insertIntoThis(0, OBSERVED, a);
                bordered.insertIntoThis(OBSERVED, 0, a.transpose());
                same(exx, a.transpose().mult(c.invert()).mult(a).invert());
            }
            SimpleMatrix solved = bordered.solve(column(Arrays.copyOf(l.getDDRM().data, OBSERVED + unknowns)));
            SimpleMatrix k = solved.rows(0, OBSERVED);
            SimpleMatrix weights = bordered.invert().extractMatrix(0, OBSERVED, 0, OBSERVED);
            assertThat(solver.parameters())
                    .containsExactly(
                            Arrays.copyOfRange(solved.getDDRM().data, OBSERVED, OBSERVED + unknowns), within(1e-8));
            same(s[0], css.mult(b.transpose()).mult(k));
            same(sp[0], cps.mult(css.invert()).mult(s[0]));
            same(lp[0], border.mult(solved));
            same(s[1], css.minus(css.mult(b.transpose()).mult(weights).mult(b).mult(css)));
            same(sp[1], cpp.minus(cps.mult(b.transpose()).mult(weights).mult(b).mult(cps.transpose())));
            same(
                    lp[1],
                    bp.mult(cpp)
                            .mult(bp.transpose())
                            .minus(border.mult(bordered.invert()).mult(border.transpose())));
            assertThat(solver.unitVariance()).isCloseTo(l.dot(k) / (OBSERVED - unknowns), within(1e-9));
            if (!noisy) {
                return;
            }

            // By Helmert's device (10) to (12): all signals are unknowns, which are observed as zero.
            SimpleMatrix design = beside(beside(b, new SimpleMatrix(OBSERVED, NEW)), a);
            SimpleMatrix prior = new SimpleMatrix(design.numCols(), design.numCols());
            prior.insertIntoThis(0, 0, all.invert());
            SimpleMatrix errors = design.transpose()
                    .mult(cnn.invert())
                    .mult(design)
                    .plus(prior)
                    .invert();
            SimpleMatrix found =
                    errors.mult(design.transpose()).mult(cnn.invert()).mult(l);
            SimpleMatrix toNew = beside(beside(new SimpleMatrix(2, signals), bp), ap);
            same(s[0], found.rows(0, signals));
            same(sp[0], found.rows(signals, signals + NEW));
            same(lp[0], toNew.mult(found));
            same(s[1], errors.extractMatrix(0, signals, 0, signals));
            same(sp[1], errors.extractMatrix(signals, signals + NEW, signals, signals + NEW));
            same(lp[1], toNew.mult(errors).mult(toNew.transpose()));
            if (unknowns > 0) {
                same(x, found.rows(signals + NEW, found.numRows()));
                same(exx, errors.extractMatrix(signals + NEW, found.numRows(), signals + NEW, found.numRows()));
            }
            assertThat(solver.unitVariance() * (OBSERVED - unknowns))
                    .isCloseTo(noise.dot(cnn.solve(noise)) + s[0].dot(css.solve(s[0])), within(1e-9));
        }
    }

    private static SimpleMatrix product(SimpleMatrix matrix, SimpleMatrix vector) {
        return matrix.numCols() == 0 ? new SimpleMatrix(matrix.numRows(), 1) : matrix.mult(vector);
    }

    private static SimpleMatrix beside(SimpleMatrix left, SimpleMatrix right) {
        return right.numCols() == 0 ? left : left.concatColumns(right);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 12, 20})
    void reflexivePredictionIsHisFormulasForFewerAsManyAndMoreCarriers(int count) {
        Random random = new Random(count);
        Supplier<Functional> place = () -> Functional.at(
                FieldQuantity.GRAVITY, Site.typical(0).moved(random.nextDouble(3e4), random.nextDouble(3e4)));
        List<Observation> observations = Stream.generate(() -> new Observation(
                        DataKind.ANOMALY, place.get(), 5 + 9 * random.nextGaussian(), random.nextDouble(0.5, 2)))
                .limit(12)
                .toList();
        List<Functional> carriers = Stream.generate(place).limit(count).toList();
        List<Functional> targets = Stream.generate(place).limit(5).toList();
        Covariance covariance = CovarianceParameters.of(CovarianceModel.HIRVONEN, FieldQuantity.GRAVITY, 80, 6000)
                .function();
        Region region = Region.of(observations);
        Collocation problem = new Collocation(
                observations, covariance, Design.of(TrendModel.MEAN, observations, region), region, 100);
        Collocation.Result best = problem.solve(5, targets::get, OptionalDouble.empty(), Progress.NONE);
        Collocation.Result reflexive = Reflexive.of(problem, best, carriers, targets::get, Progress.NONE);

        Function<List<Functional>, SimpleMatrix> toCarriers = from -> new SimpleMatrix(from.stream()
                .map(own -> carriers.stream()
                        .mapToDouble(carrier -> covariance.between(own, carrier))
                        .toArray())
                .toArray(double[][]::new));
        SimpleMatrix c = toCarriers.apply(
                observations.stream().map(Observation::functional).toList());
        double mean = best.parameters().get(0).value();
        SimpleMatrix l = column(
                observations.stream().mapToDouble(own -> own.value() - mean).toArray());
        SimpleMatrix weighted = c.transpose()
                .mult(SimpleMatrix.diag(observations.stream()
                        .mapToDouble(own -> Math.pow(own.sigma(), -2))
                        .toArray()));
        // (44), (46) and (45).
        SimpleMatrix y = count < 12
                ? weighted.mult(c).solve(weighted.mult(l))
                : count == 12
                        ? c.solve(l)
                        : c.transpose().mult(c.mult(c.transpose()).solve(l));
        same(column(reflexive.values()), toCarriers.apply(targets).mult(y).plus(mean));
        IntStream.range(0, 5).forEach(i -> assertThat(reflexive.deviations()[i]).isGreaterThan(best.deviations()[i]));
    }
}

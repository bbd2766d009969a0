package io.plumbline.coverage;

import io.plumbline.linalg.Vectors;
import io.plumbline.testing.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Seeded points in a square of 100 km around the local origin, and what an independent solver makes of them. */
record Scatter(List<Object[]> rows) {
    static final double HALF = 50_000;

    /** A Gaussian field from 300 waves, with a deviation of 5 cm: Matérn's of a smoothness, or with 0 the smoothest. */
    static DoubleBinaryOperator field(long seed, double smoothness, double length) {
        Random random = new Random(seed);
        double[][] waves = Stream.generate(() -> {
                    double u = 1 - random.nextDouble();
                    double number = Math.sqrt(
                                    smoothness == 0
                                            ? -2 * Math.log(u)
                                            : 2 * smoothness * (Math.pow(u, -1 / smoothness) - 1))
                            / length;
                    double direction = random.nextDouble(2 * Math.PI);
                    return new double[] {
                        number * Math.cos(direction), number * Math.sin(direction), random.nextDouble(2 * Math.PI)
                    };
                })
                .limit(300)
                .toArray(double[][]::new);
        return (x, y) -> 0.4
                + 1e-6 * x
                + 0.05
                        * Math.sqrt(2.0 / waves.length)
                        * Arrays.stream(waves)
                                .mapToDouble(w -> Math.cos(w[0] * x + w[1] * y + w[2]))
                                .sum();
    }

    static Scatter of(long seed, int count, double noise, DoubleBinaryOperator field) {
        Random random = new Random(seed * 7919 + 13);
        return new Scatter(Stream.generate(() -> {
                    double x = random.nextDouble(-HALF, HALF);
                    double y = random.nextDouble(-HALF, HALF);
                    return Fixtures.row(x, y, field.applyAsDouble(x, y) + noise * random.nextGaussian());
                })
                .limit(count)
                .toList());
    }

    double at(int row, int column) {
        return (Double) rows.get(row)[column];
    }

    Scatter plus(int row, double blunder) {
        List<Object[]> changed = new ArrayList<>(rows);
        changed.set(row, Fixtures.row(at(row, 0), at(row, 1), at(row, 2) + blunder));
        return new Scatter(changed);
    }

    Call call(String operation) {
        return new Call(operation, Map.of("points", Fixtures.table("x,y,value", rows), "pointsCrs", Fixtures.local()));
    }

    /** The surface through some rows, from the whole bordered system in the plane, in km; without a kernel by least squares. */
    DoubleBinaryOperator solved(IntPredicate used, DoubleUnaryOperator kernel, int degree) {
        int[] own = IntStream.range(0, rows.size()).filter(used).toArray();
        int centres = kernel == null ? 0 : own.length;
        BiFunction<Double, Double, double[]> terms = (x, y) -> DoubleStream.concat(
                        Arrays.stream(own)
                                .limit(centres)
                                .mapToDouble(j -> kernel.applyAsDouble(Math.hypot(x - at(j, 0), y - at(j, 1)) / 1000)),
                        IntStream.rangeClosed(0, degree)
                                .boxed()
                                .flatMapToDouble(a -> IntStream.rangeClosed(0, degree - a)
                                        .mapToDouble(b -> Math.pow(x / HALF, a) * Math.pow(y / HALF, b))))
                .toArray();
        DMatrixRMaj matrix = new DMatrixRMaj(Arrays.stream(own)
                .mapToObj(i -> terms.apply(at(i, 0), at(i, 1)))
                .toArray(double[][]::new));
        if (kernel != null) {
            matrix.reshape(matrix.numCols, matrix.numCols, true);
            IntStream.range(centres, matrix.numCols)
                    .forEach(k -> IntStream.range(0, centres).forEach(j -> matrix.set(k, j, matrix.get(j, k))));
        }
        DMatrixRMaj solution = new DMatrixRMaj(matrix.numCols, 1);
        CommonOps_DDRM.solve(
                matrix,
                new DMatrixRMaj(Arrays.copyOf(
                        Arrays.stream(own).mapToDouble(i -> at(i, 2)).toArray(), matrix.numRows)),
                solution);
        return (x, y) -> Vectors.dot(solution.data, terms.apply(x, y));
    }

    double misfit(int row, DoubleBinaryOperator surface) {
        return at(row, 2) - surface.applyAsDouble(at(row, 0), at(row, 1));
    }
}

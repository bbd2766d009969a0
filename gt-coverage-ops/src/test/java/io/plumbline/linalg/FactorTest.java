package io.plumbline.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.job.Progress;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both algebras against EJML's plain inverse, and so against each other. */
class FactorTest {
    private static Algebra algebra(String name) {
        if (name.equals("EJML")) {
            return Algebra.EJML;
        }
        Assumptions.assumeTrue(
                Algebra.openBlas().isPresent() || System.getenv("CI") != null, "OpenBLAS does not load here");
        return Algebra.openBlas().orElseThrow();
    }

    private static double entry(int row, int column) {
        return Math.exp(-Math.abs(Math.sin(row) - Math.sin(column))) + (row == column ? 0.01 : 0);
    }

    @ParameterizedTest
    @CsvSource({"EJML,1", "EJML,128", "EJML,1100", "OpenBLAS,1", "OpenBLAS,512", "OpenBLAS,1100"})
    void whitenedVectorsMultiplyAsThroughTheInverse(String name, int order) {
        DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        Arrays.setAll(matrix.data, k -> entry(k / order, k % order));
        int from = order / 2;
        Factor.Entries vectors = (row, i) -> i < from ? 0 : Math.cos(i * (row + 1.0));
        DMatrixRMaj right = new DMatrixRMaj(order, 3);
        Arrays.setAll(right.data, k -> vectors.at(k % 3, k / 3));
        DMatrixRMaj solved = new DMatrixRMaj(order, 3);
        CommonOps_DDRM.solve(matrix, right, solved);
        double[] expected = CommonOps_DDRM.multTransA(right, solved, null).data;
        try (Factor factor = new Factor(order, FactorTest::entry, algebra(name), Progress.NONE)) {
            assertThat(Vectors.products(factor.whiten(3, vectors, from, Progress.NONE)).data)
                    .containsExactly(expected, within(1e-11 * Math.abs(expected[0])));
        }
    }

    @ParameterizedTest
    @CsvSource({"EJML,1", "EJML,128", "EJML,801", "OpenBLAS,1", "OpenBLAS,512", "OpenBLAS,801"})
    void theFirstDependentRowIsNamed(String name, int twin) {
        Algebra algebra = algebra(name);
        assertThatThrownBy(() -> new Factor(
                                900,
                                (row, column) -> entry(row == twin ? 0 : row, column == twin ? 0 : column),
                                algebra,
                                Progress.NONE)
                        .close())
                .isInstanceOfSatisfying(
                        Factor.NotDefiniteException.class,
                        e -> assertThat(e.row()).isEqualTo(twin));
    }
}

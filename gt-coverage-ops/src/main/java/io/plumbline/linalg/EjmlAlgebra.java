package io.plumbline.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The algebra in plain Java. */
final class EjmlAlgebra implements Algebra {
    @Override
    public String name() {
        return "EJML";
    }

    @Override
    public int side() {
        return 128;
    }

    @Override
    public Block block(int rows, int columns, Factor.Entries entries) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                matrix.unsafe_set(row, column, entries.at(row, column));
            }
        }
        return new OnHeap(matrix);
    }

    private record OnHeap(DMatrixRMaj matrix) implements Block {
        @Override
        public double[] values() {
            return matrix.data;
        }

        @Override
        public boolean factor() {
            // This decomposition works in place, and reads the upper triangle.
            CommonOps_DDRM.transpose(matrix);
            return new CholeskyDecompositionInner_DDRM(true).decompose(matrix);
        }

        @Override
        public void divide(Block lower) {
            for (int row = 0; row < matrix.numRows; row++) {
                double[] own = Arrays.copyOfRange(matrix.data, row * matrix.numCols, (row + 1) * matrix.numCols);
                TriangularSolver_DDRM.solveL(lower.values(), own, own.length);
                System.arraycopy(own, 0, matrix.data, row * own.length, own.length);
            }
        }

        @Override
        public void subtract(Block left, Block right) {
            CommonOps_DDRM.multAdd(
                    -1, ((OnHeap) left).matrix, CommonOps_DDRM.transpose(((OnHeap) right).matrix, null), matrix);
        }

        @Override
        public void close() {}
    }
}

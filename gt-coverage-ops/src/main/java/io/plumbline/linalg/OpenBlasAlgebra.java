package io.plumbline.linalg;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;

/**
 * The algebra of OpenBLAS, on blocks outside the heap. No other class may name its jars, which are optional. OpenBLAS
 * reads column by column, and so sees every block transposed.
 */
final class OpenBlasAlgebra implements Algebra {
    OpenBlasAlgebra() {
        // The threads are Java's, so that a job can be cancelled and its bits do not depend on their number.
        openblas.blas_set_num_threads(1);
    }

    @Override
    public String name() {
        return "OpenBLAS";
    }

    @Override
    public int side() {
        return 384;
    }

    @Override
    public Block block(int rows, int columns, Factor.Entries entries) {
        DoublePointer data = new DoublePointer((long) rows * columns);
        DoubleBuffer buffer = data.asBuffer();
        double[] values = new double[columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                values[column] = entries.at(row, column);
            }
            buffer.put(values);
        }
        return new Native(rows, columns, data);
    }

    private record Native(int rows, int columns, DoublePointer data) implements Block {
        @Override
        public double[] values() {
            double[] values = new double[rows * columns];
            data.asBuffer().get(values);
            return values;
        }

        @Override
        public boolean factor() {
            return openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, (byte) 'U', rows, data, rows) == 0;
        }

        @Override
        public void divide(Block lower) {
            openblas.cblas_dtrsm(
                    openblas.CblasRowMajor,
                    openblas.CblasRight,
                    openblas.CblasLower,
                    openblas.CblasTrans,
                    openblas.CblasNonUnit,
                    rows,
                    columns,
                    1,
                    ((Native) lower).data,
                    columns,
                    data,
                    columns);
        }

        @Override
        public void subtract(Block left, Block right) {
            int inner = ((Native) left).columns;
            if (left.equals(right)) {
                openblas.cblas_dsyrk(
                        openblas.CblasRowMajor,
                        openblas.CblasLower,
                        openblas.CblasNoTrans,
                        rows,
                        inner,
                        -1,
                        ((Native) left).data,
                        inner,
                        1,
                        data,
                        columns);
                return;
            }
            openblas.cblas_dgemm(
                    openblas.CblasRowMajor,
                    openblas.CblasNoTrans,
                    openblas.CblasTrans,
                    rows,
                    columns,
                    inner,
                    -1,
                    ((Native) left).data,
                    inner,
                    ((Native) right).data,
                    inner,
                    1,
                    data,
                    columns);
        }

        @Override
        public void close() {
            data.close();
        }
    }
}

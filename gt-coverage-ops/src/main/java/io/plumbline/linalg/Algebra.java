package io.plumbline.linalg;

import java.util.Optional;

/** The dense operations that large systems need, on blocks of a matrix. Each runs on the calling thread alone. */
public interface Algebra {
    /** Always there. */
    Algebra EJML = new EjmlAlgebra();

    /** A small matrix, which must be closed. Blocks that meet in an operation are of one algebra. */
    interface Block extends AutoCloseable {
        /** Row by row. The array may be the block's own. */
        double[] values();

        /** Turns its lower triangle into the Cholesky factor; false if it is not positive definite. */
        boolean factor();

        /** Multiplies it from the right by the inverse of the transpose of a lower triangle. */
        void divide(Block lower);

        /** Subtracts the product of one block and the transpose of another. If they are the same, only its lower triangle counts. */
        void subtract(Block left, Block right);

        @Override
        void close();
    }

    String name();

    /** The side of the blocks on which it is fastest. */
    int side();

    Block block(int rows, int columns, Factor.Entries entries);

    /** OpenBLAS, if its jars are on the class path and its library loads on this machine. */
    static Optional<Algebra> openBlas() {
        return OptionalLibrary.OPEN_BLAS;
    }

    /** The fastest for a system of some order. Small ones are solved before a native library would be loaded. */
    static Algebra forOrder(int order) {
        return order < 500 ? EJML : openBlas().orElse(EJML);
    }
}

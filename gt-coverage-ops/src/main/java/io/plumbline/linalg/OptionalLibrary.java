package io.plumbline.linalg;

import java.util.Optional;

/** Loads OpenBLAS when it is first asked for. */
final class OptionalLibrary {
    static final Optional<Algebra> OPEN_BLAS = load();

    private OptionalLibrary() {}

    private static Optional<Algebra> load() {
        try {
            return Optional.of(new OpenBlasAlgebra());
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }
}

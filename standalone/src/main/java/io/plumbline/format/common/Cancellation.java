package io.plumbline.format.common;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;

/** Lets a cancel reach readers and writers, which report no progress. An interrupt would do that too, but it closes the files of the EPSG database. */
public final class Cancellation {
    private static final ThreadLocal<BooleanSupplier> CANCELLED = ThreadLocal.withInitial(() -> () -> false);

    private Cancellation() {}

    /** Does some work on this thread, in which {@link #check} asks the supplier. */
    public static <T> T watching(BooleanSupplier cancelled, IOSupplier<T> work) throws IOException {
        CANCELLED.set(cancelled);
        try {
            return work.get();
        } finally {
            CANCELLED.remove();
        }
    }

    public static void check() {
        if (CANCELLED.get().getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** A file's bytes, with a check at each read. */
    public static InputStream open(Path file) throws IOException {
        return new ProxyInputStream(Files.newInputStream(file)) {
            @Override
            protected void beforeRead(int count) {
                check();
            }
        };
    }
}

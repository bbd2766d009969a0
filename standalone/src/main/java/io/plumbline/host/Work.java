package io.plumbline.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.geotools.api.util.ProgressListener;

/** What the queue runs. */
interface Work {
    /** A guess in bytes. */
    long memory();

    /** Writes outputs to their targets, and returns those of the wanted ones that there are, each with its MIME type. It may be called again. */
    List<Order.Wanted> run(List<Order.Wanted> wanted, Function<Order.Wanted, Path> target, ProgressListener listener)
            throws IOException;
}

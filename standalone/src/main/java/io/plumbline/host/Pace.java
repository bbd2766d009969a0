package io.plumbline.host;

import java.util.function.DoubleSupplier;
import java.util.function.LongPredicate;

/**
 * The least pace at which requests and fetched files must arrive, so that a trickle keeps nobody waiting.
 *
 * @param seconds a clock
 */
public record Pace(DoubleSupplier seconds) {
    /** By the machine's clock. */
    public static final Pace USUAL = new Pace(() -> System.nanoTime() / 1e9);

    /** In bytes a second, after some seconds of grace. */
    private static final int SLOWEST = 50_000;

    private static final int GRACE = 30;

    /** Tells from the bytes that have come since now whether they are too few. */
    public LongPredicate start() {
        double start = seconds.getAsDouble();
        double[] deadline = {start + GRACE, 0};
        return bytes -> {
            double now = seconds.getAsDouble();
            // What came quickly buys no time for a stall later.
            deadline[0] = Math.min(now + GRACE, deadline[0] + ((double) bytes - deadline[1]) / SLOWEST);
            deadline[1] = (double) bytes;
            return now > deadline[0];
        };
    }
}

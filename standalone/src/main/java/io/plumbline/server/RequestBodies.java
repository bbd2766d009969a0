package io.plumbline.server;

import io.plumbline.host.Refusal;
import io.plumbline.job.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.apache.commons.io.function.IOFunction;

/** Reads the bodies of requests, so that neither their size nor their pace keeps others out. Thread-safe. */
final class RequestBodies {
    /** In bytes a second, after some seconds of grace. */
    private static final int SLOWEST = 50_000;

    private static final int GRACE = 30;

    private final int most;
    private final DoubleSupplier seconds;

    /** The bytes that may be in memory at once. */
    private final Semaphore reading;

    /** With the most bytes, and a clock. */
    RequestBodies(int most, DoubleSupplier seconds) {
        this.most = most;
        this.seconds = seconds;
        reading = new Semaphore(most, true);
    }

    /** Hands a body to its parser. The length is the one announced, or negative. */
    <T> T read(InputStream in, long length, IOFunction<byte[], T> parser) throws IOException, InterruptedException {
        check(length);
        int reserved = length < 0 ? most : (int) length;
        if (!reading.tryAcquire(reserved, 5, TimeUnit.SECONDS)) {
            throw Refusal.busy("it is reading other large requests");
        }
        try {
            return parser.apply(bytes(in));
        } finally {
            reading.release(reserved);
        }
    }

    private void check(long length) {
        if (length > most) {
            throw Refusal.tooLarge(
                    "A request", most, "send a compressed GeoTIFF, have the file published, or use the command line");
        }
    }

    private byte[] bytes(InputStream in) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        double start = seconds.getAsDouble();
        try {
            byte[] part = new byte[1 << 16];
            for (int count = in.read(part); count >= 0; count = in.read(part)) {
                check((long) body.size() + count);
                body.write(part, 0, count);
                if (seconds.getAsDouble() - start > GRACE + (double) body.size() / SLOWEST) {
                    throw new IOException("It is too slow.");
                }
            }
            return body.toByteArray();
        } catch (IOException e) {
            throw new BadInputException("The request broke off or stalled; send it again.", e);
        }
    }
}

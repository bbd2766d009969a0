package io.plumbline.server;

import io.plumbline.host.Pace;
import io.plumbline.host.Refusal;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import java.util.logging.Logger;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.output.DeferredFileOutputStream;

/** Reads the bodies of requests, so that neither their size nor their pace keeps others out. Long ones arrive in a file. Thread-safe. */
final class RequestBodies {
    private static final int BLOCK = 1 << 16;

    private final int most;
    private final Pace pace;

    /** The bytes that may be in memory at once. */
    private final Semaphore parsing;

    RequestBodies(int most, Pace pace) {
        this.most = most;
        this.pace = pace;
        parsing = new Semaphore(most, true);
    }

    /** Hands a body to its parser. The length is the one announced, or negative. */
    <T> T read(InputStream in, long length, IOFunction<byte[], T> parser) throws IOException, InterruptedException {
        check(length);
        DeferredFileOutputStream body = DeferredFileOutputStream.builder()
                .setThreshold(BLOCK)
                .setPrefix("plumbline-")
                .setSuffix(".request")
                .get();
        try {
            try (body) {
                copy(in, body);
            }
            int size = (int) body.getByteCount();
            if (!parsing.tryAcquire(size, 5, TimeUnit.SECONDS)) {
                throw Refusal.busy("it is reading other large requests");
            }
            try {
                return parser.apply(body.isInMemory() ? body.getData() : Files.readAllBytes(body.getPath()));
            } finally {
                parsing.release(size);
            }
        } finally {
            FileUtils.deleteQuietly(body.getFile());
        }
    }

    private void check(long length) {
        if (length > most) {
            throw Refusal.tooLarge(
                    "A request", most, "send a compressed GeoTIFF, have the file published, or use the command line");
        }
    }

    private void copy(InputStream in, DeferredFileOutputStream body) throws IOException {
        LongPredicate tooSlow = pace.start();
        byte[] part = new byte[BLOCK];
        for (int count = next(in, part); count >= 0; count = next(in, part)) {
            check(body.getByteCount() + count);
            body.write(part, 0, count);
            if (tooSlow.test(body.getByteCount())) {
                throw new BadInputException("The request stalled; send it again.");
            }
        }
    }

    private static int next(InputStream in, byte[] part) {
        try {
            return in.read(part);
        } catch (IOException e) {
            throw new BadInputException("The request broke off or stalled; send it again.", e);
        }
    }

    /** Reads on for a moment after a refusal, since many clients look at no answer until they have sent all. */
    static void drain(InputStream in) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(2);
        byte[] part = new byte[BLOCK];
        try {
            for (int count = 0; count >= 0 && System.nanoTime() < end; ) {
                count = in.read(part);
            }
        } catch (IOException e) {
            Logger.getLogger(RequestBodies.class.getName()).fine("The client has left.");
        }
    }
}

package io.plumbline.job;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Loops on all cores, or on those of the fork-join pool that the caller runs in. Callers cut their work into items
 * that do not depend on the number of threads, so that one thread and many give the same bits.
 */
public final class Parallel {
    private Parallel() {}

    public static void forEach(int count, Progress progress, IntConsumer item) {
        withWorkers(count, progress, () -> item);
    }

    /** Asks for one worker per thread, which may own scratch space. The first failure stops all, and is rethrown. */
    public static void withWorkers(int count, Progress progress, Supplier<IntConsumer> workers) {
        ForkJoinPool pool = ForkJoinTask.getPool();
        int threads = pool == null ? Runtime.getRuntime().availableProcessors() : pool.getParallelism();
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        IntStream.range(0, Math.min(threads, count)).parallel().forEach(thread -> {
            try {
                IntConsumer worker = workers.get();
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    progress.report((double) i / count);
                    worker.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        });
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
    }
}

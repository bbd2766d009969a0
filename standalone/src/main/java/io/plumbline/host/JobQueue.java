package io.plumbline.host;

import io.plumbline.job.Text;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs in the order of their coming. A job uses all cores, so two run at most, and only if their memory is likely to fit. One that
 * runs out of memory beside another is run again alone. Thread-safe.
 */
public final class JobQueue implements Closeable {

    private static final int AT_ONCE = 2;
    static final long MEMORY = Runtime.getRuntime().maxMemory() / 2;
    private static final long LEAST_DISK = 64 << 20;

    /** A job that waits or runs. */
    private final class Task extends NullProgressListener {
        private final Work runner;
        private final CompletableFuture<Job> done = new CompletableFuture<>();
        private volatile Job job;
        private volatile @Nullable Refusal stopped;
        private long memory;

        Task(Job job, Work runner) {
            this.job = job;
            this.runner = runner;
            memory = Math.min(MEMORY, runner.memory());
        }

        @Override
        public void progress(float percent) {
            show((int) percent, job.message());
        }

        @Override
        public void setTask(InternationalString stage) {
            show(job.percent(), stage.toString());
        }

        @Override
        public boolean isCanceled() {
            return stopped != null;
        }

        private void show(int percent, String stage) {
            synchronized (JobQueue.this) {
                job = job.running(Math.min(99, percent), stage);
                if (!done.isDone()) {
                    store.show(job);
                }
            }
        }
    }

    private final HostSettings settings;
    private final JobStore store;
    private final Fetcher fetcher;
    private final Consumer<String> log;
    private final Future<?> patrol;
    private final Deque<Task> waiting = new ArrayDeque<>();
    private final List<Task> running = new ArrayList<>();
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(AT_ONCE + 1, work -> {
        Thread thread = new Thread(work, "plumbline-job");
        thread.setDaemon(true);
        return thread;
    });

    /** The log gets a line for each job that ends. */
    public JobQueue(HostSettings settings, JobStore store, Consumer<String> log) {
        this.settings = settings;
        this.store = store;
        this.log = log;
        fetcher = new Fetcher(settings, Pace.USUAL);
        patrol = threads.scheduleWithFixedDelay(
                () -> {
                    try {
                        patrol();
                    } catch (OutOfMemoryError e) {
                        // A task that throws is never run again.
                        log.accept("A job took all memory for a moment.");
                    }
                },
                0,
                200,
                TimeUnit.MILLISECONDS);
    }

    /** A job that was admitted, and its end. */
    public record Ticket(Job job, CompletableFuture<Job> done) {}

    /**
     * Admits a job, or refuses it as busy.
     *
     * @param base the host's own URL
     */
    public Ticket submit(Order order, boolean raw, String base) throws IOException {
        return admit(
                Job.accepted(order, raw),
                folder -> new JobRunner(order, folder, new DataFolder(settings.data()), fetcher, base));
    }

    /** The work is made from the folder for its files. */
    Ticket admit(Job job, IOFunction<Path, Work> work) throws IOException {
        checkRoom();
        if (store.freeBytes() < LEAST_DISK) {
            throw Refusal.busy("its disk is full");
        }
        if (store.storedBytes() >= settings.storeBytes()) {
            throw Refusal.busy("it keeps as many results as it may, until some expire or are dismissed");
        }
        try {
            Task task = new Task(job, work.apply(store.work(job.id())));
            store.save(job);
            synchronized (this) {
                checkRoom();
                waiting.add(task);
                dispatch();
            }
            return new Ticket(job, task.done);
        } catch (IOException | RuntimeException e) {
            store.remove(job.id());
            throw e;
        }
    }

    private synchronized void checkRoom() {
        if (waiting.size() >= settings.queue()) {
            throw Refusal.busy("its queue is full, with " + Text.count(waiting.size(), "job"));
        }
    }

    private synchronized void dispatch() {
        while (!waiting.isEmpty()
                && running.size() < AT_ONCE
                && running.stream().mapToLong(task -> task.memory).sum() + waiting.getFirst().memory <= MEMORY
                && !threads.isShutdown()) {
            Task task = waiting.removeFirst();
            running.add(task);
            task.show(0, "");
            threads.execute(() -> run(task));
        }
    }

    private void run(Task task) {
        Job job = task.job;
        try {
            List<Order.Wanted> made = task.runner.run(job.outputs(), output -> store.file(job, output), task);
            finish(task, task.job.succeeded(made));
        } catch (IOException | RuntimeException | Error e) {
            Refusal stopped = task.stopped;
            synchronized (this) {
                if (e instanceof OutOfMemoryError && task.memory < MEMORY && stopped == null) {
                    task.memory = MEMORY;
                    running.remove(task);
                    waiting.addFirst(task);
                    dispatch();
                    return;
                }
            }
            finish(task, task.job.ended(Job.State.FAILED, stopped == null ? Refusal.of(e) : stopped));
        }
        synchronized (this) {
            running.remove(task);
            if (task.done.join().state() == Job.State.DISMISSED) {
                store.remove(job.id());
            }
            dispatch();
        }
    }

    /** Only the first end of a job counts. */
    private synchronized void finish(Task task, Job ended) {
        if (task.done.isDone()) {
            return;
        }
        Job job = ended;
        try {
            if (job.state() == Job.State.DISMISSED) {
                store.remove(job.id());
            } else {
                store.save(job);
            }
        } catch (IOException e) {
            job = job.ended(Job.State.FAILED, Refusal.of(e));
            store.show(job);
        }
        Job.Times times = job.times();
        log.accept(Instant.ofEpochMilli(times.finished()) + " " + job.id() + " " + job.process() + " "
                + job.state().name().toLowerCase(Locale.ROOT) + " in "
                + Text.number(times.started() == 0 ? 0 : (times.finished() - times.started()) / 1000.0, 3) + " s"
                + (job.state() == Job.State.FAILED ? ": " + job.message() : ""));
        task.done.complete(job);
    }

    /** Cancels a job or removes its results, and returns how it ended. */
    public synchronized Job dismiss(String id) {
        Refusal why = new Refusal(410, Refusal.OTHER, "", "The job was dismissed.");
        Job job = store.get(id).ended(Job.State.DISMISSED, why);
        Stream.concat(running.stream(), waiting.stream())
                .filter(task -> task.job.id().equals(id))
                .findFirst()
                .ifPresent(task -> {
                    task.stopped = why;
                    waiting.remove(task);
                    finish(task, job);
                });
        store.remove(id);
        dispatch();
        return job;
    }

    private synchronized void patrol() {
        running.stream()
                .filter(task -> task.stopped == null
                        && System.currentTimeMillis() - task.job.times().started()
                                > settings.runTime().toMillis())
                .forEach(task -> task.stopped = new Refusal(
                        400,
                        "ExcessiveProcessingTime",
                        "",
                        "A job may run for " + Text.number(settings.runTime().toMillis() / 1000.0)
                                + " s here; send a smaller one, or use the command line."));
        store.expire();
    }

    /** How many jobs hold cores, and how many wait. */
    public synchronized Map<String, Integer> load() {
        return new TreeMap<>(Map.of("running", running.size(), "waiting", waiting.size()));
    }

    @Override
    public synchronized void close() {
        patrol.cancel(false);
        threads.shutdown();
        Stream.concat(running.stream(), waiting.stream()).forEach(task -> {
            task.stopped = JobStore.stopped();
            finish(task, task.job.ended(Job.State.FAILED, JobStore.stopped()));
        });
    }
}

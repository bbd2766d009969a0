package io.plumbline.host;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A folder with one for each job, which holds job.json and the outputs. A job is written before it is shown as finished. Thread-safe. */
public final class JobStore implements Closeable {

    private static final String RECORD = "job.json";
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final Path folder;
    private final boolean temporary;
    private final Duration kept;
    private final FileChannel lock;
    private final Object answering = new Object();
    private final Map<String, Job> jobs = new ConcurrentHashMap<>();
    private final Map<String, Long> sizes = new ConcurrentHashMap<>();

    /** Takes over the jobs that the folder has. Those that had not finished have failed. */
    public JobStore(Optional<Path> given, Duration kept) throws IOException {
        this.kept = kept;
        temporary = given.isEmpty();
        folder =
                given.isPresent() ? Files.createDirectories(given.get()) : Files.createTempDirectory("plumbline-jobs-");
        lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!takeLock()) {
            lock.close();
            throw new BadInputException(
                    "Another server keeps its jobs in " + folder + "; stop it, or choose a folder with --jobs.");
        }
        try (Stream<Path> listed = Files.list(folder)) {
            for (Path own : listed.filter(
                            path -> path.getFileName().toString().matches("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"))
                    .toList()) {
                load(own);
            }
        }
        expire();
    }

    static Refusal stopped() {
        return new Refusal(500, Refusal.OTHER, "", "The server stopped before this job was done; run it again.");
    }

    private boolean takeLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private void load(Path own) throws IOException {
        if (!Files.exists(own.resolve(RECORD))) {
            // A crash can leave a job's files without its record. Anything else is somebody else's.
            String[] names = own.toFile().list();
            if (names != null
                    && names.length > 0
                    && Arrays.stream(names).allMatch(name -> name.matches("work|job\\.new|\\w+\\.out"))) {
                FileUtils.deleteQuietly(own.toFile());
            }
            return;
        }
        Job job;
        try {
            job = JSON.readValue(own.resolve(RECORD).toFile(), Job.class);
        } catch (JacksonException e) {
            job = null;
        }
        if (job == null
                || job.formatVersion() != Job.FORMAT_VERSION
                || Stream.of(job.process(), job.state(), job.message(), job.times(), job.outputs())
                        .anyMatch(Objects::isNull)
                || !own.getFileName().toString().equals(job.id())) {
            Logger.getLogger(JobStore.class.getName())
                    .warning(own + " is damaged or from a later release, and is left alone.");
        } else if (job.isFinished()) {
            show(job);
        } else {
            save(job.ended(Job.State.FAILED, stopped()));
        }
    }

    /** For the files of a job while it runs. */
    Path work(String id) {
        return folder.resolve(id).resolve("work");
    }

    Path file(Job job, Order.Wanted output) {
        return folder.resolve(job.id()).resolve(output.output() + ".out");
    }

    long freeBytes() throws IOException {
        return Files.getFileStore(folder).getUsableSpace();
    }

    /** The size of all outputs that are kept. */
    long storedBytes() {
        return sizes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Shows a job's progress, which is not worth keeping. */
    void show(Job job) {
        if (job.state() == Job.State.SUCCESSFUL) {
            sizes.put(
                    job.id(),
                    job.outputs().stream()
                            .mapToLong(output -> file(job, output).toFile().length())
                            .sum());
        }
        jobs.put(job.id(), job);
    }

    /** Writes it through to the disk, outputs first. It is shown even if that fails. */
    void save(Job job) throws IOException {
        try {
            Path own = Files.createDirectories(folder.resolve(job.id()));
            Path draft = Files.write(own.resolve("job.new"), JSON.writeValueAsBytes(job));
            for (Path file : Stream.concat(
                            job.state() == Job.State.SUCCESSFUL
                                    ? job.outputs().stream().map(output -> file(job, output))
                                    : Stream.empty(),
                            Stream.of(draft))
                    .toList()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
            Files.move(draft, own.resolve(RECORD), StandardCopyOption.ATOMIC_MOVE);
            if (job.isFinished()) {
                FileUtils.deleteQuietly(work(job.id()).toFile());
            }
        } finally {
            show(job);
        }
    }

    /** A refusal if there is none. */
    public Job get(String id) {
        return Optional.ofNullable(jobs.get(id))
                .filter(job -> !isExpired(job))
                .orElseThrow(() -> new Refusal(
                        404,
                        "NoSuchJob",
                        "executionId",
                        "There is no such job; results are kept for " + Text.number(kept.toSeconds() / 3600.0, 3)
                                + " hours unless they are dismissed, so run it again."));
    }

    /** A refusal unless it has finished. */
    public Job finished(String id) {
        Job job = get(id);
        if (!job.isFinished()) {
            throw new Refusal(
                    404,
                    "ResultNotReady",
                    "executionId",
                    "The job has not finished; ask again when its status says so.");
        }
        return job;
    }

    /** An output of a job that has finished, or the refusal that it ended in. */
    public Reply reply(Job job, String name) {
        job.refusal().ifPresent(refusal -> {
            throw refusal;
        });
        return job.outputs().stream()
                .filter(output -> output.output().equals(name))
                .findFirst()
                .map(output -> Reply.of(output.mimeType(), file(job, output)))
                .orElseThrow(() -> new Refusal(
                        404,
                        "InvalidParameterValue",
                        "outputId",
                        "The job has no output " + Text.quote(name) + "; it has "
                                + Text.list(job.outputs().stream()
                                        .map(Order.Wanted::output)
                                        .toList()) + "."));
    }

    private Stream<Order.Wanted> inline(Job job) {
        return job.outputs().stream().filter(output -> job.state() == Job.State.SUCCESSFUL && !output.byReference());
    }

    /** The size of the outputs that were not asked for by reference. */
    public long inlineBytes(Job job) {
        return inline(job)
                .mapToLong(output -> file(job, output).toFile().length())
                .sum();
    }

    /** Makes an answer of those outputs, if they are within so many bytes. That takes several times their size, so answers take turns. */
    public Reply answer(Job job, int most, Function<Map<Order.Wanted, byte[]>, Reply> answer) throws IOException {
        if (inlineBytes(job) > most) {
            throw Refusal.tooLarge(
                    "The outputs within an answer",
                    most,
                    "ask for them by reference, or fetch each from /jobs/" + job.id() + "/results/NAME");
        }
        synchronized (answering) {
            Map<Order.Wanted, byte[]> contents = new HashMap<>();
            for (Order.Wanted output : inline(job).toList()) {
                contents.put(output, Files.readAllBytes(file(job, output)));
            }
            return answer.apply(contents).spooled();
        }
    }

    /** The newest first. */
    public List<Job> all() {
        return jobs.values().stream()
                .filter(job -> !isExpired(job))
                .sorted(Comparator.<Job>comparingLong(job -> -job.times().created())
                        .thenComparing(Job::id))
                .toList();
    }

    /** Of a job that has finished. */
    public Instant expiry(Job job) {
        return Instant.ofEpochMilli(job.times().finished()).plus(kept);
    }

    private boolean isExpired(Job job) {
        return job.isFinished() && expiry(job).isBefore(Instant.now());
    }

    void expire() {
        jobs.values().stream().filter(this::isExpired).forEach(job -> remove(job.id()));
    }

    void remove(String id) {
        jobs.remove(id);
        sizes.remove(id);
        FileUtils.deleteQuietly(folder.resolve(id).resolve(RECORD).toFile());
        FileUtils.deleteQuietly(folder.resolve(id).toFile());
    }

    @Override
    public void close() throws IOException {
        lock.close();
        if (temporary) {
            FileUtils.deleteQuietly(folder.toFile());
        }
    }
}

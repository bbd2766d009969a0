package io.plumbline.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.catalog.FileOption;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.cli.Hosts;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.format.Format;
import io.plumbline.format.Loader;
import io.plumbline.format.common.Cancellation;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.support.TestFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Admission, with work that does what the test says. */
@Tag("capped")
class JobQueueTest {
    @TempDir
    private Path folder;

    private JobStore store;
    private JobQueue queue;

    private record Planned(long memory, Runnable task) implements Work {
        @Override
        public List<Order.Wanted> run(
                List<Order.Wanted> wanted, Function<Order.Wanted, Path> target, ProgressListener listener)
                throws IOException {
            task.run();
            Order.Wanted made = new Order.Wanted("result", "text/csv", true);
            Files.write(target.apply(made), new byte[400_000]);
            return List.of(made);
        }
    }

    @org.junit.jupiter.api.BeforeEach
    void start() throws IOException {
        HostSettings settings = Hosts.settings("--max-store 1");
        store = new JobStore(Optional.of(folder.resolve("jobs")), settings.kept());
        queue = new JobQueue(settings, store, line -> {});
    }

    @org.junit.jupiter.api.AfterEach
    void stop() throws IOException {
        queue.close();
        store.close();
    }

    private CompletableFuture<Job> submit(double shareOfMemory, Runnable task) throws IOException {
        return queue.admit(
                        Job.accepted(new Order(ProcessEntry.all().get(0)), false),
                        own -> new Planned((long) (shareOfMemory * JobQueue.MEMORY), task))
                .done();
    }

    @Test
    void aJobWaitsUntilItsMemoryIsFreeAndIsNotOvertaken() throws Exception {
        CompletableFuture<Void> go = new CompletableFuture<>();
        List<CompletableFuture<Job>> jobs =
                List.of(submit(0.6, go::join), submit(0.6, go::join), submit(0.1, go::join));
        assertThat(queue.load()).isEqualTo(Map.of("running", 1, "waiting", 2));
        go.complete(null);
        assertThat(jobs).allMatch(job -> job.join().state() == Job.State.SUCCESSFUL);
    }

    @Test
    void aJobThatRunsOutOfMemoryIsRunOnceMoreAlone() throws Exception {
        CompletableFuture<Void> go = new CompletableFuture<>();
        List<Integer> company = new CopyOnWriteArrayList<>();
        submit(0.1, go::join);
        CompletableFuture<Job> hungry = submit(0.1, () -> {
            company.add(queue.load().get("running"));
            if (company.size() == 1) {
                throw new OutOfMemoryError();
            }
        });
        Hosts.await(queue::load, load -> load.get("waiting") == 1);
        go.complete(null);
        assertThat(hungry.join().state()).isEqualTo(Job.State.SUCCESSFUL);
        assertThat(company).containsExactly(2, 1);
        assertThat(submit(0.1, () -> {
                            throw new OutOfMemoryError();
                        })
                        .join()
                        .message())
                .contains("ran out of memory");
    }

    @Test
    void aFullStoreRefusesJobsAndDropsNoResult() throws Exception {
        for (int i = 0; i < 3; i++) {
            submit(0.1, () -> {}).join();
        }
        stop();
        start();
        assertThatThrownBy(() -> submit(0.1, () -> {})).hasMessageContaining("as many results as it may");
        assertThat(store.all()).hasSize(3);
        queue.dismiss(store.all().get(0).id());
        assertThat(submit(0.1, () -> {}).join().state()).isEqualTo(Job.State.SUCCESSFUL);
    }

    @Test
    void aCancelEndsTheReadingOfAFile() throws Exception {
        Path tiff = folder.resolve("dem.tif");
        ReadOptions options = FileOption.read("dem", Map.of());
        Format.GEOTIFF.write(
                new Loader(false).read(List.of(TestFiles.of("dem.asc")), GridCoverage2D.class, options), tiff);
        for (Path file : List.of(TestFiles.of("dem.asc"), tiff)) {
            AtomicInteger checks = new AtomicInteger();
            assertThatThrownBy(() -> Cancellation.watching(
                            () -> checks.incrementAndGet() > 3,
                            () -> Coverages.values(
                                    (GridCoverage2D)
                                            new Loader(false).read(List.of(file), GridCoverage2D.class, options),
                                    0,
                                    "dem")))
                    .isInstanceOf(CancellationException.class);
        }
    }

    @Test
    void foldersThatAreNoJobsAreLeftAlone() throws Exception {
        Path foreign = Files.createDirectories(folder.resolve("jobs/" + UUID.randomUUID()))
                .resolve("survey.csv");
        Path cut = Files.createDirectories(folder.resolve("jobs/" + UUID.randomUUID() + "/work"));
        Path damaged = Files.createDirectories(folder.resolve("jobs/" + UUID.randomUUID()));
        Files.writeString(foreign, "1");
        Files.writeString(
                damaged.resolve("job.json"), "{\"formatVersion\": 1, \"id\": \"" + damaged.getFileName() + "\"}");
        stop();
        start();
        assertThat(List.of(foreign, damaged)).allMatch(Files::exists);
        assertThat(cut).doesNotExist();
        assertThat(store.all()).isEmpty();
    }

    @Test
    void aSourceThatStallsIsGivenUp() throws Exception {
        try (java.net.ServerSocket silent =
                new java.net.ServerSocket(0, 1, java.net.InetAddress.getByName("127.0.0.1"))) {
            AtomicInteger seconds = new AtomicInteger();
            Fetcher fetcher = new Fetcher(Hosts.settings(""), new Pace(() -> seconds.addAndGet(10)));
            assertThatThrownBy(() -> fetcher.fetch(
                            "dem",
                            URI.create("http://127.0.0.1:" + silent.getLocalPort() + "/"),
                            Optional.empty(),
                            folder.resolve("dem"),
                            () -> false))
                    .hasMessageContaining("stalls");
        }
    }

    @Test
    void aJobOfFormatVersionOneOpens() throws Exception {
        String id = "0f8fad5b-d9cb-469f-a165-70867728950e";
        Path own = Files.createDirectories(folder.resolve("jobs").resolve(id));
        Files.writeString(own.resolve("result.out"), "spacing");
        Files.writeString(own.resolve("job.json"), """
{"formatVersion": 1, "id": "%s", "process": "geoid:DemAccuracy", "state": "SUCCESSFUL", "percent": 100, "message": "", "failure": null,
"times": {"created": 1, "started": 2, "finished": %d}, "raw": false, "outputs": [{"output": "result", "mimeType": "text/csv", "byReference": true}]}
""".formatted(id, System.currentTimeMillis()));
        stop();
        start();
        try (InputStream body = store.reply(store.finished(id), "result").body()) {
            assertThat(body).hasContent("spacing");
        }
    }
}

package io.plumbline.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.cli.Hosts;
import io.plumbline.testing.Needs;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged host in a JVM of its own, with a small heap. */
class HostIT {

    @TempDir
    private Path folder;

    private record Running(Process process, Client client, Path log) implements AutoCloseable {
        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    private Running start() throws Exception {
        Path log = Files.createTempFile(folder, "", ".log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx320m",
                        "-Dplumbline.root=" + Needs.root(),
                        "-jar",
                        Needs.root().resolve("standalone/target/plumbline.jar").toString(),
                        "serve",
                        "--port",
                        "0",
                        "--jobs",
                        folder.resolve("jobs").toString(),
                        "--max-queue",
                        "8",
                        "--max-cells",
                        "20000000",
                        "--max-points",
                        "100")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        String said = Hosts.await(() -> Files.readString(log), text -> text.contains("Ctrl-C") || !process.isAlive());
        return new Running(process, new Client(URI.create(said.replaceFirst("(?s).*?(http://[\\d.:]+).*", "$1"))), log);
    }

    @Test
    void aCrowdGetsRightAnswersOrBusyAndLimitsHold() throws Exception {
        try (Running host = start()) {
            Client client = host.client;
            IntFunction<String> fit = k -> Client.FIT.replace("'kernel'", "'smoothing': " + k + ", 'kernel'");
            List<JsonNode> expected = new ArrayList<>();
            for (int k = 0; k < 3; k++) {
                expected.add(Client.json(client.run("CorrectionSurface", fit.apply(k))));
            }
            AtomicInteger busy = new AtomicInteger();
            List<Callable<Boolean>> requests = IntStream.range(0, 200)
                    .<Callable<Boolean>>mapToObj(i -> () -> {
                        HttpResponse<String> response = Hosts.await(
                                () -> switch (i % 5) {
                                    case 0 -> client.run("CorrectionSurface", fit.apply(i % 3));
                                    case 1 ->
                                        client.run("CorrectionSurface", fit.apply(i % 3), "Prefer", "respond-async");
                                    case 2 ->
                                        client.send(
                                                "GET",
                                                "/wps?service=WPS&request=Execute&identifier=geoid:CorrectionSurface&RawDataOutput=report&DataInputs=points=benchmarks.csv;kernel=LINEAR;cellSize=0.01;smoothing="
                                                        + i % 3,
                                                "");
                                    case 3 -> client.run("CorrectionSurface", fit.apply(-1));
                                    default -> client.send("GET", "/processes/geoid:ComputeGeoid", "");
                                },
                                answer -> !(answer.statusCode() == 503
                                        && answer.body().contains("is busy")
                                        && busy.incrementAndGet() > 0));
                        return switch (i % 5) {
                            case 0 -> Client.json(response).equals(expected.get(i % 3));
                            case 1 ->
                                client.get(client.await(
                                                        "/jobs/"
                                                                + Client.json(response)
                                                                        .get("jobID")
                                                                        .asText(),
                                                        "successful")
                                                .at("/links/1/href")
                                                .asText())
                                        .equals(expected.get(i % 3));
                            case 2 ->
                                Client.json(response).equals(expected.get(i % 3).at("/report/value"));
                            case 3 ->
                                response.statusCode() == 400 && response.body().contains("`smoothing` is -1");
                            default ->
                                Client.json(response)
                                                .at("/inputs/dem/minOccurs")
                                                .asInt()
                                        == 1;
                        };
                    })
                    .toList();
            ExecutorService crowd = Executors.newFixedThreadPool(20);
            for (Future<Boolean> answer : crowd.invokeAll(requests)) {
                assertThat(answer.get()).isTrue();
            }
            crowd.shutdown();
            System.out.println("## Busy: " + busy + " times, and each was asked again");
            assertThat(Files.readAllLines(host.log)).hasSize(1 + 3 + 160);
            assertThat(client.run("CorrectionSurface", Client.FIT.replace("0.01", "1e-6"))
                            .body())
                    .contains("limit here is 20000000");
            assertThat(client.run("CorrectionSurface", Client.FIT.replace("0.01", "6e-5"))
                            .body())
                    .contains("MiB that Java may use");
            assertThat(client.run("GravityAnomalies", "{'inputs': {'stations': {'href': 'gravity.csv'}}}")
                            .body())
                    .contains("limit here is 100");
            assertThat(client.run("CorrectionSurface", "{'inputs': {'points': '" + "1,2,3\\n".repeat(1_200_000) + "'}}")
                            .statusCode())
                    .isIn(400, 500);
            assertThat(Client.json(client.run("CorrectionSurface", fit.apply(0))))
                    .isEqualTo(expected.get(0));
        }
    }

    @Test
    void aKillLosesNoFinishedResult() throws Exception {
        String done;
        String cut;
        JsonNode results;
        try (Running host = start()) {
            done = host.client.start("CorrectionSurface", Client.FIT);
            host.client.await(done, "successful");
            results = host.client.get(done + "/results");
            cut = host.client.start("TerrainCorrectionGrid", Client.LONG);
            host.client.await(cut, "running");
        }
        try (Running host = start()) {
            assertThat(host.client.get(done + "/results")).isEqualTo(results);
            assertThat(host.client.get(cut).toString()).contains("failed", "The server stopped");
            assertThat(host.client
                            .send(
                                    "GET",
                                    "/wps?service=WPS&request=GetExecutionStatus&executionId=" + cut.substring(6),
                                    "")
                            .body())
                    .contains("ProcessFailed");
        }
    }
}

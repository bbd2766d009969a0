package io.plumbline.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.cli.Hosts;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The routes of OGC API - Processes, and the life of jobs. */
@Tag("capped")
class OgcApiTest {

    @Test
    void everyDocumentedRouteAnswersAndResultsComeInEveryForm() throws Exception {
        try (Host host = Hosts.start("")) {
            Client client = new Client(host.base());
            String job = client.start("CorrectionSurface", Client.FIT);
            assertThat(client.await(job, "successful").has("expires")).isTrue();
            for (Map.Entry<String, JsonNode> route :
                    client.get("/api").get("paths").properties()) {
                String path = route.getKey()
                        .replace("/jobs/{jobID}", job)
                        .replace("{processID}", "geoid:ComputeGeoid")
                        .replace("{outputID}", "result");
                assertThat(client.send("GET", path, "").statusCode())
                        .as(path)
                        .isEqualTo(route.getValue().has("get") ? 200 : 405);
            }
            assertThat(client.get("/processes").get("processes")).hasSameSizeAs(ProcessEntry.all());
            assertThat(client.get("/processes?limit=2").at("/links/1/href").asText())
                    .endsWith("/processes?limit=2&offset=2");
            assertThat(client.get("/processes/geoid:TerrainCorrection")
                            .at("/inputs/density/schema/default")
                            .asDouble())
                    .isEqualTo(2670);
            JsonNode results = client.get(job + "/results");
            assertThat(results.at("/points/value/features")).hasSize(42);
            assertThat(Base64.getDecoder().decode(results.at("/result/value").asText()))
                    .isEqualTo(client.send("GET", job + "/results/result", "")
                            .body()
                            .getBytes(StandardCharsets.ISO_8859_1));
            String inline =
                    "{'inputs': {'kernel': 'LINEAR', 'valueAttribute': 'residual', 'area': {'bbox': [10.8, 46.8, 10.9, 46.9]}, 'points': {'mediaType': 'application/geo+json', 'value': "
                            + results.at("/points/value") + "}}, 'outputs': ";
            assertThat(Client.json(client.run("CorrectionSurface", inline + "{'report': {}}}"))
                            .get("looRms")
                            .asDouble())
                    .isCloseTo(results.at("/report/value/looRms").asDouble(), within(1e-5));
            assertThat(client.run("CorrectionSurface", inline + "{'result': {'transmissionMode': 'reference'}}}")
                            .headers()
                            .firstValue("Link")
                            .orElseThrow())
                    .contains("/results/result>");
            assertThat(client.run(
                                    "CorrectionSurface",
                                    inline
                                            + "{'result': {'transmissionMode': 'reference'}, 'points': {'format': {'mediaType': 'text/csv'}}}}")
                            .body())
                    .contains("Content-ID: <points>", "Content-Location: ", "B26,");
            assertThat(client.get(
                                    "/jobs?status=successful&processID=geoid:CorrectionSurface&datetime=2020-01-01T00:00:00Z/..")
                            .get("jobs"))
                    .hasSize(4);
            assertThat(client.get("/jobs?status=failed,running").get("jobs")).isEmpty();
            assertThat(Client.json(client.send("DELETE", job, "")).get("status").asText())
                    .isEqualTo("dismissed");
            assertThat(client.get(job).get("type").asText()).endsWith("no-such-job");
        }
    }

    @Test
    void mistakesAreNamed() throws Exception {
        try (Host host = Hosts.start("")) {
            Client client = new Client(host.base());
            assertThat(client.run("Nothing", "{}").body()).contains("no-such-process");
            Map<String, String> mistakes = Map.of(
                    "",
                    "JSON object",
                    "{",
                    "must be JSON",
                    "{}",
                    "`points` is missing",
                    "{'inputs': {'kernal': 1}}",
                    "kernelWidth",
                    Client.FIT.replace("0.01", "null"),
                    "is null",
                    Client.FIT.replace("0.01", "-1"),
                    "`cellSize` is -1",
                    Client.FIT.replace("0.01", "{'href': 'dem.asc'}"),
                    "no reference",
                    Client.FIT.replace("document", "both"),
                    "raw or document",
                    "[".repeat(99) + "]".repeat(99),
                    "nest no deeper");
            for (Map.Entry<String, String> mistake : mistakes.entrySet()) {
                HttpResponse<String> response = client.run("CorrectionSurface", mistake.getKey());
                assertThat(response.statusCode()
                                + Client.json(response).get("detail").asText())
                        .startsWith("400")
                        .contains(mistake.getValue());
            }
        }
    }

    @Test
    void theQueueIsBoundedAndDismissFreesItsCores() throws Exception {
        try (Host host = Hosts.start("--max-queue 2")) {
            Client client = new Client(host.base());
            List<String> slow = new ArrayList<>();
            while (client.get("/health").get("waiting").asInt() == 0) {
                slow.add(client.start("TerrainCorrectionGrid", Client.LONG));
            }
            String quick = client.start("CorrectionSurface", Client.FIT);
            assertThat(client.get(quick).get("status").asText()).isEqualTo("accepted");
            assertThat(client.get(slow.get(0) + "/results").get("type").asText())
                    .endsWith("result-not-ready");
            assertThat(client.run("CorrectionSurface", Client.FIT).statusCode()).isEqualTo(503);
            for (String job : slow) {
                client.send("DELETE", job, "");
            }
            client.await(quick, "successful");
            Hosts.await(() -> client.get("/health"), load -> load.get("running").asInt() == 0);
            assertThat(client.get("/jobs").get("jobs")).hasSize(1);
        }
    }

    @Test
    void jobsEndAtTheirTimeAndResultsAtTheirs(@TempDir Path folder) throws Exception {
        try (Host host = Hosts.start("--max-seconds 0.3 --keep 0.0003 --jobs " + folder)) {
            Client client = new Client(host.base());
            assertThat(client.run("TerrainCorrectionGrid", Client.LONG).body()).contains("may run for 0.3 s");
            assertThatThrownBy(() -> Hosts.start("--jobs " + folder)).hasMessageContaining("Another server");
            Hosts.await(() -> List.of(folder.toFile().list()), List.of("lock")::equals);
        }
    }

    @Test
    void httpIsSpokenAsClientsExpect() throws Exception {
        try (Host host = Hosts.start("")) {
            Client client = new Client(host.base());
            assertThat(client.send("HEAD", "/processes", "").statusCode()).isEqualTo(200);
            assertThat(client.send("POST", "/jobs", "").headers().firstValue("Allow"))
                    .contains("GET");
            assertThat(client.send("GET", "/", "", "Accept", "application/json, text/html;q=0.1")
                            .body())
                    .startsWith("{");
            assertThat(client.send("GET", "/?f=json", "", "Accept", "text/html").body())
                    .startsWith("{");
            assertThat(client.send("GET", "/", "", "Accept", "text/html,*/*;q=0.8")
                            .body())
                    .containsIgnoringCase("<html");
            String raw =
                    "{'inputs': {'points': {'href': 'benchmarks.csv'}, 'kernel': 'LINEAR', 'area': {'bbox': [10.8, 46.8, 0, 10.9, 46.9, 9], 'crs': 'CRS84h'}}, 'outputs': {'points': {'format': {'mediaType': 'text/csv'}}}}";
            java.net.http.HttpHeaders headers =
                    client.run("CorrectionSurface", raw).headers();
            assertThat(headers.firstValue("Content-Type")).contains("text/csv; charset=utf-8");
            assertThat(headers.firstValue("Link").orElseThrow()).matches("<.*/jobs/.*>; rel=.monitor.");
            assertThat(client.run("CorrectionSurface", raw + "}").body()).contains("must be JSON");
            assertThat(client.run("CorrectionSurface", raw.replace("'format'", "'transmissionMode': 'ref', 'format'"))
                            .body())
                    .contains("value or reference");
            client.run("CorrectionSurface", raw);
            assertThat(client.get("/jobs?processID=geoid:CorrectionSurface&limit=1")
                            .at("/links/1/href")
                            .asText())
                    .contains("processID=", "offset=1");
        }
    }

    @Test
    void aCrowdReadsALargeAnswerAndAPollerLearnsOfOneThatIsTooLarge() throws Exception {
        try (Host host = Hosts.start("--max-request 8")) {
            Client client = new Client(host.base());
            String job = client.start(
                    "ConvertHeights",
                    "{'inputs': {'geoid': {'href': 'geoid.xyz'}, 'geoidCrs': 'EPSG:4326', 'points': 'lat,lon,ellipsoidal_height\\n"
                            + "46.85,10.85,1000\\n".repeat(35_000) + "'}, 'response': 'document'}");
            Hosts.await(() -> client.get(job), own -> own.has("finished"));
            ExecutorService crowd = Executors.newFixedThreadPool(8);
            for (Future<Integer> status :
                    crowd.invokeAll(Collections.<Callable<Integer>>nCopies(8, () -> client.status(job + "/results")))) {
                assertThat(status.get()).as(client.get(job).toString()).isEqualTo(200);
            }
            crowd.shutdown();
        }
        try (Host host = Hosts.start("--max-request 0.01")) {
            Client client = new Client(host.base());
            String job = client.start("CorrectionSurface", Client.FIT);
            client.await(job, "successful");
            assertThat(client.send(
                                    "GET",
                                    "/wps?service=WPS&request=GetExecutionStatus&executionId=" + job.substring(6),
                                    "")
                            .body())
                    .contains("ProcessSucceeded", "wps:Reference");
        }
    }
}

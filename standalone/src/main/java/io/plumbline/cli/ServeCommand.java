package io.plumbline.cli;

import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.host.HostSettings;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Limits;
import io.plumbline.job.Text;
import io.plumbline.server.Host;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Serves the processes until the program is stopped. */
final class ServeCommand implements Command {

    private static final String TOKEN = "PLUMBLINE_TOKEN";
    private static final int SHORTEST_TOKEN = 16;

    /** In MiB. Parsing a request takes several times its size. */
    private static final long USUAL_REQUEST =
            Math.max(1, Math.min(256, Runtime.getRuntime().maxMemory() >> 25));

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public void describe(CommandSpec spec) {
        spec.usageMessage()
                .description(
                        "Serves the processes as a web page, over WPS 1.0.0 at /wps and OGC API - Processes at /processes.");
        Stream.of(
                        "--port N The port; 0 takes any free one. Default: 8080.",
                        "--data DIR The rasters, tables and gravity models that requests can name. Default: test-data.",
                        "--jobs DIR Where jobs and results are kept. Default: plumbline/jobs-PORT in your state folder.",
                        "--keep HOURS How long results are kept. Default: 24.",
                        "--address ADDRESS Where to listen. Any but loopback needs a token in " + TOKEN
                                + ", or --no-token. Default: 127.0.0.1.",
                        "--url URL The address that clients use, if there is a proxy in between.",
                        "--allow-host NAME A name under which the server answers, besides localhost and addresses.",
                        "--allow-origin URL The origin of web pages that may call it, such as https://portal.example.",
                        "--allow-source HOST A host, or host:port, from which it fetches inputs.",
                        "--max-request MIB The size of a request, a fetched input, or the outputs in one answer. Default: a 32nd of the heap, up to 256.",
                        "--max-store MIB The size of the results that are kept, beyond which new jobs are refused. Default: 10240.",
                        "--max-seconds N How long a job may run. Default: 3600.",
                        "--max-queue N How many jobs may wait. Default: 32.",
                        "--max-cells N The cells of one raster. Default: " + Limits.USUAL_CELLS + ".",
                        "--max-points N The rows of one table. Default: " + Limits.USUAL_POINTS + ".")
                .map(line -> line.split(" ", 3))
                .forEach(option -> spec.addOption(
                        Options.valued(option[0], option[1], option[2]).build()));
        spec.addOption(OptionSpec.builder("--no-token")
                .description("Lets anyone who reaches the address run jobs.")
                .build());
    }

    @Override
    public void run(ParseResult arguments, Terminal terminal) throws IOException {
        Map<String, List<String>> options = Options.given(arguments);
        HostSettings settings = settings(options, Optional.ofNullable(System.getenv(TOKEN)));
        Map.of("--max-cells", Limits.CELLS, "--max-points", Limits.POINTS).forEach((option, property) -> {
            if (options.containsKey(option)) {
                System.setProperty(property, Long.toString((long) number(options, option, 0, 1, 1e15)));
            }
        });
        settings.data()
                .filter(data -> System.getProperty(ModelFiles.FOLDER) == null)
                .ifPresent(data -> System.setProperty(ModelFiles.FOLDER, data.toString()));
        try (Host host = Host.start(settings, terminal::say)) {
            terminal.say("Open "
                    + settings.publicUrl()
                            .map(url -> url.toString().replaceFirst("/$", ""))
                            .orElse(host.base().toString())
                    + "/ in a browser. WPS is at " + host.address() + ", and OGC API at /processes (Ctrl-C stops it).");
            host.join();
        } catch (java.net.BindException e) {
            throw new BadInputException(
                    "Port " + settings.port() + " of " + settings.address()
                            + " is taken or not allowed; choose another with --port or --address.",
                    e);
        }
    }

    static HostSettings settings(Map<String, List<String>> options, Optional<String> secret) {
        String address = one(options, "--address").orElse("127.0.0.1");
        Optional<String> token = secret.filter(text -> !text.isEmpty());
        Optional<URI> url = one(options, "--url")
                .map(text -> URI.create(checked(
                        "--url", text, "https?://[\\w.-]+(:\\d+)?(/[\\w./-]*)?", "https://maps.example/plumbline")));
        if (token.isPresent()
                && (options.containsKey("--no-token") || !token.get().matches("\\p{Graph}{" + SHORTEST_TOKEN + ",}"))) {
            throw new BadInputException(TOKEN + " needs at least " + SHORTEST_TOKEN
                    + " letters, digits or signs, and does not go with --no-token; set such a one, or none.");
        }
        if (token.isEmpty()
                && !options.containsKey("--no-token")
                && (url.isPresent() || !address.matches("localhost|::1|127(\\.\\d+){3}"))) {
            throw new BadInputException("Other machines could run jobs here; set a secret in " + TOKEN
                    + ", or allow that with --no-token.");
        }
        Optional<Path> data = one(options, "--data").map(Outputs::path);
        if (data.filter(folder -> !Files.isDirectory(folder)).isPresent()) {
            throw new BadInputException("--data is no folder; check its path.");
        }
        int port = (int) number(options, "--port", 8080, 0, 65535);
        Path state = Optional.ofNullable(System.getenv("XDG_STATE_HOME"))
                .filter(text -> !text.isEmpty())
                .map(Path::of)
                .orElse(Path.of(System.getProperty("user.home"), ".local", "state"));
        return new HostSettings(
                address,
                port,
                data.or(() -> Optional.of(Path.of(System.getProperty("plumbline.root", ""), "test-data"))
                        .filter(Files::isDirectory)),
                one(options, "--jobs")
                        .map(Outputs::path)
                        .or(() -> port == 0
                                ? Optional.empty()
                                : Optional.of(state.resolve("plumbline").resolve("jobs-" + port))),
                token,
                url,
                all(options, "--allow-host", "[\\w.-]+", "maps.example"),
                all(options, "--allow-origin", "https?://[\\w.-]+(:\\d+)?", "https://portal.example"),
                all(options, "--allow-source", "([\\w.-]+|\\[[0-9a-f:]+])(:\\d+)?", "data.example:8080"),
                (int) (number(options, "--max-request", (double) USUAL_REQUEST, 0.01, 1024) * (1 << 20)),
                (long) (number(options, "--max-store", 10240, 0.001, 1e9) * (1 << 20)),
                (int) number(options, "--max-queue", 32, 1, 10_000),
                Duration.ofMillis((long) (1000 * number(options, "--max-seconds", 3600, 0.1, 1e7))),
                Duration.ofMillis((long) (3.6e6 * number(options, "--keep", 24, 1e-4, 1e5))));
    }

    private static Optional<String> one(Map<String, List<String>> options, String option) {
        List<String> given = options.getOrDefault(option, List.of());
        if (given.size() > 1) {
            throw new BadInputException(option + " is given more than once; give it once.");
        }
        return given.stream().findFirst();
    }

    private static double number(
            Map<String, List<String>> options, String option, double usual, double least, double most) {
        return one(options, option)
                .map(text -> Text.parse(text).stream()
                        .filter(value -> value >= least && value <= most)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(option + " is " + Text.quote(text)
                                + "; give a number from " + Text.number(least) + " to " + Text.number(most) + ".")))
                .orElse(usual);
    }

    private static Set<String> all(Map<String, List<String>> options, String option, String form, String example) {
        return options.getOrDefault(option, List.of()).stream()
                .flatMap(text -> Arrays.stream(text.split(",")))
                .map(text -> checked(option, text.strip().toLowerCase(Locale.ROOT), form, example))
                .collect(Collectors.toSet());
    }

    private static String checked(String option, String text, String form, String example) {
        if (!text.matches(form)) {
            throw new BadInputException(option + " is " + Text.quote(text) + "; give one such as " + example + ".");
        }
        return text;
    }
}

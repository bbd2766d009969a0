package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.server.Host;
import io.plumbline.support.Programs;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands and the code that the README and the docs show, page by page. */
class DocsTest {
    /** What other tests run: the demo, the cluster and New Mexico; and what is no use of the product. */
    private static final Pattern ELSEWHERE = Pattern.compile(
            "(?s)(./plumbline demo|cluster/|spark-submit|mvn |python3 benchmarks/|java -).*|.*(egm96_to360|nmdtm|nmdfv).*");

    @TempDir
    private static Path standIns;

    @TempDir
    private Path folder;

    @BeforeAll
    static void prepare() throws IOException {
        StandIns.write(standIns);
    }

    static Stream<String> pages() {
        return Stream.concat(
                Stream.of("README.md"),
                Stream.of(Needs.root().resolve("docs").toFile().list())
                        .filter(name -> name.endsWith(".md"))
                        .sorted()
                        .map(name -> "docs/" + name));
    }

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Needs.root().resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsSucceedAndLinksLeadSomewhere(String page) throws Exception {
        Path file = Needs.root().resolve(page);
        for (Matcher link = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)").matcher(Files.readString(file));
                link.find(); ) {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
        FileUtils.copyDirectory(standIns.toFile(), folder.toFile());
        for (String block : blocks(page, "sh")) {
            if (block.startsWith("curl") || block.startsWith("echo")) {
                Needs.program(block.startsWith("curl") ? "curl" : "cct", "--version");
                assertThat(outside("sh", block.replace("curl ", "curl --noproxy 127.0.0.1 -fsS ")))
                        .isNotBlank()
                        .doesNotContain("ERROR");
                continue;
            }
            String shared = "";
            for (String line :
                    block.replace("\\\n", " ").replaceAll(" +#.*", "").lines().toList()) {
                if (line.startsWith("in=")) {
                    shared = line.substring(3).replace("\"", "");
                } else if (!ELSEWHERE.matcher(line).matches()) {
                    assertThat(line).contains("./plumbline ");
                    run(StringUtils.substringAfter(line, "./plumbline ").replace("$in", shared));
                }
            }
        }
        for (String block : blocks(page, "python")) {
            Needs.program("/usr/bin/python3", "-c", "import owslib");
            assertThat(outside("/usr/bin/python3", block)).contains("looRms");
        }
    }

    private void run(String line) {
        if (line.startsWith("serve")) {
            // Only its options are checked, since it would listen beyond this machine.
            assertThat(Hosts.settings(
                                    line.substring(5).strip().replace("/srv/geodata", folder.toString()),
                                    "0123456789abcdef")
                            .port())
                    .isZero();
            return;
        }
        new Commands(folder)
                .done(Arrays.stream(line.split(" +"))
                        .map(word -> word.matches("[\\w./-]*(\\.[a-z]+|/)|nmfa") ? "%" + word : word)
                        .collect(Collectors.joining(" ")));
    }

    /** With a host of its own in the place of the usual one. */
    private String outside(String interpreter, String script) throws Exception {
        try (Host host = Hosts.start("")) {
            Path file = Files.writeString(
                    folder.resolve("script"),
                    script.replace("http://127.0.0.1:8080", host.base().toString()));
            return Programs.output(
                    "sh", "-c", "cd \"$0\" && no_proxy=127.0.0.1 exec \"$1\" \"$2\"", folder, interpreter, file);
        }
    }

    @Test
    void theJavaExampleCompilesAndRuns() throws Exception {
        Path source = Files.writeString(
                folder.resolve("Example.java"), blocks("docs/java.md", "java").get(0));
        assertThat(Programs.output(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        source))
                .contains("15.0 mGal");
    }
}

package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.catalog.Literals;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.format.Format;
import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.job.Limits;
import io.plumbline.server.Host;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.coverage.processing.CoverageProcessor;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What programs may rely on, against the list that is checked in. A line of that list must never go or change. With
 * -Dplumbline.regenerate=true, new lines are added and none is taken away.
 */
class ContractTest {
    private static Stream<String> of(ProcessEntry process) {
        return Stream.of(
                        process.inputsWithFileOptions().stream()
                                .flatMap(input -> Stream.concat(
                                        Stream.of("input " + input.key + " " + input.type.getSimpleName()
                                                + (input.minOccurs > 0 ? " required" : "")
                                                + (input.maxOccurs > 1 ? " list" : "")
                                                + Literals.defaultText(input)
                                                        .map(text -> " = " + text)
                                                        .orElse("")),
                                        Literals.choices(input).stream()
                                                .map(choice -> "choice " + input.key + " " + choice))),
                        process.outputs().stream()
                                .map(output -> "output " + output.key + " " + output.type.getSimpleName()),
                        CoverageProcessor.getInstance()
                                .getOperation(process.name().getLocalPart())
                                .getParameters()
                                .getDescriptor()
                                .descriptors()
                                .stream()
                                .map(parameter ->
                                        "parameter " + parameter.getName().getCode()))
                .flatMap(lines -> lines)
                .map(line -> process.identifier() + " " + line);
    }

    private static Stream<String> of(Command command) {
        CommandSpec spec = CommandSpec.create();
        command.describe(spec);
        return spec.options().stream().map(option -> "plumbline " + command.name() + " " + option.longestName());
    }

    /** The public ones of the packages that are offered, and the enums of their parameters. */
    private static Stream<String> classes() throws IOException {
        List<String> names = new ArrayList<>();
        for (String folder : List.of(
                "gt-coverage-ops/src/main/java/io/plumbline/coverage",
                "wps-processes/src/main/java/io/plumbline/process")) {
            try (DirectoryStream<Path> files =
                    Files.newDirectoryStream(Needs.root().resolve(folder), "*.java")) {
                for (Path file : files) {
                    if (Files.readString(file).contains("\npublic ")) {
                        names.add(folder.replaceFirst(".*/java/", "").replace('/', '.') + "."
                                + file.getFileName().toString().replace(".java", ""));
                    }
                }
            }
        }
        return Stream.concat(
                        names.stream(),
                        ProcessEntry.all().stream()
                                .flatMap(process -> process.inputs().stream())
                                .filter(input -> input.type.isEnum())
                                .map(input -> input.type.getName()))
                .map(name -> "class " + name);
    }

    private static Stream<String> routes() throws IOException {
        try (Host host = Hosts.start("");
                InputStream api = host.base()
                        .resolve("/api")
                        .toURL()
                        .openConnection(java.net.Proxy.NO_PROXY)
                        .getInputStream()) {
            return Stream.concat(
                    Stream.of("route " + host.address().getPath()),
                    new ObjectMapper()
                            .readTree(api)
                            .get("paths")
                            .propertyStream()
                            .flatMap(path -> path.getValue()
                                    .propertyStream()
                                    .map(method -> "route " + method.getKey() + " " + path.getKey())));
        }
    }

    @Test
    void nothingThatWasOfferedIsGoneAndNothingIsOfferedUnlisted() throws IOException {
        SortedSet<String> offered = Stream.of(
                        ProcessEntry.all().stream().flatMap(ContractTest::of),
                        Main.commands().stream().flatMap(ContractTest::of),
                        classes(),
                        routes(),
                        Stream.of(Limits.CELLS, Limits.POINTS, Limits.TILE, ModelFiles.FOLDER)
                                .map(name -> "property " + name),
                        Arrays.stream(Format.values())
                                .flatMap(format ->
                                        Stream.concat(format.extensions().stream(), Stream.of(format.mimeType())))
                                .filter(name -> !name.isEmpty())
                                .map(name -> "format " + name))
                .flatMap(lines -> lines)
                .collect(Collectors.toCollection(TreeSet::new));
        Path list = Needs.root().resolve("release/contract.txt");
        SortedSet<String> listed = new TreeSet<>(Files.readAllLines(list));
        if (Boolean.getBoolean("plumbline.regenerate")) {
            listed.addAll(offered);
            Files.write(list, listed);
        }
        assertThat(listed.stream().filter(line -> !offered.contains(line)))
                .as("what programs may rely on, and is gone")
                .isEmpty();
        assertThat(offered.stream().filter(line -> !listed.contains(line)))
                .as("what is new, and must be listed; see docs/architecture.md")
                .isEmpty();
    }
}

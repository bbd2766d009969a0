package io.plumbline.testdata;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.catalog.Literals;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;

/** Files in the repository that code makes must be what it makes now. -Dplumbline.regenerate=true writes them. */
class GeneratedFilesTest {

    private static void check(String name, String text) throws IOException {
        Path file = Needs.root().resolve(name);
        if (Boolean.getBoolean("plumbline.regenerate")) {
            Files.writeString(file, text);
        }
        assertThat(Files.readString(file).equals(text))
                .as("%s is current; see docs/architecture.md", name)
                .isTrue();
    }

    @Test
    void testDataComeFromTheirSeed() throws IOException {
        for (Map.Entry<String, String> file : SyntheticRegion.files().entrySet()) {
            check("test-data/" + file.getKey(), file.getValue());
        }
    }

    @Test
    void theProcessReferenceComesFromTheAnnotations() throws IOException {
        StringBuilder page = new StringBuilder("""
                # Processes

                This page is generated from the processes' annotations. On the command line, names are in kebab-case:
                `terrain-correction --station-height dem`.
                """);
        for (ProcessEntry process : ProcessEntry.all()) {
            page.append("\n## " + process.identifier() + "\n\n" + process.description()
                    + "\n\n| Input | Type | Default | Meaning |\n|---|---|---|---|\n");
            for (Parameter<?> input : process.inputs()) {
                String fallback = input.minOccurs > 0
                        ? "required"
                        : Literals.defaultText(input).orElse("");
                page.append("| `" + input.key + "` | " + type(input) + " | " + fallback + " | " + input.description
                        + " |\n");
            }
            page.append("\n| Output | Type | Meaning |\n|---|---|---|\n");
            process.outputs()
                    .forEach(output -> page.append(
                            "| `" + output.key + "` | " + type(output) + " | " + output.description + " |\n"));
        }
        check("docs/processes.md", page.toString());
    }

    private static String type(Parameter<?> parameter) {
        return parameter.type.isEnum()
                ? (parameter.maxOccurs > 1 ? "any of " : "") + String.join(", ", Literals.choices(parameter))
                : Map.of(
                                GridCoverage2D.class,
                                "raster",
                                SimpleFeatureCollection.class,
                                "points",
                                Double.class,
                                "number",
                                Integer.class,
                                "whole number",
                                Boolean.class,
                                "true, false",
                                String.class,
                                "text",
                                CoordinateReferenceSystem.class,
                                "CRS",
                                ReferencedEnvelope.class,
                                "box")
                        .get(parameter.type);
    }
}

package io.plumbline.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.report.HtmlReport;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.geotools.api.feature.type.Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stands in for GeoServer, which cannot be run in this build: the built jar, beside GeoTools and nothing else. */
class GeoServerJarIT {
    private static final Path JAR = Needs.root().resolve("wps-processes/target/plumbline-geoserver.jar");

    /** What differs between GeoServer 2.27 and 3.0, or is not in all of them. */
    private static final List<String> FORBIDDEN = List.of(
            "javax/media/jai",
            "it/geosolutions/jaiext",
            "org/jaitools",
            "org/eclipse/imagen",
            "com/fasterxml/jackson",
            "tools/jackson",
            "org/springframework",
            "javax/servlet",
            "jakarta/",
            "org/jtransforms");

    @Test
    void noClassNamesAForbiddenPackageOrLiesOutsideOurOwn() throws IOException {
        int classes = 0;
        try (JarFile jar = new JarFile(JAR.toFile())) {
            for (JarEntry entry : jar.stream()
                    .filter(item -> item.getName().endsWith(".class"))
                    .toList()) {
                String bytes = new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                assertThat(entry.getName()).startsWith("io/plumbline/");
                assertThat(FORBIDDEN.stream().filter(bytes::contains))
                        .as(entry.getName())
                        .isEmpty();
                assertThat((int) bytes.charAt(7))
                        .as("Java 17 can load " + entry.getName())
                        .isLessThanOrEqualTo(61);
                classes++;
            }
        }
        assertThat(classes).isGreaterThan(100);
    }

    /** In a JVM of its own, since GeoTools looks for plugins in the system class loader too. */
    @Test
    void everyProcessRunsBesideGeoToolsAlone(@TempDir Path folder) throws Exception {
        List<String> path = new ArrayList<>(List.of(JAR.toString()));
        for (String name : List.of(
                // GeoTools and what it needs itself; then this test's own classes.
                "org.geotools.process.Processors",
                "org.locationtech.jts.geom.Point",
                "net.sf.geographiclib.Geodesic",
                "org.apache.commons.pool.ObjectPool",
                "org.apache.commons.lang3.StringUtils",
                "org.apache.commons.text.WordUtils",
                "org.apache.commons.io.IOUtils",
                EveryProcess.class.getName(),
                Fixtures.class.getName())) {
            path.add(Path.of(Class.forName(name)
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        String launcher =
                Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process host = new ProcessBuilder(
                        launcher,
                        "-Djava.awt.headless=true",
                        "-cp",
                        String.join(File.pathSeparator, path),
                        EveryProcess.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        String log = new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(host.waitFor()).as(log).isZero();

        ObjectMapper json = new ObjectMapper();
        Comparator<JsonNode> close =
                (a, b) -> a.equals(b) || (a.isNumber() && Math.abs(a.asDouble() - b.asDouble()) < 1e-9) ? 0 : 1;
        for (Name name : new GeoidProcessFactory().getNames()) {
            String page = Files.readString(folder.resolve(name.getLocalPart()));
            String expected = (String)
                    EveryProcess.run(name.getLocalPart(), Map.of(), null).get("report");
            assertThat(json.readTree(HtmlReport.json(page)).equals(close, json.readTree(expected)))
                    .as(expected)
                    .isTrue();
            assertThat(page).contains(name.getLocalPart().equals("FitCovariance") ? "<polyline" : "data:image/png");
        }
    }
}

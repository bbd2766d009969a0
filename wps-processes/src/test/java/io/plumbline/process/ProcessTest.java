package io.plumbline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.report.HtmlReport;
import io.plumbline.testing.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.CoverageProcessor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;

/** The processes as GeoTools and GeoServer see them. */
class ProcessTest {
    private static final GeoidProcessFactory FACTORY = new GeoidProcessFactory();

    /** One parameter of any other type, and GeoServer hides the whole process without a word. */
    private static final Set<Class<?>> CARRIED = Set.of(
            Double.class,
            Integer.class,
            Long.class,
            Boolean.class,
            String.class,
            CoordinateReferenceSystem.class,
            ReferencedEnvelope.class,
            Geometry.class,
            SimpleFeatureCollection.class,
            GridCoverage2D.class);

    static Stream<Name> processes() {
        return FACTORY.getNames().stream();
    }

    @ParameterizedTest
    @MethodSource("processes")
    void everyTypeIsOneThatGeoServerCarries(Name name) {
        assertThat(Stream.concat(
                        FACTORY.getParameterInfo(name).values().stream(),
                        FACTORY.getResultInfo(name, null).values().stream()))
                .allMatch(parameter -> CARRIED.contains(parameter.type)
                        || (parameter.type.isEnum()
                                && java.lang.reflect.Modifier.isPublic(parameter.type.getModifiers())));
        assertThat(FACTORY.getResultInfo(name, null).keySet())
                .startsWith("result")
                .endsWith("report");
    }

    @ParameterizedTest
    @MethodSource("processes")
    void processAndOperationHaveTheSameInputsAndDefaults(Name name) {
        Map<String, Parameter<?>> inputs = new HashMap<>(FACTORY.getParameterInfo(name));
        for (GeneralParameterDescriptor general : CoverageProcessor.getInstance()
                .getOperation(name.getLocalPart())
                .getParameters()
                .getDescriptor()
                .descriptors()) {
            ParameterDescriptor<?> own = (ParameterDescriptor<?>) general;
            Parameter<?> input = inputs.remove(own.getName().getCode());
            if (own.getValueClass() != ProgressListener.class && input.maxOccurs == 1) {
                assertThat(Arrays.asList(input.type, input.sample, input.minOccurs))
                        .as(input.key)
                        .containsExactly(own.getValueClass(), own.getDefaultValue(), own.getMinimumOccurs());
            }
        }
        assertThat(inputs).containsOnlyKeys("reportFormat");
    }

    /** Arguments are handed on by position, so two of one type could change places unnoticed. */
    @Test
    void argumentsOfOneTypeReachTheirOwnInputs() throws IOException {
        Map<String, Object> terrain = Map.of(
                "radius",
                1500.0,
                "density",
                2200.0,
                "tolerance",
                0.02,
                "waterDensity",
                1000.0,
                "method",
                "COMER",
                "comerConstant",
                40.0);
        Map<String, Object> airy = Map.of("reduction", "AIRY", "crustDepth", 25000.0, "densityContrast", 400.0);
        Map.<String, Map<String, Object>>of(
                        "TerrainCorrection",
                        Map.of("demError", 3.0),
                        "TerrainCorrectionGrid",
                        Map.of(),
                        "TerrainEffect",
                        airy,
                        "TerrainEffectGrid",
                        airy,
                        "GravityAnomalies",
                        Map.of("demError", 3.0, "heightLimit", 20.0, "atmosphere", true))
                .forEach((name, own) -> {
                    Map<String, Object> all = new HashMap<>(terrain);
                    all.putAll(own);
                    assertThatCode(() -> assertThat(settings(EveryProcess.run(name, all, null)))
                                    .containsAllEntriesOf(all))
                            .doesNotThrowAnyException();
                });
        Map<String, Object> surface =
                Map.of("kernel", "GAUSSIAN", "smoothing", 0.5, "kernelWidth", 300.0, "cellSize", 250.0);
        assertThat(settings(EveryProcess.run("CorrectionSurface", surface, null)))
                .containsAllEntriesOf(surface);
        processes()
                .forEach(name -> FACTORY.getParameterInfo(name).values().stream()
                        .filter(input -> input.type == String.class || input.type == CoordinateReferenceSystem.class)
                        // Any text is a name for a grid; HeightSurfaceTest follows it into the pipeline.
                        .filter(input -> !input.key.equals("gridName"))
                        .forEach(input -> assertThatThrownBy(() -> EveryProcess.run(
                                        name.getLocalPart(),
                                        Map.of(
                                                input.key,
                                                input.type == String.class
                                                        ? "absent"
                                                        : DefaultEngineeringCRS.GENERIC_2D),
                                        null))
                                .hasMessageContaining("`" + input.key + "`")));
    }

    private static Map<String, Object> settings(Map<String, Object> outputs) throws IOException {
        ObjectMapper json = new ObjectMapper();
        return json.readerForMapOf(Object.class)
                .readValue(json.readTree((String) outputs.get("report")).get("settings"));
    }

    @ParameterizedTest
    @MethodSource("processes")
    void progressRisesAndCancellingStops(Name name) {
        List<Float> seen = new ArrayList<>();
        EveryProcess.run(name.getLocalPart(), Map.of(), new DefaultProgressListener() {
            @Override
            public void progress(float percent) {
                seen.add(percent);
            }
        });
        assertThat(seen).hasSizeGreaterThan(5).isSorted().allMatch(percent -> percent >= 0 && percent <= 100);
        assertThat(seen.get(seen.size() - 1)).isGreaterThan(80);

        List<Float> beforeStop = new ArrayList<>();
        DefaultProgressListener cancelling = new DefaultProgressListener() {
            @Override
            public void progress(float percent) {
                beforeStop.add(percent);
                setCanceled(true);
            }
        };
        assertThatThrownBy(() -> EveryProcess.run(name.getLocalPart(), Map.of(), cancelling))
                .hasRootCauseInstanceOf(CancellationException.class);
        assertThat(beforeStop).hasSize(1);
    }

    @Test
    void usersTextStaysTextInAPage() throws IOException {
        String id = "</script><img src=x>";
        SimpleFeatureCollection stations = Fixtures.table("id,x,y", Fixtures.row(id, 1e6, 0), Fixtures.row("a", 0, 0));
        String page = (String) EveryProcess.run(
                        "TerrainCorrection", Map.of("stations", stations, "reportFormat", ReportFormat.HTML), null)
                .get("report");
        assertThat(page).doesNotContain("<img src=x", "http").contains("&lt;/script&gt;&lt;img src=x&gt;");
        assertThat(new ObjectMapper()
                        .readTree(HtmlReport.json(page))
                        .get("warnings")
                        .toString())
                .contains(id);
    }
}

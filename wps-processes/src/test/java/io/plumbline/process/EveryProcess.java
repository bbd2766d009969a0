package io.plumbline.process;

import io.plumbline.terrain.TerrainQuantity;
import io.plumbline.testing.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;

/** Runs every process as a host would. It is also loaded beside the built jar, and so uses GeoTools' types alone. */
public final class EveryProcess {
    private static final String MODEL = publishModel();

    private EveryProcess() {}

    /** As an administrator would, in a folder of the build. */
    private static String publishModel() {
        try {
            Path folder = Files.createDirectories(Path.of("target", "models"));
            Files.writeString(folder.resolve("small.txt"), "2 0 -4.84165e-4 0\n2 1 0 0\n2 2 2.4e-6 -1.4e-6\n");
            System.setProperty("plumbline.models", folder.toString());
            return "small.txt";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Inputs that run, for each process by name. */
    static Map<String, Map<String, Object>> examples() {
        GridCoverage2D dem = Fixtures.coverage(Fixtures.local(), 0, 0, 40, 100, Fixtures.hills(1, 5000, 0.2));
        SimpleFeatureCollection points = Fixtures.table(
                "id,x,y,value",
                IntStream.range(0, 12)
                        .mapToObj(
                                i -> Fixtures.row("<b>" + i, 900 * Math.cos(i * i), 70.0 * i, 48 + 0.01 * Math.sin(i)))
                        .toList());
        SimpleFeatureCollection survey = Fixtures.table(
                "x,y,H,g",
                IntStream.range(0, 12)
                        .mapToObj(i -> Fixtures.row(900 * Math.cos(i * i), 70.0 * i, 2000, 980200 + i))
                        .toList());
        Map<String, Object> benchmarks =
                Map.of("points", points, "geoid", Fixtures.coverage(Fixtures.local(), 0, 0, 100, 20, (x, y) -> 47.5));
        Map<String, Map<String, Object>> examples = new HashMap<>(Map.of(
                "ConvertHeights",
                Map.of("points", survey, "geoid", benchmarks.get("geoid"), "direction", "TO_ELLIPSOIDAL"),
                "PhysicalHeights",
                Map.of("points", survey, "inputKind", "NORMAL", "pointsCrs", Fixtures.local())));
        List.of("CorrectionSurface", "CrossValidate", "DetectOutliers", "SelectPoints")
                .forEach(name -> examples.put(name, benchmarks));
        SimpleFeatureCollection anomalies = Fixtures.table(
                "id,lat,lon,H,anomaly",
                IntStream.range(0, 40)
                        .mapToObj(i -> Fixtures.row(
                                "<b>" + i,
                                47 + 0.01 * i,
                                13 + 0.3 * Math.cos(i * i),
                                500,
                                20 * Math.sin(i / 5.0) + 9 * Math.cos(i * i) + Math.sin(7 * i * i)))
                        .toList());
        examples.put("GlobalModel", Map.of("globalModel", MODEL, "points", anomalies));
        examples.put(
                "GlobalModelGrid",
                Map.of("globalModel", MODEL, "area", new ReferencedEnvelope(10, 12, 46, 48, null), "cellSize", 0.1));
        examples.put(
                "ComputeGeoid",
                Map.of(
                        "anomalies",
                        anomalies,
                        "globalModel",
                        MODEL,
                        "dem",
                        Fixtures.coverage(
                                Fixtures.crs("EPSG:4326"),
                                13,
                                47.2,
                                0.05,
                                8,
                                (x, y) -> 500 + 30 * Math.sin(9 * x + 7 * y))));
        examples.put("DemAccuracy", Map.of("dem", dem, "spacings", List.of(40.0, 100.0, 200.0)));
        examples.put("FitCovariance", Map.of("anomalies", anomalies));
        examples.put("Collocation", Map.of("anomalies", anomalies, "targets", anomalies));
        examples.put("CollocationGrid", Map.of("anomalies", anomalies, "cellSize", 0.05));
        examples.putAll(Map.of(
                "TerrainEffect",
                Map.of("dem", dem, "stations", points, "radius", 3000, "stationHeight", "DEM"),
                "TerrainEffectGrid",
                Map.of("dem", dem, "radius", 3000),
                "GravityAnomalies",
                Map.of("dem", dem, "stations", survey, "radius", 3000),
                "TerrainCorrection",
                Map.of("dem", dem, "stations", points, "radius", 3000),
                "TerrainCorrectionGrid",
                Map.of(
                        "dem",
                        dem,
                        "radius",
                        "3000",
                        "quantities",
                        List.of(TerrainQuantity.ETA, TerrainQuantity.GRAVITY))));
        return examples;
    }

    static Map<String, Object> run(String name, Map<String, Object> more, ProgressListener listener) {
        Map<String, Object> inputs = new HashMap<>(examples().get(name));
        inputs.putAll(more);
        return Processors.createProcess(new NameImpl("geoid", name)).execute(inputs, listener);
    }

    /** Writes the HTML report of each process that {@link Processors} finds in the namespace into a folder. */
    public static void main(String[] arguments) throws IOException {
        for (ProcessFactory factory : Processors.getProcessFactories()) {
            for (Name name : factory.getNames()) {
                if ("geoid".equals(name.getNamespaceURI())) {
                    Object report = run(name.getLocalPart(), Map.of("reportFormat", "HTML"), null)
                            .get("report");
                    Files.writeString(Path.of(arguments[0], name.getLocalPart()), report.toString());
                }
            }
        }
    }
}

package io.plumbline.coverage;

import io.plumbline.job.BadInputException;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.TerrainQuantity;
import io.plumbline.testing.Fixtures;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.CoverageProcessor;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A call of an operation through {@link CoverageProcessor}. Immutable. */
record Call(String operation, Map<String, Object> inputs) {
    static final List<String> QUANTITIES = List.of("tc", "tc_xi", "tc_eta");
    static final List<String> EFFECTS = List.of("topo_g", "topo_xi", "topo_eta", "topo_zeta");

    static Call stations(GridCoverage2D dem, SimpleFeatureCollection stations) {
        return new Call("TerrainCorrection", Map.of("dem", dem, "stations", stations));
    }

    static Call grid(GridCoverage2D dem) {
        return new Call("TerrainCorrectionGrid", Map.of("dem", dem, "quantities", List.of(TerrainQuantity.values())));
    }

    static Call effect(GridCoverage2D dem, SimpleFeatureCollection stations) {
        return new Call("TerrainEffect", Map.of("dem", dem, "stations", stations));
    }

    static Call effectGrid(GridCoverage2D dem) {
        return new Call("TerrainEffectGrid", Map.of("dem", dem, "quantities", List.of(EffectQuantity.values())));
    }

    static Call surface(SimpleFeatureCollection points) {
        return new Call("CorrectionSurface", Map.of("points", points));
    }

    /** Another operation on the same inputs. */
    Call as(String other) {
        return new Call(other, inputs);
    }

    Call with(String name, Object value) {
        return with(Map.of(name, value));
    }

    Call with(Map<String, ?> more) {
        Map<String, Object> all = new HashMap<>(inputs);
        all.putAll(more);
        return new Call(operation, all);
    }

    Result run() {
        CoverageProcessor processor = CoverageProcessor.getInstance();
        ParameterValueGroup parameters = processor.getOperation(operation).getParameters();
        inputs.forEach((name, value) -> parameters.parameter(name).setValue(value));
        return new Result((GridCoverage2D) processor.doOperation(parameters));
    }

    /** The message of the error that this call must end in. */
    String refusal() {
        return org.junit.jupiter.api.Assertions.assertThrows(BadInputException.class, this::run)
                .getMessage();
    }

    record Result(GridCoverage2D raster) {
        SimpleFeatureCollection features() {
            return (SimpleFeatureCollection)
                    (raster.getProperty("result") instanceof SimpleFeatureCollection result
                            ? result
                            : raster.getProperty("points"));
        }

        double[] column(String name) {
            return Fixtures.column(features(), name);
        }

        /** A band row by row, with NaN for nodata. */
        double[] band(int band) {
            Raster data = raster.getRenderedImage().getData();
            return Arrays.stream(data.getSamples(0, 0, data.getWidth(), data.getHeight(), band, (double[]) null))
                    .map(value -> value == -9999 ? Double.NaN : value)
                    .toArray();
        }

        Result output(String name) {
            return new Result((GridCoverage2D) raster.getProperty(name));
        }

        Map<?, ?> report() {
            return (Map<?, ?>) raster.getProperty("report");
        }

        double number(String key) {
            return ((Number) report().get(key)).doubleValue();
        }

        Object setting(String key) {
            return ((Map<?, ?>) report().get("settings")).get(key);
        }

        List<Map<?, ?>> entries(String key) {
            return ((List<?>) report().get(key))
                    .stream().<Map<?, ?>>map(entry -> (Map<?, ?>) entry).toList();
        }

        String warnings() {
            return report().get("warnings").toString();
        }
    }
}

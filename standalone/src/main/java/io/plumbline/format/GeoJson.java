package io.plumbline.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;

/** Points in GeoJSON. As in GeoServer, a CRS other than WGS 84 is named in the {@code crs} member of 2008. */
final class GeoJson {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private GeoJson() {}

    static SimpleFeatureCollection read(Path file) throws IOException {
        List<String> guesses = new ArrayList<>();
        JsonNode root;
        try {
            root = JSON.readTree(TextFiles.read(file, guesses));
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw new BadInputException("it is not valid JSON" + line + "; mend it, or export it again as GeoJSON.", e);
        }
        boolean single = root.path("type").asText().equals("Feature");
        if (!single && !root.path("features").isArray()) {
            throw new BadInputException("it is no GeoJSON FeatureCollection; export the points as one.");
        }
        FeatureTable table = new FeatureTable(guesses);
        int number = 0;
        for (JsonNode feature : single ? List.of(root) : root.path("features")) {
            Map<String, Object> properties = new LinkedHashMap<>();
            feature.path("properties")
                    .properties()
                    .forEach(property -> properties.put(property.getKey(), value(property.getValue())));
            table.addFeature(
                    properties,
                    point(feature.path("geometry"), ++number),
                    feature.hasNonNull("id") ? feature.get("id").asText() : null);
        }
        return table.build(
                root.hasNonNull("crs")
                        ? CrsCodes.parse(root.at("/crs/properties/name").asText())
                        : DefaultGeographicCRS.WGS84,
                false);
    }

    private static @Nullable Object value(JsonNode node) {
        if (node.isNumber()) {
            return node.decimalValue();
        }
        return node.isNull() ? null : node.isTextual() ? node.textValue() : node;
    }

    private static double[] point(JsonNode geometry, int number) {
        JsonNode coordinates = geometry.path("coordinates");
        String type = geometry.path("type").asText();
        if (type.equals("MultiPoint") && coordinates.size() == 1) {
            coordinates = coordinates.get(0);
        }
        boolean empty =
                geometry.isNull() || geometry.isMissingNode() || (coordinates.isArray() && coordinates.isEmpty());
        if (!empty
                && !(type.endsWith("Point")
                        && coordinates.size() >= 2
                        && coordinates.valueStream().allMatch(JsonNode::isNumber))) {
            throw new BadInputException(
                    "feature " + number + " is not a single point; give one point for each feature.");
        }
        return coordinates
                .valueStream()
                .limit(3)
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }

    static void write(SimpleFeatureCollection features, Path file) throws IOException {
        PointRows rows = new PointRows(features);
        Function<SimpleFeature, double[]> points = rows.codedPoints();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("{\"type\":\"FeatureCollection\",");
            if (rows.epsg() != 4326) {
                out.write("\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::" + rows.epsg()
                        + "\"}},");
            }
            String separator = "\"features\":[\n";
            for (SimpleFeature feature : rows.features()) {
                ObjectNode node = JSON.createObjectNode().put("type", "Feature").put("id", feature.getID());
                double[] point = points.apply(feature);
                if (point.length == 0) {
                    node.putNull("geometry");
                } else {
                    node.putObject("geometry").put("type", "Point").putPOJO("coordinates", point);
                }
                ObjectNode properties = node.putObject("properties");
                for (String name : rows.names()) {
                    Object value = feature.getAttribute(name);
                    properties.putPOJO(
                            name, value instanceof Double ? Double.valueOf(TextFiles.attribute(value)) : value);
                }
                out.write(separator + JSON.writeValueAsString(node));
                separator = ",\n";
            }
            out.write("\n]}\n");
        }
    }
}

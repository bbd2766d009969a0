package io.plumbline.format.table;

import io.plumbline.format.common.Cancellation;
import io.plumbline.format.common.CrsCodes;
import io.plumbline.format.common.ForeignFormat;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.XmlInput;
import io.plumbline.format.common.XmlOutput;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Memory;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.w3c.dom.Element;

/** Points in GML 2 to 3.2, as WFS and OGR write them. Written as WFS 1.0 with GML 2, or 1.1 with GML 3. */
public final class Gml {
    private static final String GML = "http://www.opengis.net/gml";
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    private Gml() {}

    public static SimpleFeatureCollection read(Path file, ReadOptions options, List<String> guesses)
            throws IOException {
        Memory.require((double) Files.size(file), 12, "its XML", "export the points as GeoPackage or CSV");
        Element root;
        try (InputStream in = Cancellation.open(file)) {
            root = XmlInput.parse(in);
        }
        if (root.getLocalName().endsWith("ExceptionReport")) {
            throw new BadInputException("it is a server's error ("
                    + Text.quote(root.getTextContent().strip()) + "); request the points again.");
        }
        List<Element> members = XmlInput.children(root).stream()
                .filter(child ->
                        Set.of("featureMember", "featureMembers", "member").contains(child.getLocalName()))
                .toList();
        if (members.isEmpty() && !root.getLocalName().equals("FeatureCollection")) {
            throw new ForeignFormat("it is XML, but no GML feature collection");
        }
        List<Element> features = members.stream()
                .flatMap(member -> XmlInput.children(member).stream())
                .toList();
        String layer = options.choose(
                features.stream().map(Element::getLocalName).distinct().toList(), "layer");
        // A point without a CRS of its own has that of the collection's bounds.
        String common = XmlInput.child(root, "boundedBy")
                .flatMap(bounds -> XmlInput.children(bounds).stream().findFirst())
                .map(box -> box.getAttribute("srsName"))
                .orElse("");
        FeatureTable table = new FeatureTable(options, guesses);
        Map<String, Boolean> northFirst = new HashMap<>();
        for (Element feature : features) {
            if (feature.getLocalName().equals(layer)) {
                add(feature, common, northFirst, table);
            }
        }
        if (northFirst.size() > 1) {
            throw new BadInputException("its points are in several CRSs; reproject them to one.");
        }
        table.withGivenRoles().columns().forEach(Column::findNumbers);
        return table.build(northFirst.keySet().stream()
                .filter(name -> !name.isEmpty() && options.crs() == null)
                .findFirst()
                .map(CrsCodes::parse)
                .orElse(null));
    }

    private static void add(Element feature, String commonSystem, Map<String, Boolean> northFirst, FeatureTable table) {
        Map<String, Object> properties = new LinkedHashMap<>();
        double[] point = {};
        for (Element property : XmlInput.children(feature)) {
            Optional<Element> geometry = XmlInput.children(property).stream()
                    .findFirst()
                    .filter(inner ->
                            Objects.toString(inner.getNamespaceURI(), "").startsWith(GML));
            if (geometry.isEmpty()) {
                properties.merge(
                        unescape(property.getLocalName()),
                        property.getTextContent(),
                        (first, next) -> first + ", " + next);
            } else if (!property.getLocalName().equals("boundedBy")) {
                if (point.length > 0) {
                    throw table.notAPoint();
                }
                String system =
                        geometry.get().hasAttribute("srsName") ? geometry.get().getAttribute("srsName") : commonSystem;
                if (table.wantsPolygons()) {
                    table.addPolygon(
                            Polygons.ofGml(geometry.get(), northFirst.computeIfAbsent(system, CrsCodes::isNorthFirst)));
                    return;
                }
                point = ordered(
                        point(geometry.get(), table), northFirst.computeIfAbsent(system, CrsCodes::isNorthFirst));
            }
        }
        table.addFeature(properties, point, feature.hasAttribute("fid") ? feature.getAttribute("fid") : null);
    }

    private static double[] point(Element geometry, FeatureTable table) {
        List<Element> parts = XmlInput.children(geometry).stream()
                .filter(part -> !Set.of("name", "description").contains(part.getLocalName()))
                .toList();
        String kind = geometry.getLocalName();
        if (parts.size() != 1
                || !Set.of("Point", "MultiPoint", "pointMember", "pointMembers").contains(kind)) {
            throw table.notAPoint();
        }
        Element part = parts.get(0);
        if (!kind.equals("Point")) {
            return point(part, table);
        }
        String text = part.getLocalName().equals("coord")
                ? XmlInput.children(part).stream().map(Element::getTextContent).collect(Collectors.joining(" "))
                : part.getTextContent();
        String separators = part.getAttribute("decimal").equals(",") ? "" : ",";
        double[] point = Arrays.stream(StringUtils.split(text, " \t\r\n" + separators + part.getAttribute("cs")))
                .mapToDouble(word -> Text.parse(word.replace(',', '.')).orElse(Double.NaN))
                .toArray();
        if (point.length < 2
                || point.length > 3
                || Double.isNaN(Arrays.stream(point).sum())) {
            throw table.notAPoint();
        }
        return point;
    }

    public static List<String> write(SimpleFeatureCollection features, Path file, boolean gml3) throws IOException {
        PointRows rows = new PointRows(features);
        Function<SimpleFeature, double[]> points = rows.codedPoints();
        String system = (gml3 ? "urn:x-ogc:def:crs:EPSG:" : "http://www.opengis.net/gml/srs/epsg.xml#") + rows.epsg();
        boolean northFirst = CrsCodes.isNorthFirst(system);
        try (Writer out = Files.newBufferedWriter(file)) {
            XmlOutput xml = new XmlOutput(out);
            xml.open(
                    "wfs:FeatureCollection",
                    "xmlns:wfs",
                    "http://www.opengis.net/wfs",
                    "xmlns:gml",
                    GML,
                    "xmlns:geoid",
                    "urn:x-plumbline:geoid");
            if (!gml3) {
                xml.open("gml:boundedBy").leaf("gml:null", "unknown").close();
            }
            int number = 0;
            for (SimpleFeature feature : rows.features()) {
                xml.open("gml:featureMember").open("geoid:points", gml3 ? "gml:id" : "fid", "points." + ++number);
                double[] point = ordered(points.apply(feature), northFirst);
                if (point.length > 0) {
                    String text = Arrays.stream(point)
                            .mapToObj(value -> Text.number(value, 17))
                            .collect(Collectors.joining(gml3 ? " " : ","));
                    xml.open("geoid:the_geom")
                            .open(
                                    "gml:Point",
                                    "srsName",
                                    system,
                                    gml3 ? "srsDimension" : "",
                                    Integer.toString(point.length));
                    xml.leaf(gml3 ? "gml:pos" : "gml:coordinates", text).close().close();
                }
                for (String name : rows.names()) {
                    xml.leaf("geoid:" + escape(name), PointRows.text(feature.getAttribute(name)));
                }
                xml.close().close();
            }
            xml.close();
        }
        return rows.codingRemarks();
    }

    private static double[] ordered(double[] point, boolean swap) {
        if (swap && point.length > 0) {
            double first = point[0];
            point[0] = point[1];
            point[1] = first;
        }
        return point;
    }

    /** Makes any column's name an XML name, as SQL/XML does: a blank becomes _x0020_. */
    private static String escape(String name) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean plain = c < 128
                    && (Character.isLetter(c) || c == '_' || (i > 0 && (Character.isDigit(c) || c == '-' || c == '.')));
            escaped.append(plain ? String.valueOf(c) : String.format(Locale.ROOT, "_x%04X_", (int) c));
        }
        return escaped.toString();
    }

    private static String unescape(String name) {
        return ESCAPED.matcher(name)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
    }
}

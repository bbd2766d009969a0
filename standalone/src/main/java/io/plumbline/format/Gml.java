package io.plumbline.format;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.w3c.dom.Element;

/** Points as a WFS feature collection: version 1.0 with GML 2, or 1.1 with GML 3. */
final class Gml {
    private static final String GML = "http://www.opengis.net/gml";
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    private Gml() {}

    static SimpleFeatureCollection read(Path file) throws IOException {
        Element root;
        try (InputStream in = Files.newInputStream(file)) {
            root = XmlInput.parse(in);
        }
        FeatureTable table = new FeatureTable(new ArrayList<>());
        Set<String> systems = new HashSet<>();
        int number = 0;
        for (Element member : XmlInput.children(root)) {
            if (!Set.of("featureMember", "featureMembers", "member").contains(member.getLocalName())) {
                continue;
            }
            for (Element feature : XmlInput.children(member)) {
                number++;
                Map<String, Object> properties = new LinkedHashMap<>();
                double[] point = {};
                for (Element property : XmlInput.children(feature)) {
                    List<Element> inner = XmlInput.children(property);
                    if (inner.isEmpty()) {
                        properties.put(unescape(property.getLocalName()), property.getTextContent());
                    } else if (!property.getLocalName().equals("boundedBy")) {
                        point = point(inner.get(0), number);
                        systems.add(inner.get(0).getAttribute("srsName"));
                    }
                }
                table.addFeature(properties, point, feature.hasAttribute("fid") ? feature.getAttribute("fid") : null);
            }
        }
        if (systems.size() > 1) {
            throw new BadInputException("its points are in several CRSs; reproject them to one.");
        }
        return table.build(
                systems.stream()
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .map(CrsCodes::parse)
                        .orElse(null),
                true);
    }

    private static double[] point(Element geometry, int number) {
        double[] point = Arrays.stream(geometry.getTextContent().strip().split("[\\s,]+"))
                .mapToDouble(word -> Text.parse(word).orElse(Double.NaN))
                .toArray();
        if (!geometry.getLocalName().endsWith("Point")
                || point.length < 2
                || point.length > 3
                || Double.isNaN(point[0] + point[1])) {
            throw new BadInputException(
                    "feature " + number + " is not a single point; give one point for each feature.");
        }
        return ordered(point, CrsCodes.isNorthFirst(geometry.getAttribute("srsName")));
    }

    static void write(SimpleFeatureCollection features, Path file, boolean gml3) throws IOException {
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
                    xml.leaf("geoid:" + escape(name), TextFiles.attribute(feature.getAttribute(name)));
                }
                xml.close().close();
            }
            xml.close();
        }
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

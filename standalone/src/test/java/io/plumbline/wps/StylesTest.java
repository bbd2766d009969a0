package io.plumbline.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.format.common.XmlInput;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.Schema;
import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.function.RenderingTransformation;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** The SLDs, as far as they can be tried without GeoServer's renderer. */
class StylesTest {

    private static final Path STYLES = Needs.root().resolve("styles");

    private static Element read(Path file) throws IOException {
        return XmlInput.parse(new ByteArrayInputStream(Files.readAllBytes(file)));
    }

    private static Element transformation(Element style) {
        return (Element) style.getElementsByTagName("Transformation").item(0);
    }

    @Test
    void allAreValidButForGeoServersOwnElement() throws Exception {
        Schema schema = OgcSchemas.load("ogc/sld/1.0.0/StyledLayerDescriptor.xsd");
        String[] names = STYLES.toFile().list((folder, name) -> name.endsWith(".sld"));
        assertThat(names).hasSize(7);
        for (String name : names) {
            Element style = read(STYLES.resolve(name));
            Optional.ofNullable(transformation(style))
                    .ifPresent(own -> own.getParentNode().removeChild(own));
            schema.newValidator().validate(new DOMSource(style));
        }
    }

    private static Expression expression(Element element) {
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        return element.hasAttribute("name")
                ? filters.function(
                        element.getAttribute("name"),
                        XmlInput.children(element).stream()
                                .map(StylesTest::expression)
                                .toArray(Expression[]::new))
                : filters.literal(element.getTextContent());
    }

    @Test
    void theRenderingTransformationGivesASurfaceThroughAllPoints() throws IOException {
        Expression function =
                expression(XmlInput.children(transformation(read(STYLES.resolve("correction-from-points.sld"))))
                        .get(0));
        Object surface = function.evaluate(Fixtures.table(
                "lat,lon,residual",
                IntStream.range(0, 16)
                        .mapToObj(i -> Fixtures.row(47 + i % 4 / 10.0, 11 + Math.floorDiv(i, 4) / 10.0, i % 4 / 100.0))
                        .toList()));
        assertThat(Fixtures.at((GridCoverage2D) surface, 11.15, 47.15)[0]).isCloseTo(0.015, within(0.001));
        assertThat(((RenderingTransformation) function)
                        .invertQuery(
                                new Query("points", Filter.EXCLUDE),
                                new org.geotools.coverage.grid.GridGeometry2D(
                                        ((GridCoverage2D) surface).getGridGeometry()))
                        .getFilter())
                .isEqualTo(Filter.INCLUDE);
    }
}

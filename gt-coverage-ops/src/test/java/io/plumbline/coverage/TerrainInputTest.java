package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.terrain.Edges;
import io.plumbline.testing.Fixtures;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** What the terrain operations do with imperfect input. */
class TerrainInputTest {
    private static final DoubleBinaryOperator HILLS = Fixtures.hills(1, 4000, 0.2);
    private static final GridCoverage2D DEM = Fixtures.coverage(
            Fixtures.local(), 0, 0, 50, 40, (x, y) -> x == 1000 && y == 1000 ? Double.NaN : HILLS.applyAsDouble(x, y));
    private static final double GROUND = HILLS.applyAsDouble(0, 0);

    private static Call call(String header, Object[]... rows) {
        return Call.stations(DEM, Fixtures.table(header, rows)).with("radius", 500.0);
    }

    private static Call one() {
        return call("x,y,height", Fixtures.row(0, 0, GROUND));
    }

    @Test
    void badSettingsNameCauseAndRemedy() {
        assertThat(one().with("density", 2.67).refusal()).contains("`density`", "g/cm3", "2670");
        assertThat(one().with("radius", -5.0).refusal()).contains("`radius` is -5", "metres");
        assertThat(one().with("radius", 20.0).refusal()).contains("less than one cell");
        assertThat(one().with("radius", Double.NaN).refusal()).contains("`radius`");
        assertThat(one().with("tolerance", 0.0).refusal()).contains("`tolerance`", "PRISM");
    }

    @Test
    void demNeedsACrsAndRealHeights() {
        GridCoverage2D bare = Fixtures.coverage(DefaultEngineeringCRS.GENERIC_2D, 0, 0, 50, 40, HILLS);
        assertThat(one().with("dem", bare).refusal()).contains("no CRS", "`demCrs`");
        assertThat(one().with(Map.of("dem", bare, "demCrs", Fixtures.local()))
                        .run()
                        .column("tc"))
                .containsExactly(one().run().column("tc"), within(1e-6));
        assertThat(one().with("demCrs", Fixtures.crs("EPSG:4326")).refusal()).contains("in degrees");
        assertThat(one().with("dem", Fixtures.coverage(Fixtures.local(), 0, 0, 50, 9, (x, y) -> x > 0 ? -32768 : 5))
                        .refusal())
                .contains("-32768", "nodata");
        assertThat(Call.grid(Fixtures.coverage(Fixtures.crs("EPSG:4326"), 0, 89.9, 0.01, 5, (x, y) -> 0))
                        .refusal())
                .contains("pole");
    }

    @Test
    void everyRowIsKept() {
        Call.Result result = call(
                        "id,x,y,height",
                        Fixtures.row("good", 0, 0, GROUND),
                        Fixtures.row("off", 9000, 0, 2000),
                        Fixtures.row("void", 1010, 990, 2000),
                        Fixtures.row("nowhere", "", 0, 2000),
                        Fixtures.row("flat", 0, 0, null),
                        Fixtures.row("tower", 0, 0, GROUND + 80))
                .run();
        assertThat(DataUtilities.list(result.features()))
                .extracting(row -> row.getAttribute("id"))
                .containsExactly("good", "off", "void", "nowhere", "flat", "tower");
        assertThat(Arrays.stream(result.column("tc")).mapToObj(Double::isNaN))
                .containsExactly(false, true, true, true, true, false);
        assertThat(result.warnings())
                .containsPattern("off the DEM.*row 2 \\(\"off\"\\)")
                .containsPattern("on a void[^.]*row 3")
                .containsPattern("without coordinates[^.]*row 4")
                .containsPattern("without a height[^.]*row 5")
                .containsPattern("35 m[^.]*row 6");
    }

    @Test
    void missingTerrainShowsInCoverage() {
        Call call = call("x,y", Fixtures.row(0, 0), Fixtures.row(2000, 0), Fixtures.row(900, 900));
        // Gauss's circle problem: 317 centres lie within ten cells, 21 of them in the middle column.
        assertThat(call.run().column("coverage"))
                .containsExactly(new double[] {1, 169.0 / 317, 316.0 / 317}, within(1e-12));
        assertThat(call.run().warnings()).contains("2 of 3 stations", "put on the DEM");
        assertThat(Arrays.stream(call.with("edges", Edges.BLANK).run().column("tc"))
                        .mapToObj(Double::isNaN))
                .containsExactly(false, true, true);
    }

    @Test
    void columnsAreRecognisedOrAskedFor() {
        double expected = one().run().column("tc")[0];
        assertThat(call("Easting,Northing,Elevation (ft)", Fixtures.row(0, 0, GROUND / 0.3048))
                        .run()
                        .column("tc")[0])
                .isCloseTo(expected, within(1e-9));
        assertThat(call("E,N,h,H", Fixtures.row(0, 0, GROUND + 48, GROUND))
                        .run()
                        .column("tc"))
                .containsExactly(expected);
        assertThat(call("x,y,z,elev", Fixtures.row(0, 0, 1, 2)).refusal())
                .contains("\"z\", \"elev\"", "`heightAttribute`");
        Call unknown = call("x,y,zenit", Fixtures.row(0, 0, GROUND));
        assertThat(unknown.refusal()).contains("\"zenit\"", "`heightAttribute`");
        assertThat(unknown.with("heightAttribute", "zenit").run().column("tc")).containsExactly(expected);
        assertThat(unknown.with("heightAttribute", "zenith").refusal()).contains("no column \"zenith\"");
        assertThat(call("x,y,height", Fixtures.row(0, 0, "12,5")).refusal()).contains("row 1", "\"12,5\"");
        assertThat(call("x,y,height", Fixtures.row(0, 0, -9999)).refusal())
                .contains("-9999", "leave unknown ones empty");
        assertThat(call("lat,lon", Fixtures.row(5200000, 600000)).refusal()).contains("no place on Earth");
    }

    @Test
    void aTakenNameGetsASuffix() {
        Call.Result result =
                call("x,y,height,TC", Fixtures.row(0, 0, GROUND, 7)).run();
        assertThat(result.column("TC")).containsExactly(7);
        assertThat(result.column("tc_2")).containsExactly(one().run().column("tc"));
        assertThat(result.warnings()).contains("tc_2");
    }

    @Test
    void geometriesFollowTheAxisOrderOfTheirCrs() throws FactoryException {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("stations");
        builder.add("geom", Point.class, CRS.decode("urn:ogc:def:crs:EPSG::4326"));
        Point point = new GeometryFactory().createPoint(new Coordinate(47, 11, GROUND));
        SimpleFeature feature = SimpleFeatureBuilder.build(builder.buildFeatureType(), Fixtures.row(point), "a");
        Call.Result result =
                one().with("stations", DataUtilities.collection(feature)).run();
        assertThat(result.column("tc")).containsExactly(one().run().column("tc"), within(1e-5));
        assertThat(DataUtilities.first(result.features()).getDefaultGeometry()).isEqualTo(point);
    }

    @Test
    void anAreaStillSeesTheTerrainAroundIt() {
        Call call = Call.grid(DEM).with("radius", 1500.0);
        Call.Result part = call.with("area", new ReferencedEnvelope(-125, 425, 75, 325, null))
                .run();
        assertThat(part.band(0)).hasSize(11 * 5);
        assertThat(Fixtures.at(part.raster(), -100, 300))
                .containsExactly(Fixtures.at(call.run().raster(), -100, 300), within(0.01));
        assertThat(call.with("area", new ReferencedEnvelope(1e5, 2e5, 0, 1, null))
                        .refusal())
                .contains("`area`", "-2025,-2025,2025,2025");
    }
}

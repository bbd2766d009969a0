package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.globalmodel.GlobalQuantity;
import io.plumbline.globalmodel.ModelFiles;
import io.plumbline.globalmodel.TideSystem;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.linalg.Vectors;
import io.plumbline.testing.Fixtures;
import io.plumbline.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operations on global models, on real ones and on small files. */
class GlobalModelTest {
    private static final String HEAD =
            "radius is set below\nmodelname M\nearth_gravity_constant 0.3986005E+15\nradius 6378137\nmax_degree 2\nend_of_head ====\n";

    /** GRS80's own C20, and a C22. */
    private static final String BODY = "gfc 2 0 -4.8416685489D-04 0 0 0\ngfc 2 1 0 0 0 0\ngfc 2 2 1e-6 0 0 0\n";

    private static final SimpleFeatureCollection EQUATOR = Fixtures.table("lat,lon,h", Fixtures.row(0, 0, 0));

    /** The height anomaly there for that C22. */
    private static final double BULGE = 3.986005e14 / 6378137 / 9.7803267715 * Math.sqrt(15) / 2 * 1e-6;

    @TempDir
    private Path folder;

    private static Call.Result run(Call call) {
        return ModelFiles.allowingPaths(call::run);
    }

    private static Call real(String file, SimpleFeatureCollection points) {
        return new Call(
                "GlobalModel",
                Map.of("globalModel", Needs.shared("data/global-models/" + file).toString(), "points", points));
    }

    private Call small(String text) throws IOException {
        return new Call(
                "GlobalModel",
                Map.of(
                        "globalModel",
                        Files.writeString(folder.resolve("m.gfc"), text).toString(),
                        "points",
                        EQUATOR));
    }

    @Test
    void egm96IsGravsoftsInNewMexico() throws IOException {
        List<Object[]> rows = ClosedLoopTest.newMexico("nmfa-egm96.dat");
        double[] apart = run(real("egm96_to360.ascii.gz", Fixtures.table("id,lat,lon,H,observed,rest", rows)))
                .column("ggm_g");
        Arrays.setAll(apart, i -> apart[i] - (Double) rows.get(i)[4] + (Double) rows.get(i)[5]);
        Fixtures.measured(
                "EGM96 - GRAVSOFT, deviation in mGal about a mean of "
                        + Text.number(Summary.of(apart).mean(), 2),
                Summary.of(apart).deviation(),
                0.05);
    }

    @ParameterizedTest
    @CsvSource({
        "eigen-6s.gfc,240,TIDE_FREE",
        "GGM05S.gfc,180,ZERO_TIDE",
        "EGM2008_120.gfc,120,TIDE_FREE",
        "ITU_GGC16.gfc,280,ZERO_TIDE",
        "egm96_to360.ascii.gz,360,TIDE_FREE"
    })
    void allRealModelsLoadAndAgreeInOneTideSystem(String file, int degree, String tide) {
        SimpleFeatureCollection poles =
                Fixtures.table("lat,lon,H", Fixtures.row(90, 0, 0), Fixtures.row(0, 10, 0), Fixtures.row(-50, 200, 0));
        Call.Result result = run(real(file, poles));
        assertThat(List.of(result.setting("maxDegree"), result.report().get("tideSystem"), result.warnings()))
                .containsExactly(degree, tide, "[]");
        Map<String, Object> low = Map.of("maxDegree", 4, "tideSystem", TideSystem.ZERO_TIDE);
        assertThat(run(real(file, poles).with(low)).column("ggm_zeta"))
                .containsExactly(run(real("GGM05S.gfc", poles).with(low)).column("ggm_zeta"), within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"4326,10,46,0.05", "4326,179,-17,0.05", "32632,600000,5100000,4000"})
    void aGridIsItsPointsOnTheDemAndBandsAddUp(int code, double x, double y, double cell) {
        CoordinateReferenceSystem crs = code == 4326 ? DefaultGeographicCRS.WGS84 : Fixtures.crs("EPSG:" + code);
        DoubleBinaryOperator ground = (east, north) -> 2000 + 1900 * Math.sin(east / cell + 2 * north / cell);
        List<Object[]> nodes = IntStream.range(0, 61 * 61)
                .filter(i -> i % 97 == 0)
                .mapToObj(i -> new double[] {x + cell * (i % 61 - 30), y + cell * (30 - Math.floorDiv(i, 61))})
                .map(at -> Fixtures.row(at[0], at[1], ground.applyAsDouble(at[0], at[1])))
                .toList();
        Call points = real("eigen-6s.gfc", Fixtures.table("x,y,H", nodes)).with("pointsCrs", crs);
        Call.Result grid = run(new Call(
                "GlobalModelGrid",
                Map.of(
                        "globalModel",
                        points.inputs().get("globalModel"),
                        "dem",
                        Fixtures.coverage(crs, x, y, cell, 30, ground),
                        "quantities",
                        List.of(GlobalQuantity.values()))));
        Call.Result low = run(points.with("maxDegree", 100));
        Call.Result high = run(points.with("minDegree", 101));
        List<String> names = List.of("ggm_g", "ggm_disturbance", "ggm_xi", "ggm_eta", "ggm_zeta");
        for (String name : names) {
            double[] band = grid.band(names.indexOf(name));
            double[] sum = low.column(name);
            Vectors.add(sum, 1, high.column(name));
            assertThat(IntStream.range(0, nodes.size())
                            .mapToDouble(i -> band[97 * i])
                            .toArray())
                    .containsExactly(sum, within(2e-5));
        }
    }

    @Test
    void degreeZeroAndTheTideAreWhatIsAsked() throws IOException {
        Call call = small(
                HEAD.replace("0.3986005E", "0.3986004415E").replace("modelname", "tide_system tide_free\nmodelname")
                        + BODY);
        double plain = run(call).column("ggm_zeta")[0];
        Call.Result world = run(call.with("geoidPotential", 62_636_853.4));
        assertThat(world.column("ggm_zeta")[0] - plain).isCloseTo((-5.85e7 / 6378137 + 7.45) / 9.7803, within(1e-4));
        assertThat(world.number("zeroDegreeTerm")).isCloseTo(-0.177, within(0.001));
        // Ekman's 9.9 cm on the equator between the mean and the zero geoid.
        assertThat(run(call.with("tideSystem", TideSystem.MEAN_TIDE)).column("ggm_zeta")[0]
                        - run(call.with("tideSystem", TideSystem.ZERO_TIDE)).column("ggm_zeta")[0])
                .isCloseTo(0.099, within(0.001));
    }

    @Test
    void timeVariableLinesCountAtTheEpoch() throws IOException {
        String start = BODY.substring(0, BODY.indexOf("gfc 2 2"));
        Call first = small(
                HEAD + start
                        + "gfct 2 2 1e-6 0 0 0 20050101\ntrnd 2 2 1e-7 0 0 0\nacos 2 2 2e-7 0 0 0 0.5\nasin 2 2 4e-7 0 0 0 1.0\n");
        assertThat(run(first).column("ggm_zeta")[0]).isCloseTo(BULGE, within(1e-5));
        assertThat(run(first.with("epoch", 2010.25)).column("ggm_zeta")[0])
                .isCloseTo(BULGE * (1 + 0.525 - 0.2 + 0.4), within(1e-5));
        Call second = small(
                "format icgem2.0\n" + HEAD + start
                        + "gfct 2 2 5e-6 0 0 0 20000101.0000 20100101.0000\ngfct 2 2 1e-6 0 0 0 20100101.0000 20200101.0000\n"
                        + "trnd 2 2 1e-7 0 0 0 20100101.0000 20200101.0000\nacos 2 2 2e-7 0 0 0 20100101.0000 20200101.0000 1.0\n");
        assertThat(run(second.with("epoch", 2012.5)).column("ggm_zeta")[0])
                .isCloseTo(BULGE * (1 + 0.25 - 0.2), within(1e-5));
        assertThat(ModelFiles.allowingPaths(second::refusal)).contains("`epoch`");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max_degree 2|max_degree 3|cut short",
                "1e-6 0 0 0|1e-6 0|line 9",
                "1e-6|1,0x|line 9",
                "gfc 2 1|gfc 2 2|second time",
                "-4.84|-0.00|C20",
                "radius 6378137|radius 6378.137|radius",
                "modelname M|norm unnormalized|fully normalised",
                "end_of_head|end|line 1"
            })
    void aDamagedFileIsRefusedByName(String from, String to, String message) throws IOException {
        assertThat(ModelFiles.allowingPaths(small((HEAD + BODY).replace(from, to))::refusal))
                .contains("`globalModel`", message);
    }

    @Test
    void inAServerAModelIsOnlyANameInTheFolder() throws IOException {
        Call call = small(HEAD + BODY);
        Path models = Files.createDirectory(folder.resolve("models"));
        Files.copy(folder.resolve("m.gfc"), models.resolve("own.gfc"));
        assertThat(call.refusal()).contains(ModelFiles.FOLDER);
        System.setProperty(ModelFiles.FOLDER, models.toString());
        try {
            assertThat(call.with("globalModel", "own.gfc").run().column("ggm_zeta")[0])
                    .isCloseTo(BULGE, within(1e-5));
            assertThat(List.of(call, call.with("globalModel", "../m.gfc")))
                    .allMatch(other -> other.refusal().contains("give one of own.gfc"));
        } finally {
            System.clearProperty(ModelFiles.FOLDER);
        }
    }
}

package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.earth.HeightDirection;
import io.plumbline.earth.HeightKind;
import io.plumbline.earth.MeanGravity;
import io.plumbline.testing.Fixtures;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Heights from a geoid, and from geopotential numbers. */
class HeightTest {
    private static Call convert(String header, Object[]... rows) {
        return new Call(
                "ConvertHeights",
                Map.of(
                        "points",
                        Fixtures.table(header, rows),
                        "geoid",
                        Fixtures.coverage(
                                Fixtures.crs("EPSG:4326"),
                                11,
                                47,
                                0.1,
                                5,
                                (lon, lat) -> lon > 11.35 ? Double.NaN : 48 + lon - 11)));
    }

    private static Call physical(String header, Object[]... rows) {
        return new Call("PhysicalHeights", Map.of("points", Fixtures.table(header, rows)));
    }

    @Test
    void pointsOffTheGeoidStayEmpty() {
        Call.Result result = convert(
                        "lat,lon,h,sigma",
                        Fixtures.row(47, 11.25, 1000, 0.03),
                        Fixtures.row(47, 11.32, 1000, 0.03),
                        Fixtures.row(49, 11, 1000, 0.03),
                        Fixtures.row(47, 11, "", 0.03))
                .with("sigma", Fixtures.coverage(Fixtures.crs("EPSG:4326"), 11, 47, 0.1, 5, (lon, lat) -> 0.04))
                .run();
        assertThat(Fixtures.worst(result.column("height"), new double[] {951.75, Double.NaN, Double.NaN, Double.NaN}))
                .isLessThan(1e-5);
        assertThat(result.column("sd_height")[0]).isCloseTo(0.05, within(1e-6));
        assertThat(result.warnings()).contains("(2 of 4 rows): row 2, row 3", "(1 of 4 rows): row 4");
    }

    @Test
    void theKindOfHeightIsNeverGuessed() {
        Call call = convert("lat,lon,height", Fixtures.row(47, 11.25, 951.75));
        assertThat(call.refusal()).contains("`ellipsoidalHeightAttribute`", "TO_ELLIPSOIDAL");
        assertThat(call.with("direction", HeightDirection.TO_ELLIPSOIDAL).run().column("ellipsoidal_height")[0])
                .isCloseTo(1000, within(1e-5));
        assertThat(call.with("ellipsoidalHeightAttribute", "height").run().column("height_2")[0])
                .isCloseTo(903.5, within(1e-5));
    }

    /** By the textbook's quadratic and series (Heiskanen and Moritz, chapter 4). */
    @Test
    void heightsAreThoseOfTheClosedForms() {
        double number = 24_500;
        Call call = physical("lat,lon,C (m2/s2),g,g0", Fixtures.row(47, 11, number, 980_150, 980_380));
        DoubleUnaryOperator orthometric =
                gradient -> (Math.sqrt(9.8015 * 9.8015 + 4e-5 * gradient * number) - 9.8015) / (2e-5 * gradient);
        Call.Result result = call.with("density", 2400.0).run();
        assertThat(result.column("orthometric_height")[0])
                .isCloseTo(orthometric.applyAsDouble((0.3086 - 0.08387 * 2.4) / 2), within(1e-4));
        assertThat(call.with("method", MeanGravity.PREY).run().column("orthometric_height")[0])
                .isCloseTo(orthometric.applyAsDouble(0.0424), within(1e-6));
        assertThat(call.with("method", MeanGravity.MADER).run().column("orthometric_height")[0])
                .isCloseTo(number / 9.80265, within(1e-6));
        double sin2 = Math.pow(Math.sin(Math.toRadians(47)), 2);
        double plain =
                number / (9.7803267715 * (1 + sin2 * (0.0052790414 + sin2 * (0.0000232718 + sin2 * 0.0000001262))));
        double small = plain / 6378137;
        assertThat(result.column("normal_height")[0])
                .isCloseTo(
                        plain * (1 + (1 + 0.00335281 + 0.00344979 - 2 * 0.00335281 * sin2) * small + small * small),
                        within(1e-4));
        assertThat(result.column("dynamic_height")[0]).isCloseTo(number / 9.806199203, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = "GEOPOTENTIAL", mode = EnumSource.Mode.EXCLUDE)
    void everyHeightLeadsBack(HeightKind kind) {
        Call.Result there = physical(
                        "lat,lon,C (gpu),g", Fixtures.row(28, 87, 8650, 976_900), Fixtures.row(31, 35, -410, 979_500))
                .run();
        Call.Result back = new Call("PhysicalHeights", Map.of("points", there.features(), "inputKind", kind)).run();
        assertThat(back.column("geopotential")).containsExactly(new double[] {86_500, -4100}, within(1e-7));
    }

    @Test
    void theUnitIsNeverGuessedInSilence() {
        assertThat(physical("lat,lon,C,g", Fixtures.row(47, 11, 980, 980_500))
                        .run()
                        .warnings())
                .contains("a tenth", "`geopotentialUnit`");
        assertThat(physical("lat,lon,C,H", Fixtures.row(47, 11, 980, 1000))
                        .run()
                        .setting("geopotentialUnit"))
                .isEqualTo("GPU");
        assertThat(physical("lat,lon,C (m²/s²),H", Fixtures.row(47, 11, 980, 1000))
                        .refusal())
                .contains("do not agree");
        assertThat(physical("lat,lon,C,g", Fixtures.row(47, 11, 980, 980_500))
                        .with("method", MeanGravity.MADER)
                        .refusal())
                .contains("g0");
    }
}

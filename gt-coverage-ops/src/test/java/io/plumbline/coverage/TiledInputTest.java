package io.plumbline.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.Limits;
import io.plumbline.job.Progress;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Checks and samples hold for a DEM that is read by windows. */
class TiledInputTest {
    @BeforeEach
    void useSmallTiles() {
        System.setProperty(Limits.TILE, "64");
    }

    @AfterEach
    void reset() {
        System.clearProperty(Limits.TILE);
    }

    /** By column and row, in cells of 100 m from 600000 east and 5200000 north. */
    private static GridCoverage2D dem(DoubleBinaryOperator height) {
        Grid grid = Grid.of(new Window(0, 0, 128, 40), height, Progress.NONE);
        return Coverages.lazy(
                Map.of("h", GridSource.of(grid)),
                new AffineTransform(100, 0, 0, -100, 600_000, 5_200_000),
                Fixtures.crs("EPSG:32632"),
                Map.of());
    }

    @Test
    void aDepthIsNoPlaceholderForBeingFirstInItsTile() {
        assertThat(Call.grid(dem((column, row) -> -999 - column - row))
                        .with("radius", 300.0)
                        .run()
                        .band(0))
                .doesNotContain(Double.NaN);
        Call marked =
                Call.grid(dem((column, row) -> column + row == 0 ? -999 : 500)).with("radius", 300.0);
        assertThatThrownBy(marked::run).hasMessageContaining("-999 in row 1, column 1");
    }

    @Test
    void stationsOnVoidsDoNotStandForAll() {
        Call call = Call.stations(
                dem((column, row) -> column < 64 ? Double.NaN : 500 + 50 * Math.sin(column / 3)),
                Fixtures.table(
                        "x,y",
                        Fixtures.row(601_000.0, 5_198_000.0),
                        Fixtures.row(602_000.0, 5_198_000.0),
                        Fixtures.row(610_000.0, 5_198_000.0)));
        Map<?, ?> report = call.with(Map.of("radius", 1000.0, "method", TerrainMethod.COMER))
                .run()
                .report();
        assertThat(report.get("guesses").toString()).contains("at 1 point:");
        assertThat(report.get("byRadius")).isNotNull();
    }

    @Test
    void waterIsNotMissedWhereNothingIsRead() {
        Call call =
                Call.stations(dem((column, row) -> 500), Fixtures.table("x,y", Fixtures.row(700_000.0, 5_198_000.0)));
        assertThat(call.with("waterSurface", dem((column, row) -> 600)).run().warnings())
                .contains("No station lies on the DEM")
                .doesNotContain("nowhere above");
    }
}

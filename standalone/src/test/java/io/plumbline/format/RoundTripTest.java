package io.plumbline.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.PointResults;
import io.plumbline.coverage.data.Table;
import io.plumbline.grid.Grid;
import io.plumbline.job.Findings;
import io.plumbline.support.TestFiles;
import io.plumbline.support.Understood;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded random grids and tables come back from every format that is written. */
class RoundTripTest {
    private static final List<String> TEXTS = List.of(
            "007",
            "base",
            "Gmünd",
            "a,b;c",
            "say \"x\"",
            "two\nlines",
            "=1+1",
            "'=1",
            "-x",
            "@a",
            "#5",
            "% wet",
            "<a&b>",
            "46,5",
            "φ\tλ",
            "it's",
            "1e5");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"GEOTIFF", "ESRI_ASCII", "GTX", "GRAVSOFT", "ISG", "XYZ"})
    void grids(Format format) throws IOException {
        Random random = new Random(format.ordinal());
        for (int trial = 0; trial < 40; trial++) {
            int width = 2 + random.nextInt(trial == 0 ? 600 : 12);
            int height = 2 + random.nextInt(trial == 0 ? 600 : 12);
            boolean utm = trial % 4 == 3 && format != Format.GTX && format != Format.ISG;
            double dx = (utm ? 1e5 : 1) / random.nextInt(20, 3600) * (random.nextBoolean() ? 1 : -1);
            double dy = (utm ? 1e5 : 1) / random.nextInt(20, 3600) * (random.nextBoolean() ? 1 : -1);
            double x = utm ? random.nextDouble(3e5, 7e5) : random.nextDouble(-180, 320);
            double y = utm ? random.nextDouble(1e6, 8e6) : random.nextDouble(-55, 55);
            AffineTransform toWorld =
                    trial % 5 == 4 ? new AffineTransform(0, dy, dx, 0, x, y) : new AffineTransform(dx, 0, 0, dy, x, y);
            Placement placement = new Placement(
                    width,
                    height,
                    toWorld,
                    utm ? Crs.of(Fixtures.crs("EPSG:32633")).orElseThrow() : Crs.WGS84);
            Grid grid = new Grid(
                    width,
                    height,
                    random.doubles(width * height)
                            .map(share -> share < 0.1
                                    ? Double.NaN
                                    : (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-6, 4))))
                            .toArray());
            Path file = folder.resolve("grid" + trial);
            format.write(Coverages.create("test", Map.of("value", grid), placement, Map.of()), file);
            GridCoverage2D copy = TestFiles.raster(file);
            Placement found = Coverages.placement(
                    copy, utm && format == Format.XYZ ? placement.crs().system() : null, "copy");
            Grid values = Coverages.values(copy, 0, "copy");
            assertThat(found.crs().label()).isEqualTo(placement.crs().label());
            assertThat(values.values()).hasSameSizeAs(grid.values());
            for (int i = 0; i < grid.values().length; i += 1 + grid.values().length / 500) {
                double[] at = found.grid(placement.world(i % width, i / width));
                assertThat(at).containsExactly(new double[] {Math.rint(at[0]), Math.rint(at[1])}, within(1e-5));
                assertThat(Float.valueOf((float) values.at(Grid.cell(at[0]), Grid.cell(at[1]))))
                        .isEqualTo(Float.valueOf((float) grid.values()[i]));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "TSV", "GEOJSON", "GEOPACKAGE", "WFS_1_0", "WFS_1_1"})
    void tables(Format format) throws IOException {
        Random random = new Random(format.ordinal());
        for (int trial = 0; trial < 40; trial++) {
            List<Object[]> rows = Stream.generate(() -> Fixtures.row(
                            TEXTS.get(random.nextInt(TEXTS.size())),
                            BigDecimal.valueOf(random.nextInt(-89_000_000, 89_000_000), 6),
                            BigDecimal.valueOf(random.nextInt(-179_000_000, 179_000_000), 6),
                            random.nextInt(5) == 0 ? null : BigDecimal.valueOf(random.nextInt(-400_000, 8_000_000), 3),
                            TEXTS.get(random.nextInt(TEXTS.size()))))
                    .limit(1 + random.nextInt(20))
                    .toList();
            SimpleFeatureCollection source = Fixtures.table("id,lat,lon,Höhe [m],=note \"1\"", rows);
            Findings findings = new Findings("test");
            Table table = new Table(source, "input", Map.of(), findings);
            Path file = folder.resolve("table" + trial);
            format.write(
                    PointResults.of(table, Locations.of(table, null, Optional.empty(), findings), Map.of(), findings),
                    file);
            SimpleFeatureCollection copy = TestFiles.points(file);
            Understood.of(copy).isLike(Understood.of(source));
            assertThat(DataUtilities.list(copy))
                    .extracting(row -> row.getAttribute("=note \"1\"").toString())
                    .isEqualTo(rows.stream().map(row -> row[4]).toList());
        }
    }
}

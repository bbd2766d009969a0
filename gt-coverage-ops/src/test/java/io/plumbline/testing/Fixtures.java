package io.plumbline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;

/** Coverages and tables made with GeoTools alone, so that tests do not lean on the code that they test. */
public final class Fixtures {
    private Fixtures() {}

    /** A CRS by its code, east first. */
    public static CoordinateReferenceSystem crs(String code) {
        try {
            return CRS.decode(code, true);
        } catch (FactoryException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Transverse Mercator with scale 1 and its origin at 47° N, 11° E: metres on the ground. */
    public static CoordinateReferenceSystem local() {
        try {
            return CRS.parseWKT("""
                    PROJCS["local",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],
                    PRIMEM["Greenwich",0],UNIT["degree",0.017453292519943295]],PROJECTION["Transverse_Mercator"],
                    PARAMETER["latitude_of_origin",47],PARAMETER["central_meridian",11],PARAMETER["scale_factor",1],
                    PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1]]""");
        } catch (FactoryException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public static double[] convert(CoordinateReferenceSystem from, CoordinateReferenceSystem to, double x, double y) {
        return converter(from, to).apply(new double[] {x, y});
    }

    public static UnaryOperator<double[]> converter(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        try {
            MathTransform transform = CRS.findMathTransform(from, to, true);
            return point -> {
                double[] converted = new double[2];
                try {
                    transform.transform(point, 0, converted, 0, 1);
                } catch (TransformException e) {
                    throw new IllegalArgumentException(e);
                }
                return converted;
            };
        } catch (FactoryException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** A north-up coverage of 2 × half + 1 cells each way, with a cell centred on x, y. */
    public static GridCoverage2D coverage(
            CoordinateReferenceSystem crs, double x, double y, double cell, int half, DoubleBinaryOperator value) {
        AffineTransform toWorld = new AffineTransform(cell, 0, 0, -cell, x - half * cell, y + half * cell);
        return coverage(crs, toWorld, 2 * half + 1, 2 * half + 1, value);
    }

    /** A coverage of doubles, with a transform that takes whole numbers to cell centres. */
    public static GridCoverage2D coverage(
            CoordinateReferenceSystem crs, AffineTransform toWorld, int width, int height, DoubleBinaryOperator value) {
        WritableRaster raster =
                Raster.createWritableRaster(new BandedSampleModel(DataBuffer.TYPE_DOUBLE, width, height, 1), null);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                Point2D at = toWorld.transform(new Point2D.Double(column, row), null);
                raster.setSample(column, row, 0, value.applyAsDouble(at.getX(), at.getY()));
            }
        }
        ColorModel grey = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, DataBuffer.TYPE_DOUBLE);
        GridGeometry2D geometry = new GridGeometry2D(
                new GridEnvelope2D(0, 0, width, height),
                PixelInCell.CELL_CENTER,
                new AffineTransform2D(toWorld),
                crs,
                null);
        return new GridCoverageFactory()
                .create("test", new BufferedImage(grey, raster, false, null), geometry, null, null, null);
    }

    /** The bands of the cell that holds a point, by GeoTools' own look-up. */
    public static double[] at(GridCoverage2D coverage, double x, double y) {
        return coverage.evaluate(new Point2D.Double(x, y), (double[]) null);
    }

    /** A table without geometry; the header's names are separated by commas. */
    public static SimpleFeatureCollection table(String header, List<Object[]> rows) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("test");
        for (String name : header.split(",")) {
            builder.add(name, Object.class);
        }
        SimpleFeatureType type = builder.buildFeatureType();
        return new ListFeatureCollection(
                type,
                rows.stream()
                        .map(row -> SimpleFeatureBuilder.build(type, row, null))
                        .toList());
    }

    public static SimpleFeatureCollection table(String header, Object[]... rows) {
        return table(header, List.of(rows));
    }

    public static Object[] row(Object... cells) {
        return cells;
    }

    /** A plain CSV file with a header. */
    public static SimpleFeatureCollection csv(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return table(
                lines.get(0),
                lines.stream()
                        .skip(1)
                        .map(line -> (Object[]) line.split(",", -1))
                        .toList());
    }

    /** A column's numbers, with NaN for empty values. */
    public static double[] column(SimpleFeatureCollection features, String name) {
        assertThat(features.getSchema().getDescriptor(name))
                .as("column " + name)
                .isNotNull();
        return DataUtilities.list(features).stream()
                .map(feature -> Objects.toString(feature.getAttribute(name), ""))
                .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
                .toArray();
    }

    /** The largest difference between two lists of numbers, which must be empty in the same places. */
    public static double worst(double[] actual, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected).isNotEmpty();
        double worst = 0;
        for (int i = 0; i < actual.length; i++) {
            assertThat(Double.isNaN(actual[i])).as("empty at %d", i).isEqualTo(Double.isNaN(expected[i]));
            worst = Double.isNaN(actual[i]) ? worst : Math.max(worst, Math.abs(actual[i] - expected[i]));
        }
        return worst;
    }

    /** Checks a figure against its bar, and prints it for docs/validation.md. */
    public static void measured(String what, double figure, double bar) {
        System.out.printf(Locale.ROOT, "## %s: %.5f (bar %s)%n", what, figure, bar);
        assertThat(figure).as(what).isLessThanOrEqualTo(bar);
    }

    /** Seeded hills: a sum of waves from a longest length down to a sixteenth of it, each with the same slope. */
    public static DoubleBinaryOperator hills(long seed, double longest, double slope) {
        Random random = new Random(seed);
        double[][] waves = new double[12][];
        for (int i = 0; i < waves.length; i++) {
            double number = 2 * Math.PI / longest * Math.pow(16, i / 11.0);
            double direction = random.nextDouble() * 2 * Math.PI;
            waves[i] = new double[] {
                number * Math.cos(direction), number * Math.sin(direction), random.nextDouble() * 7, slope / number
            };
        }
        return (x, y) -> 2000
                + Arrays.stream(waves)
                        .mapToDouble(w -> w[3] * Math.sin(w[0] * x + w[1] * y + w[2]))
                        .sum();
    }
}

package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Limits;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.geom.AffineTransform;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.NumberRange;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of coverages and makes new ones, naming no class of JAI or ImageN: GeoTools 33 has the one and later
 * versions the other.
 */
public final class Coverages {
    /** Finite, because GeoTools writes no nodata tag for NaN. */
    public static final double NODATA = -9999;

    /** The name of a band of geoid heights, which files mark as such where they can. */
    public static final String GEOID = "geoid";

    /** The name of a band whose meaning is not known. */
    public static final String VALUE = "value";

    private static final String NODATA_PROPERTY = "GC_NODATA";
    private static final String OWN = "plumbline.bands";
    private static final int STRIP = 256;
    private static final GridCoverageFactory FACTORY = new GridCoverageFactory();

    /** The bands behind an image of ours. GeoTools hands properties on to derived coverages, so the image is named too. */
    private record Own(List<GridSource> bands, AtomicReference<RenderedImage> image) {}

    private Coverages() {}

    /** One whole band, with NaN for nodata. It may be the coverage's own array, and must not be changed. */
    public static Grid values(GridCoverage2D coverage, int band, String input) {
        return source(coverage, band, input).whole();
    }

    /** One band of an input, of which no more can be read at once than the limits allow. */
    static GridSource source(GridCoverage2D coverage, int band, String input) {
        GridSource source = source(coverage, band);
        return new GridSource(source.bounds().width(), source.bounds().height(), window -> {
            Limits.cells(
                    (double) window.size(),
                    (window.equals(source.bounds()) ? "`" : "The part that is needed of `") + input + "`",
                    "cut it to the region that you need");
            return source.read(window);
        });
    }

    /** One band, with NaN for nodata. Its image is asked for the windows that are read and no more, by one thread at a time. */
    public static GridSource source(GridCoverage2D coverage, int band) {
        RenderedImage image = coverage.getRenderedImage();
        boolean single = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
        double[] marks = Arrays.stream(nodata(coverage, band))
                .filter(mark -> !Double.isNaN(mark))
                .map(mark -> single ? (float) mark : mark)
                .toArray();
        if (marks.length == 0
                && coverage.getProperty(OWN) instanceof Own own
                && own.image().get() == image) {
            return own.bands().get(band);
        }
        return new GridSource(image.getWidth(), image.getHeight(), window -> {
            Grid grid = Grid.voids(window);
            for (Window strip : window.split(window.width(), STRIP)) {
                Rectangle area = new Rectangle(
                        image.getMinX() + strip.column(), image.getMinY() + strip.row(), strip.width(), strip.height());
                double[] samples;
                synchronized (image) {
                    samples = image.getData(area)
                            .getSamples(area.x, area.y, area.width, area.height, band, (double[]) null);
                }
                for (double mark : marks) {
                    Arrays.setAll(samples, i -> samples[i] == mark ? Double.NaN : samples[i]);
                }
                grid.paste(new Grid(strip.width(), strip.height(), samples), strip.from(window));
            }
            return grid;
        });
    }

    /** Reads each whole. */
    public static Map<String, Grid> whole(Map<String, GridSource> bands) {
        Map<String, Grid> read = new LinkedHashMap<>();
        bands.forEach((name, band) -> read.put(name, band.whole()));
        return read;
    }

    /** All bands, by name. */
    public static Map<String, GridSource> sources(GridCoverage2D coverage) {
        Map<String, GridSource> bands = new LinkedHashMap<>();
        for (int band = 0; band < coverage.getNumSampleDimensions(); band++) {
            bands.put(coverage.getSampleDimension(band).getDescription().toString(), source(coverage, band));
        }
        return bands;
    }

    private static double[] nodata(GridCoverage2D coverage, int band) {
        Object property = coverage.getProperty(NODATA_PROPERTY);
        double[] values = property == null || property == java.awt.Image.UndefinedProperty
                ? coverage.getSampleDimension(band).getNoDataValues()
                : CoverageUtilities.getBackgroundValues(coverage);
        return values == null ? new double[0] : values;
    }

    /**
     * Where a coverage lies.
     *
     * @param override the CRS that the user gave for it in the input named like it with "Crs" at the end
     */
    public static Placement placement(
            GridCoverage2D coverage, @Nullable CoordinateReferenceSystem override, String input) {
        GridGeometry2D geometry = coverage.getGridGeometry();
        Optional<Crs> own = Crs.of(coverage.getCoordinateReferenceSystem2D());
        Crs crs = override != null
                ? Crs.given(override, input + "Crs")
                : own.orElseThrow(() -> new BadInputException(
                        "`" + input + "` has no CRS; name it with `" + input + "Crs`, such as EPSG:32632."));
        if (!(geometry.getGridToCRS2D(PixelOrientation.CENTER) instanceof AffineTransform gridToCrs)) {
            throw new BadInputException("`" + input + "` is not a regular grid in its CRS; warp it to one.");
        }
        RenderedImage image = coverage.getRenderedImage();
        AffineTransform toWorld =
                ordered(gridToCrs, own.isPresent() && own.get().isNorthFirst());
        toWorld.translate(image.getMinX(), image.getMinY());
        return new Placement(image.getWidth(), image.getHeight(), toWorld, crs);
    }

    /** A coverage of single-precision bands, by name, with more properties. */
    public static GridCoverage2D create(
            String name, Map<String, Grid> bands, Placement placement, Map<String, Object> properties) {
        AffineTransform gridToCrs =
                ordered(placement.transform(), placement.crs().isNorthFirst());
        Grid first = bands.values().iterator().next();
        float[][] banks = bands.values().stream()
                .map(grid -> {
                    float[] bank = new float[grid.values().length];
                    for (int i = 0; i < bank.length; i++) {
                        bank[i] = (float) (Double.isNaN(grid.values()[i]) ? NODATA : grid.values()[i]);
                    }
                    return bank;
                })
                .toArray(float[][]::new);
        WritableRaster raster = Raster.createWritableRaster(
                new BandedSampleModel(DataBuffer.TYPE_FLOAT, first.width(), first.height(), banks.length),
                new DataBufferFloat(banks, first.values().length),
                null);
        return create(
                name,
                bands.keySet(),
                new BufferedImage(colours(banks.length, DataBuffer.TYPE_FLOAT), raster, false, null),
                gridToCrs,
                placement.crs().system(),
                properties);
    }

    /** A result that is read on demand. */
    public static GridCoverage2D lazy(
            Map<String, GridSource> bands, Placement placement, Map<String, Object> properties) {
        return lazy(
                bands,
                ordered(placement.transform(), placement.crs().isNorthFirst()),
                placement.crs().system(),
                properties);
    }

    /**
     * Bands that are read on demand. The transform takes whole numbers to cell centres. Voids are NaN and no
     * other value is declared as nodata, so that one which a file forgot to declare is still seen for what it is.
     */
    public static GridCoverage2D lazy(
            Map<String, GridSource> bands,
            AffineTransform gridToCrs,
            @Nullable CoordinateReferenceSystem crs,
            Map<String, Object> properties) {
        Own own = new Own(List.copyOf(bands.values()), new AtomicReference<>());
        Map<String, Object> all = new HashMap<>(properties);
        all.put(OWN, own);
        GridCoverage2D coverage = create(
                String.join(", ", bands.keySet()),
                bands.keySet(),
                new SourceImage(own.bands(), colours(bands.size(), DataBuffer.TYPE_DOUBLE)),
                gridToCrs,
                crs == null ? DefaultEngineeringCRS.GENERIC_2D : crs,
                all);
        own.image().set(coverage.getRenderedImage());
        return coverage;
    }

    private static ColorModel colours(int bands, int dataType) {
        return new ComponentColorModel(new PlainBands(bands), false, false, Transparency.OPAQUE, dataType);
    }

    private static GridCoverage2D create(
            String name,
            Set<String> bands,
            RenderedImage image,
            AffineTransform gridToCrs,
            CoordinateReferenceSystem crs,
            Map<String, Object> properties) {
        double marker = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT ? NODATA : Double.NaN;
        GridSampleDimension[] dimensions = bands.stream()
                .map(title -> new GridSampleDimension(
                        title,
                        new Category[] {
                            new Category(
                                    Category.NODATA.getName(),
                                    new Color[] {new Color(0, true)},
                                    NumberRange.create(marker, marker),
                                    false)
                        },
                        null))
                .toArray(GridSampleDimension[]::new);
        GridGeometry2D geometry = new GridGeometry2D(
                new GridEnvelope2D(0, 0, image.getWidth(), image.getHeight()),
                PixelInCell.CELL_CENTER,
                new AffineTransform2D(gridToCrs),
                crs,
                null);
        Map<String, Object> all = new HashMap<>(properties);
        CoverageUtilities.setNoDataProperty(all, Double.valueOf(marker));
        return FACTORY.create(name, image, geometry, dimensions, null, all);
    }

    /** One void, for an operation that has no raster to return. */
    public static GridCoverage2D empty() {
        Window cell = new Window(0, 0, 1, 1);
        return create(
                "empty",
                Map.of(VALUE, Grid.voids(cell)),
                new Placement(1, 1, new AffineTransform(1, 0, 0, -1, 0, 0), Crs.WGS84),
                Map.of());
    }

    /** The same pixels with more properties: how GeoTools' own statistics operations hand back what is no raster. */
    public static GridCoverage2D withProperties(GridCoverage2D source, Map<String, Object> properties) {
        Map<String, Object> all = new HashMap<>(properties);
        double[] nodata = nodata(source, 0);
        if (nodata.length > 0) {
            CoverageUtilities.setNoDataProperty(all, Double.valueOf(nodata[0]));
        }
        return FACTORY.create(
                source.getName(),
                source.getRenderedImage(),
                source.getGridGeometry(),
                source.getSampleDimensions(),
                null,
                all);
    }

    private static AffineTransform ordered(AffineTransform transform, boolean swap) {
        AffineTransform result = new AffineTransform(transform);
        if (swap) {
            result.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
        }
        return result;
    }
}

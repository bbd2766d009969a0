package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Limits;
import io.plumbline.job.Memory;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.geom.AffineTransform;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private static final GridCoverageFactory FACTORY = new GridCoverageFactory();

    private Coverages() {}

    /** One band, with NaN for nodata. It may be the coverage's own array, and must not be changed. */
    public static Grid values(GridCoverage2D coverage, int band, String input) {
        RenderedImage image = coverage.getRenderedImage();
        int width = image.getWidth();
        Limits.cells((double) width * image.getHeight(), "`" + input + "`", "cut it to the region that you need");
        if (image.getColorModel() != null
                && image.getColorModel().getColorSpace() instanceof PlainBands
                && Arrays.stream(nodata(coverage, band)).allMatch(Double::isNaN)
                && image.getNumXTiles() * image.getNumYTiles() == 1) {
            Raster tile = image.getTile(image.getMinTileX(), image.getMinTileY());
            if (tile.getParent() == null
                    && tile.getSampleModel() instanceof BandedSampleModel
                    && tile.getDataBuffer() instanceof DataBufferDouble buffer
                    && buffer.getSize() == (long) width * image.getHeight()) {
                return new Grid(width, image.getHeight(), buffer.getData(band));
            }
        }
        Memory.require(
                (double) width * image.getHeight(),
                16,
                "`" + input + "` with " + width + " x " + image.getHeight() + " cells",
                "cut it to the region that you need");
        double[] values = new double[width * image.getHeight()];
        int strip = Math.max(1, Math.min(image.getTileHeight(), 256));
        for (int top = 0; top < image.getHeight(); top += strip) {
            Rectangle rows = new Rectangle(
                    image.getMinX(), image.getMinY() + top, width, Math.min(strip, image.getHeight() - top));
            double[] samples =
                    image.getData(rows).getSamples(rows.x, rows.y, width, rows.height, band, (double[]) null);
            System.arraycopy(samples, 0, values, top * width, samples.length);
        }
        boolean single = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
        for (double declared : nodata(coverage, band)) {
            double nodata = single ? (float) declared : declared;
            Arrays.setAll(values, i -> values[i] == nodata ? Double.NaN : values[i]);
        }
        return new Grid(width, image.getHeight(), values);
    }

    /** All bands, by name. */
    public static Map<String, Grid> bands(GridCoverage2D coverage, String input) {
        Map<String, Grid> bands = new LinkedHashMap<>();
        for (int band = 0; band < coverage.getNumSampleDimensions(); band++) {
            bands.put(coverage.getSampleDimension(band).getDescription().toString(), values(coverage, band, input));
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
        return create(
                name,
                bands,
                new DataBufferFloat(banks, first.values().length),
                gridToCrs,
                placement.crs().system(),
                properties);
    }

    /**
     * What a reader found, on its own arrays. The transform takes whole numbers to cell centres. Voids are NaN and no
     * other value is declared as nodata, so that one which the file forgot to declare is still seen for what it is.
     */
    public static GridCoverage2D wrap(
            Map<String, Grid> bands,
            AffineTransform gridToCrs,
            @Nullable CoordinateReferenceSystem crs,
            Map<String, Object> notes) {
        double[][] banks = bands.values().stream().map(Grid::values).toArray(double[][]::new);
        return create(
                "input",
                bands,
                new DataBufferDouble(banks, banks[0].length),
                gridToCrs,
                crs == null ? DefaultEngineeringCRS.GENERIC_2D : crs,
                notes);
    }

    private static GridCoverage2D create(
            String name,
            Map<String, Grid> bands,
            DataBuffer pixels,
            AffineTransform gridToCrs,
            CoordinateReferenceSystem crs,
            Map<String, Object> properties) {
        int dataType = pixels.getDataType();
        double marker = dataType == DataBuffer.TYPE_FLOAT ? NODATA : Double.NaN;
        Grid first = bands.values().iterator().next();
        WritableRaster raster = Raster.createWritableRaster(
                new BandedSampleModel(dataType, first.width(), first.height(), bands.size()), pixels, null);
        List<GridSampleDimension> dimensions = new ArrayList<>();
        bands.keySet().forEach(title -> {
            Category nodata = new Category(
                    Category.NODATA.getName(),
                    new Color[] {new Color(0, true)},
                    NumberRange.create(marker, marker),
                    false);
            dimensions.add(new GridSampleDimension(title, new Category[] {nodata}, null));
        });
        ColorModel colours =
                new ComponentColorModel(new PlainBands(bands.size()), false, false, Transparency.OPAQUE, dataType);
        GridGeometry2D geometry = new GridGeometry2D(
                new GridEnvelope2D(0, 0, first.width(), first.height()),
                PixelInCell.CELL_CENTER,
                new AffineTransform2D(gridToCrs),
                crs,
                null);
        Map<String, Object> all = new HashMap<>(properties);
        CoverageUtilities.setNoDataProperty(all, Double.valueOf(marker));
        return FACTORY.create(
                name,
                new BufferedImage(colours, raster, false, null),
                geometry,
                dimensions.toArray(GridSampleDimension[]::new),
                null,
                all);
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

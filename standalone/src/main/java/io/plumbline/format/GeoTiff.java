package io.plumbline.format;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.util.factory.Hints;

/** GeoTIFF, through GeoTools. */
final class GeoTiff {
    private static final String DESCRIPTION_TAG = "270";

    private GeoTiff() {}

    /** Reads all pixels at once, so that a damaged file fails here and nothing stays open. */
    static GridCoverage2D read(Path file, ReadOptions options) {
        GeoTiffReader reader = null;
        try {
            reader = new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
            GridCoverage2D coverage = reader.read(new GeneralParameterValue[0]);
            Map<String, Grid> bands = new LinkedHashMap<>();
            for (int band = 0; band < coverage.getNumSampleDimensions(); band++) {
                bands.put("band " + (band + 1), Coverages.values(coverage, band, options.input()));
            }
            AffineTransform toWorld =
                    (AffineTransform) coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.CENTER);
            GridCoverage2D copy = Coverages.copy(bands, toWorld, coverage.getCoordinateReferenceSystem2D(), List.of());
            coverage.dispose(true);
            return copy;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    "it cannot be read as a GeoTIFF with georeferencing; check that it is whole, or write it again with gdal_translate.",
                    e);
        } finally {
            if (reader != null) {
                reader.dispose();
            }
        }
    }

    static void write(GridCoverage2D coverage, Path file) throws IOException {
        GeoTiffWriteParams settings = new GeoTiffWriteParams();
        settings.setCompressionMode(GeoTiffWriteParams.MODE_EXPLICIT);
        settings.setCompressionType("Deflate");
        settings.setCompressionQuality(0.2f);
        var parameter = AbstractGridFormat.GEOTOOLS_WRITE_PARAMS.createValue();
        parameter.setValue(settings);
        // GeoTools' writer has no place for the names of bands but the description of the whole image.
        String names = Arrays.stream(coverage.getSampleDimensions())
                .map(band -> band.getDescription().toString())
                .collect(Collectors.joining(", "));
        GeoTiffWriter writer = new GeoTiffWriter(file.toFile());
        try {
            writer.setMetadataValue(DESCRIPTION_TAG, names);
            writer.write(coverage, new GeneralParameterValue[] {parameter});
        } finally {
            writer.dispose();
        }
    }
}

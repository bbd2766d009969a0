package io.plumbline.format;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.LengthUnits;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import io.plumbline.linalg.Vectors;
import java.awt.geom.AffineTransform;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.util.factory.Hints;

/** GeoTIFF, through GeoTools. */
final class GeoTiff {
    private static final String DESCRIPTION_TAG = "270";
    private static final Pattern SIDECAR_MEANING = Pattern.compile("<(Scale|Offset|UnitType|NoDataValue)\\b");

    private GeoTiff() {}

    /** Reads all pixels at once, so that a damaged file fails here and nothing stays open. */
    static GridCoverage2D read(Path file, ReadOptions options) {
        GeoTiffReader reader = null;
        try (TiffTags tags = new TiffTags(file)) {
            tags.checkReadable();
            checkSidecar(Path.of(file + ".aux.xml"));
            reader = new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
            GridCoverage2D coverage = reader.read(new GeneralParameterValue[0]);
            CoordinateReferenceSystem crs = coverage.getCoordinateReferenceSystem2D();
            // GeoTools builds such a CRS with feet on its axes and metres in its projection.
            if (options.crs() == null
                    && tags.hasOtherLinearUnit()
                    && Crs.of(crs).filter(own -> own.epsg().isEmpty()).isPresent()) {
                throw new BadInputException(
                        "its CRS has no EPSG code and is not in metres, which GeoTools misreads; name it with `"
                                + options.input() + "Crs`, or reproject the file.");
            }
            Map<String, Grid> bands = new LinkedHashMap<>();
            for (int band = 0; band < coverage.getNumSampleDimensions(); band++) {
                bands.put(Integer.toString(band), Coverages.values(coverage, band, options.input()));
            }
            Grid first = bands.values().iterator().next();
            if (tags.hasAlpha()) {
                double[] alpha = Objects.requireNonNull(bands.remove(Integer.toString(bands.size() - 1)))
                        .values();
                blank(first, i -> !(alpha[i] > 0));
            }
            mask(file, tags)
                    .ifPresent(mask -> blank(first, i -> mask.getSample(i % first.width(), i / first.width(), 0) == 0));
            List<String> guesses = new ArrayList<>();
            double factor = LengthUnits.metres(tags.unit()).orElse(1);
            if (factor != 1) {
                Vectors.scale(first.values(), factor);
                guesses.add(
                        "its values are declared as " + Text.quote(tags.unit()) + ", and were converted to metres.");
            }
            AffineTransform toWorld =
                    (AffineTransform) coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.CENTER);
            coverage.dispose(true);
            return Coverages.copy(bands, toWorld, crs, guesses);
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

    /** GDAL keeps in a file of its own what it could not write into the TIFF. */
    private static void checkSidecar(Path sidecar) throws IOException {
        if (Files.exists(sidecar)
                && SIDECAR_MEANING
                        .matcher(Files.readString(sidecar, StandardCharsets.ISO_8859_1))
                        .find()) {
            throw new BadInputException(
                    sidecar.getFileName()
                            + " gives it a scale, offset, unit or nodata value, which is not read from there; make one file of the two with gdal_translate.");
        }
    }

    private static Optional<Raster> mask(Path file, TiffTags tags) throws IOException {
        Path beside = Path.of(file + ".msk");
        if (!Files.exists(beside)) {
            return tags.mask();
        }
        try (TiffTags mask = new TiffTags(beside)) {
            return Optional.of(mask.pixels(0));
        }
    }

    private static void blank(Grid grid, IntPredicate isVoid) {
        Arrays.setAll(grid.values(), i -> isVoid.test(i) ? Double.NaN : grid.values()[i]);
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

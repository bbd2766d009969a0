package io.plumbline.format;

import io.plumbline.job.BadInputException;
import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReader;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import tech.units.indriya.unit.Units;

/** What a TIFF's tags say and GeoTools' reader passes over, though the values depend on it. */
final class TiffTags implements AutoCloseable {
    private static final int SUBFILE_TYPE = 254;
    private static final int BITS_PER_SAMPLE = 258;
    private static final int COMPRESSION = 259;
    private static final int SAMPLES_PER_PIXEL = 277;
    private static final int PLANAR_CONFIGURATION = 284;
    private static final int EXTRA_SAMPLES = 338;
    private static final int SAMPLE_FORMAT = 339;
    private static final int GEO_KEYS = 34735;
    private static final int GDAL_METADATA = 42112;

    private static final int LINEAR_UNITS_KEY = 3076;
    private static final int VERTICAL_CRS_KEY = 4096;
    private static final int VERTICAL_UNITS_KEY = 4099;
    private static final int METRE = 9001;
    private static final int USER_DEFINED = 32767;

    private static final int FULL_SIZE_MASK = 4;
    private static final int FLOATING_POINT = 3;
    /** None, LZW, the two Deflates, PackBits and ZSTD. */
    private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 8, 32946, 32773, 50000);

    private static final Pattern UNIT_TYPE = Pattern.compile("sample=\"0\"[^>]*role=\"unittype\"[^>]*>([^<]*)<");

    private final long size;
    private final ImageInputStream stream;
    private final BlockReader reader = new BlockReader();

    TiffTags(Path file) throws IOException {
        size = Files.size(file);
        stream = new FileImageInputStream(file.toFile());
        reader.setInput(stream);
    }

    /** Refuses a file whose pixels would come out wrong, and not fail. */
    void checkReadable() throws IOException {
        checkWhole(0);
        boolean oddFloats = first(0, SAMPLE_FORMAT, 1) == FLOATING_POINT && first(0, BITS_PER_SAMPLE, 0) < 32;
        if (oddFloats || !COMPRESSIONS.contains(first(0, COMPRESSION, 1))) {
            throw new BadInputException("its " + (oddFloats ? "short floats" : "compression")
                    + " cannot be read; convert it with gdal_translate -ot Float32 -co NBITS=32 -co COMPRESS=DEFLATE.");
        }
    }

    private void checkWhole(int image) throws IOException {
        int blocks = (1 + (reader.getWidth(image) - 1) / reader.getTileWidth(image))
                * (1 + (reader.getHeight(image) - 1) / reader.getTileHeight(image))
                * (first(image, PLANAR_CONFIGURATION, 1) == 1 ? 1 : first(image, SAMPLES_PER_PIXEL, 1));
        for (int block = 0; block < blocks; block++) {
            if (reader.end(block) > size) {
                throw new BadInputException("it ends before its pixels do; copy or download the whole file again.");
            }
        }
    }

    /** Whether map coordinates are in another unit than metres. */
    boolean hasOtherLinearUnit() throws IOException {
        return geoKey(LINEAR_UNITS_KEY, METRE) != METRE;
    }

    /** The first band's unit by GDAL's metadata or the vertical CRS, in lower case; empty if none is stated. */
    String unit() throws IOException {
        TIFFField metadata = field(0, GDAL_METADATA);
        Matcher stated = UNIT_TYPE.matcher(metadata == null ? "" : metadata.getAsString(0));
        if (stated.find()) {
            return stated.group(1).strip().toLowerCase(Locale.ROOT);
        }
        int code = geoKey(VERTICAL_CRS_KEY, USER_DEFINED);
        int unit = geoKey(VERTICAL_UNITS_KEY, 0);
        if (unit != 0 || code == USER_DEFINED) {
            return Map.of(9002, "ft", 9003, "us-ft").getOrDefault(unit, "");
        }
        try {
            double metres = CRS.decode("EPSG:" + code)
                    .getCoordinateSystem()
                    .getAxis(0)
                    .getUnit()
                    .asType(Length.class)
                    .getConverterTo(Units.METRE)
                    .convert(1.0);
            return metres > 0.31 ? "" : metres > 0.3048003 ? "us-ft" : "ft";
        } catch (FactoryException | ClassCastException e) {
            // Not a vertical CRS: PROJ's grids name a geographic one here, whose heights are in metres.
            return "";
        }
    }

    /** Whether the last band tells which cells have a value. */
    boolean hasAlpha() throws IOException {
        TIFFField extra = field(0, EXTRA_SAMPLES);
        return extra != null && extra.getAsInt(extra.getCount() - 1) != 0;
    }

    /** The mask that is stored beside the pixels, zero on voids. */
    Optional<Raster> mask() throws IOException {
        for (int image = 1; image < reader.getNumImages(true); image++) {
            if (first(image, SUBFILE_TYPE, 0) == FULL_SIZE_MASK) {
                return Optional.of(pixels(image));
            }
        }
        return Optional.empty();
    }

    Raster pixels(int image) throws IOException {
        checkWhole(image);
        return reader.read(image).getRaster();
    }

    private int geoKey(int key, int fallback) throws IOException {
        TIFFField keys = field(0, GEO_KEYS);
        for (int i = 4; keys != null && i + 3 < keys.getCount(); i += 4) {
            if (keys.getAsInt(i) == key) {
                return keys.getAsInt(i + 3);
            }
        }
        return fallback;
    }

    private int first(int image, int tag, int fallback) throws IOException {
        TIFFField field = field(image, tag);
        return field == null ? fallback : field.getAsInt(0);
    }

    private @Nullable TIFFField field(int image, int tag) throws IOException {
        return ((TIFFImageMetadata) reader.getImageMetadata(image)).getTIFFField(tag);
    }

    @Override
    public void close() throws IOException {
        reader.dispose();
        stream.close();
    }

    /** The library's reader, which takes pixels that are missing for zeros, and tells only its heirs where they lie. */
    private static final class BlockReader extends TIFFImageReader {
        BlockReader() {
            super(new TIFFImageReaderSpi());
        }

        /** Where a strip or tile ends, of the image that was last asked about. */
        long end(int block) throws IOException {
            return getTileOrStripOffset(block) + getTileOrStripByteCount(block);
        }
    }
}

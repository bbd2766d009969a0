package io.plumbline.format.grid;

import io.plumbline.format.common.Cancellation;
import io.plumbline.format.common.ForeignFormat;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import it.geosolutions.imageio.compression.CompressionFinder;
import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReader;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import javax.imageio.stream.ImageInputStream;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.jspecify.annotations.Nullable;

/** The tags and pixels of a TIFF, through ImageIO-Ext, with the checks that it leaves out. */
final class TiffImage implements AutoCloseable {
    private static final int FULL_SIZE_MASK = 4;
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;

    /** The most that each compression can shrink data by: none, LZW, the two Deflates, PackBits and ZSTD. */
    private static final Map<Integer, Integer> COMPRESSIONS =
            Map.of(1, 1, 5, 3000, 8, 1100, 32946, 1100, 32773, 64, 50000, 50000);

    static {
        // The library finds its decompressors once, through the first thread's class loader. Under Spark, a pool's
        // thread has one that lacks them.
        Thread thread = Thread.currentThread();
        ClassLoader given = thread.getContextClassLoader();
        thread.setContextClassLoader(TiffImage.class.getClassLoader());
        try {
            CompressionFinder.scanForPlugins();
        } finally {
            thread.setContextClassLoader(given);
        }
    }

    private final long size;
    private final int images;
    private final ImageInputStream stream;
    private final Map<Integer, TIFFImageMetadata> metadata = new HashMap<>();
    private final BlockReader reader = new BlockReader();

    TiffImage(Path file) throws IOException {
        size = Files.size(file);
        images = TiffDirectories.count(file);
        stream = new FileStream(file);
        reader.setInput(stream);
    }

    /** An image whose kind and size have been checked, and the strips or tiles that the file has of it. */
    record Layout(int image, Window bounds, int bands, List<Rectangle> blocks) {}

    Layout layout(int image) throws IOException {
        checkKind(image);
        int count = first(image, TiffTag.SAMPLES_PER_PIXEL, 1);
        return new Layout(
                image, new Window(0, 0, reader.getWidth(image), reader.getHeight(image)), count, blocks(image, count));
    }

    /** The raw values of each band in a window, with NaN in blocks that the file leaves out. */
    List<Grid> read(Layout layout, Window window) throws IOException {
        int image = layout.image;
        int count = layout.bands;
        Rectangle wanted = new Rectangle(window.column(), window.row(), window.width(), window.height());
        List<Grid> bands = Stream.generate(() -> new Grid(
                        window.width(), window.height(), GridData.allocate(window.width(), window.height(), count)))
                .limit(count)
                .toList();
        bands.forEach(band -> Arrays.fill(band.values(), Double.NaN));
        int format = first(image, TiffTag.SAMPLE_FORMAT, UNSIGNED);
        int bits = first(image, TiffTag.BITS_PER_SAMPLE, 1);
        ImageReadParam part = reader.getDefaultReadParam();
        for (Rectangle whole : layout.blocks.stream().filter(wanted::intersects).toList()) {
            Cancellation.check();
            // The library is trusted with whole blocks alone.
            part.setSourceRegion(whole);
            Raster pixels = reader.read(image, part).getRaster();
            Rectangle block = whole.intersection(wanted);
            double[] row = new double[block.width];
            for (int band = 0; band < count; band++) {
                for (int y = 0; y < block.height; y++) {
                    pixels.getSamples(block.x - whole.x, block.y - whole.y + y, block.width, 1, band, row);
                    // Java has no signed bytes and no unsigned integers among its pixels.
                    if (format == SIGNED && bits == Byte.SIZE) {
                        Arrays.setAll(row, i -> (byte) row[i]);
                    } else if (format == UNSIGNED && bits == Integer.SIZE) {
                        Arrays.setAll(row, i -> (double) Integer.toUnsignedLong((int) row[i]));
                    }
                    System.arraycopy(row, 0, bands.get(band).values(), window.index(block.x, block.y + y), block.width);
                }
            }
        }
        return bands;
    }

    /** Refuses a kind of file whose pixels would come out wrong, and not fail. */
    private void checkKind(int image) throws IOException {
        int bits = first(image, TiffTag.BITS_PER_SAMPLE, 1);
        int format = first(image, TiffTag.SAMPLE_FORMAT, UNSIGNED);
        int predictor = first(image, TiffTag.PREDICTOR, 1);
        boolean floats = format == TiffTag.FLOATING_POINT;
        if (!COMPRESSIONS.containsKey(first(image, TiffTag.COMPRESSION, 1))) {
            throw new ForeignFormat("its compression is not one of LZW, Deflate, PackBits and ZSTD");
        }
        if (format > TiffTag.FLOATING_POINT
                || !(floats ? Set.of(32, 64) : Set.of(1, 8, 16, 32)).contains(bits)
                || first(image, TiffTag.PHOTOMETRIC, 1) == 0
                || (bits == Double.SIZE && predictor == 2)
                || (predictor == TiffTag.FLOATING_POINT && stream.getByteOrder().equals(ByteOrder.BIG_ENDIAN))) {
            throw new ForeignFormat("its pixels are " + (floats && bits < 32 ? "short floats" : "of an unusual kind"));
        }
    }

    /** The strips or tiles that the file has, each large enough for what it promises. */
    private List<Rectangle> blocks(int image, int bands) throws IOException {
        Rectangle whole = new Rectangle(reader.getWidth(image), reader.getHeight(image));
        int wide = reader.getTileWidth(image);
        boolean tiled = field(image, TiffTag.TILE_HEIGHT) != null;
        int high = tiled ? reader.getTileHeight(image) : Math.min(reader.getTileHeight(image), whole.height);
        int across = 1 + (whole.width - 1) / wide;
        int count = Math.multiplyExact(across, 1 + (whole.height - 1) / high);
        int planes = first(image, TiffTag.PLANAR_CONFIGURATION, 1) == 1 ? 1 : bands;
        double bytesEach = first(image, TiffTag.BITS_PER_SAMPLE, 1) / 8.0 * bands / planes;
        int ratio = Objects.requireNonNull(COMPRESSIONS.get(first(image, TiffTag.COMPRESSION, 1)));
        if (whole.isEmpty() || count > size || bands > size) {
            throw GridData.wrongCount(whole.width, whole.height, "fewer");
        }
        // The library takes such bands for interleaved colours.
        if (count == 1 && planes > 2) {
            throw new ForeignFormat("it has three or more bands of one block each");
        }
        List<Rectangle> blocks = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Rectangle block =
                    whole.intersection(new Rectangle(index % across * wide, index / across * high, wide, high));
            int present = 0;
            for (int plane = 0; plane < planes; plane++) {
                long bytes = reader.bytes(plane * count + index);
                if (bytes < 0 || reader.start(plane * count + index) + bytes > size) {
                    throw new BadInputException("it ends before its pixels do; copy or download the whole file again.");
                }
                if (bytes > 0 && bytesEach * wide * (tiled ? high : block.height) > (double) bytes * ratio) {
                    throw GridData.wrongCount(whole.width, whole.height, "fewer");
                }
                present += bytes > 0 ? 1 : 0;
            }
            if (present == planes) {
                blocks.add(block);
            } else if (present > 0) {
                throw new ForeignFormat("it leaves out blocks of single bands");
            }
        }
        return blocks;
    }

    /** Whether the last band tells which cells have a value. */
    boolean hasAlpha() throws IOException {
        TIFFField extra = field(0, TiffTag.EXTRA_SAMPLES);
        return extra != null && extra.getAsInt(extra.getCount() - 1) != 0;
    }

    /** The mask that is stored beside the pixels, zero on voids. */
    Optional<Layout> mask() throws IOException {
        int image = kinds().indexOf(FULL_SIZE_MASK);
        return image > 0 ? Optional.of(layout(image)) : Optional.empty();
    }

    /** The images that are neither overviews nor masks. */
    int pages() throws IOException {
        return (int) kinds().stream()
                .filter(kind -> (kind & (1 | FULL_SIZE_MASK)) == 0)
                .count();
    }

    private List<Integer> kinds() throws IOException {
        List<Integer> kinds = new ArrayList<>();
        while (kinds.size() < images) {
            kinds.add(first(kinds.size(), TiffTag.SUBFILE_TYPE, 0));
        }
        return kinds;
    }

    int geoKey(int key, int fallback) throws IOException {
        TIFFField keys = field(0, TiffTag.GEO_KEYS);
        for (int i = 4; keys != null && i + 3 < keys.getCount(); i += 4) {
            if (keys.getAsInt(i) == key) {
                return keys.getAsInt(i + 3);
            }
        }
        return fallback;
    }

    GeoTiffIIOMetadataDecoder geoKeys() throws IOException {
        return new GeoTiffIIOMetadataDecoder(reader.getImageMetadata(0));
    }

    /** A tag of the first image; empty if it has none. */
    double[] numbers(int tag) throws IOException {
        TIFFField field = field(0, tag);
        return field == null
                ? new double[0]
                : IntStream.range(0, field.getCount())
                        .mapToDouble(field::getAsDouble)
                        .toArray();
    }

    String text(int tag) throws IOException {
        TIFFField field = field(0, tag);
        return field == null ? "" : field.getAsString(0).strip();
    }

    boolean hasFloats() throws IOException {
        return first(0, TiffTag.SAMPLE_FORMAT, UNSIGNED) == TiffTag.FLOATING_POINT
                && first(0, TiffTag.BITS_PER_SAMPLE, 0) == Float.SIZE;
    }

    private int first(int image, int tag, int fallback) throws IOException {
        TIFFField field = field(image, tag);
        return field == null ? fallback : field.getAsInt(0);
    }

    private @Nullable TIFFField field(int image, int tag) throws IOException {
        if (!metadata.containsKey(image)) {
            metadata.put(image, (TIFFImageMetadata) reader.getImageMetadata(image));
        }
        return Objects.requireNonNull(metadata.get(image)).getTIFFField(tag);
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

        /** Where a strip or tile starts, of the image that was last asked about. */
        long start(int block) throws IOException {
            return getTileOrStripOffset(block);
        }

        long bytes(int block) throws IOException {
            return getTileOrStripByteCount(block);
        }
    }
}

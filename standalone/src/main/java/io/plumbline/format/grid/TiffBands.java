package io.plumbline.format.grid;

import io.plumbline.format.common.TextFiles;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The bands of a TIFF, read by windows, with NaN for what its nodata value or its mask says. The file is open only while it is read. */
final class TiffBands {
    private record Part(Path file, TiffImage.Layout layout) {
        List<Grid> read(Window window) {
            try (TiffImage tiff = new TiffImage(file)) {
                return tiff.read(layout, window);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private record Read(Window window, List<Grid> bands) {}

    private final Part pixels;
    private final boolean alpha;
    private final Optional<Part> mask;
    private final DoublePredicate isVoid;

    /** Bands are mostly asked for in turn, and are stored together. */
    private volatile WeakReference<Read> last = new WeakReference<>(null);

    /** @param marked tells what else is a void */
    TiffBands(Path file, TiffImage tiff, DoublePredicate marked) throws IOException {
        pixels = new Part(file, tiff.layout(0));
        alpha = tiff.hasAlpha() && pixels.layout.bands() > 1;
        Path beside = TextFiles.suffixed(file, ".msk");
        if (!alpha && Files.isRegularFile(beside)) {
            try (TiffImage own = new TiffImage(beside)) {
                mask = Optional.of(new Part(beside, own.layout(0)));
            }
        } else {
            mask = alpha ? Optional.empty() : tiff.mask().map(layout -> new Part(file, layout));
        }
        if (mask.filter(own -> !own.layout.bounds().equals(pixels.layout.bounds()))
                .isPresent()) {
            throw new IOException("The mask has another size");
        }
        double nodata =
                Text.parse(tiff.text(TiffTag.GDAL_NODATA).replace(',', '.')).orElse(Double.NaN);
        double stored = tiff.hasFloats() ? (float) nodata : nodata;
        isVoid = value -> value == stored || GridData.areHugeAlike(value, nodata) || marked.test(value);
    }

    List<GridSource> sources() {
        Window bounds = pixels.layout.bounds();
        return IntStream.range(0, pixels.layout.bands() - (alpha ? 1 : 0))
                .mapToObj(band -> new GridSource(
                        bounds.width(), bounds.height(), window -> read(window).get(band)))
                .toList();
    }

    private List<Grid> read(Window window) {
        Read before = last.get();
        if (before != null && before.window.equals(window)) {
            return before.bands;
        }
        List<Grid> bands = new ArrayList<>(pixels.read(window));
        double[] valid = alpha
                ? bands.remove(bands.size() - 1).values()
                : mask.map(own -> own.read(window).get(0).values()).orElse(null);
        for (Grid band : bands) {
            double[] values = band.values();
            for (int i = 0; i < values.length; i++) {
                values[i] = isVoid.test(values[i]) || (valid != null && !(valid[i] > 0)) ? Double.NaN : values[i];
            }
        }
        last = new WeakReference<>(new Read(window, bands));
        return bands;
    }
}

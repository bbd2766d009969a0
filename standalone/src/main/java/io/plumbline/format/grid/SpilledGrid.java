package io.plumbline.format.grid;

import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.stream.ImageInputStream;

/** A band that was read whole, moved out of memory into a file. */
public final class SpilledGrid {
    private SpilledGrid() {}

    public static GridSource of(GridSource band, Path file) throws IOException {
        Window all = band.bounds();
        try (OutputStream out = Files.newOutputStream(file)) {
            for (Window strip : all.strips()) {
                ByteBuffer bytes = ByteBuffer.allocate((int) strip.size() * Double.BYTES);
                bytes.asDoubleBuffer().put(band.read(strip).values());
                out.write(bytes.array());
            }
        }
        return new GridSource(all.width(), all.height(), window -> {
            Grid grid = Grid.voids(window);
            try (ImageInputStream in = new FileStream(file)) {
                for (int j = 0; j < window.height(); j++) {
                    in.seek(Double.BYTES * ((long) (window.row() + j) * all.width() + window.column()));
                    in.readFully(grid.values(), j * window.width(), window.width());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return grid;
        });
    }
}

package io.plumbline.format.grid;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.stream.ImageInputStream;
import org.geotools.referencing.crs.DefaultGeographicCRS;

/** A degree of SRTM heights: big-endian shorts from the north, with no header. Its name is its south-west node. */
public final class SrtmTile {
    private static final Pattern NAME = Pattern.compile("(?i)([NS])(\\d\\d)_?([EW])(\\d{3})");
    private static final short VOID = Short.MIN_VALUE;

    /** The columns and rows of tiles at 3" and 1", and of those at 1" beyond 50° that have half the columns. */
    private static final int[][] SHAPES = {{1201, 1201}, {3601, 3601}, {1801, 3601}};

    private SrtmTile() {}

    private static Optional<int[]> shape(long size) {
        return Arrays.stream(SHAPES)
                .filter(shape -> size == (long) Short.BYTES * shape[0] * shape[1])
                .findFirst();
    }

    public static boolean hasSize(long size) {
        return shape(size).isPresent();
    }

    public static GridData read(Path file) throws IOException {
        int[] shape = shape(Files.size(file))
                .orElseThrow(
                        () -> new BadInputException(
                                "it has not the size of an SRTM tile of 1201 or 3601 rows; copy or download the whole file again."));
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (!name.find()) {
            throw new BadInputException(
                    "an SRTM tile is placed by its name, and this one has no such name; call it like N46E010.hgt, and send it to a server in a zip.");
        }
        int south = Integer.parseInt(name.group(2)) * (name.group(1).equalsIgnoreCase("S") ? -1 : 1);
        int west = Integer.parseInt(name.group(4)) * (name.group(3).equalsIgnoreCase("W") ? -1 : 1);
        GridSource heights = new GridSource(shape[0], shape[1], window -> {
            Grid grid = Grid.voids(window);
            try (ImageInputStream in = new FileStream(file)) {
                short[] row = new short[window.width()];
                for (int j = 0; j < window.height(); j++) {
                    in.seek((long) Short.BYTES * ((window.row() + j) * shape[0] + window.column()));
                    in.readFully(row, 0, row.length);
                    for (int i = 0; i < row.length; i++) {
                        grid.values()[j * row.length + i] = row[i] == VOID ? Double.NaN : row[i];
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return grid;
        });
        return new GridData(
                Map.of(Coverages.VALUE, heights),
                GridData.transform(
                        new Nodes(west, 1.0 / (shape[0] - 1), shape[0]),
                        new Nodes(south, 1.0 / (shape[1] - 1), shape[1])),
                DefaultGeographicCRS.WGS84,
                "m");
    }
}

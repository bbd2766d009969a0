package io.plumbline.format.grid;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.format.common.Cancellation;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.TextFiles;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * NOAA's grid of vertical offsets, big-endian: the latitude and longitude of the south-west node, their steps, the rows
 * and columns, and then floats from south to north.
 */
public final class Gtx {
    private static final int HEADER = 40;
    private static final float NODATA = -88.8888f;

    /** Some of NOAA's own files mark voids with numbers near the least integer. */
    private static final double LEAST = -2e9;

    private Gtx() {}

    /** The format has no signature, but a header that gives the size of the file is as good as one. */
    public static boolean starts(byte[] start, long size) {
        ByteBuffer header = ByteBuffer.wrap(start);
        return start.length > HEADER
                && header.getInt(32) > 0
                && header.getInt(36) > 0
                && size == HEADER + (double) Float.BYTES * header.getInt(32) * header.getInt(36);
    }

    public static GridData read(Path file, ReadOptions options, List<String> guesses) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Cancellation.open(file), 1 << 16))) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER));
            Nodes up = new Nodes(header.getDouble(0), header.getDouble(16), header.getInt(32));
            Nodes across = new Nodes(header.getDouble(8), header.getDouble(24), header.getInt(36));
            if (!starts(TextFiles.start(file), Files.size(file))) {
                throw GridData.wrongCount(
                        across.count(), up.count(), Long.toString((Files.size(file) - HEADER) / Float.BYTES));
            }
            if (!(up.step() > 0 && across.step() > 0)) {
                throw new BadInputException("its header has a step that is not above 0; check that it is a GTX file.");
            }
            double[] values = GridData.allocate(across.count(), up.count(), 1);
            ByteBuffer row = ByteBuffer.allocate(Float.BYTES * across.count());
            for (int j = up.count() - 1; j >= 0; j--) {
                in.readFully(row.array());
                for (int i = 0; i < across.count(); i++) {
                    float value = row.getFloat(Float.BYTES * i);
                    values[j * across.count() + i] = value == NODATA || value < LEAST ? Double.NaN : value;
                }
            }
            return GridData.of(Coverages.GEOID, across, up, values, GridData.assumedDegrees(options, guesses));
        }
    }

    public static void write(NorthUp raster, Path file) throws IOException {
        Grid grid = raster.single("a GTX grid");
        raster.requireDegrees("a GTX grid");
        raster.dropDatum();
        raster.dropPrecision();
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
            out.writeDouble(raster.up().first());
            out.writeDouble(raster.across().first());
            out.writeDouble(raster.up().step());
            out.writeDouble(raster.across().step());
            out.writeInt(grid.height());
            out.writeInt(grid.width());
            for (int row = grid.height() - 1; row >= 0; row--) {
                for (int column = 0; column < grid.width(); column++) {
                    out.writeFloat((float) NorthUp.marked(grid.at(column, row), NODATA));
                }
            }
        }
    }
}

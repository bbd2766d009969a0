package io.plumbline.format.grid;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.stream.ImageInputStream;

/**
 * Walks a TIFF's directories before ImageIO-Ext does, which allocates whatever a damaged tag asks for, and follows a
 * loop of directories for ever.
 */
final class TiffDirectories {
    private static final int MOST = 256;
    private static final int BIG_TIFF = 43;
    private static final int MOST_BANDS = 1024;

    /** The bytes of one value, by the number of its type. */
    private static final int[] SIZES = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};

    /** The tags that point to a directory of their own: Exif's, its GPS's and its interoperability's. */
    private static final Set<Integer> POINTERS = Set.of(34665, 34853, 40965);

    private final ImageInputStream in;
    private final long size;
    private final boolean big;
    private final Set<Long> seen = new HashSet<>();

    private TiffDirectories(ImageInputStream in, long size) throws IOException {
        this.in = in;
        this.size = size;
        in.setByteOrder(in.readShort() == ('I' << 8 | 'I') ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        big = in.readShort() == BIG_TIFF;
        in.skipBytes(big ? Integer.BYTES : 0);
    }

    /** The number of images; an error if their tags promise more than the file holds. */
    static int count(Path file) throws IOException {
        try (ImageInputStream in = new FileStream(file)) {
            TiffDirectories directories = new TiffDirectories(in, Files.size(file));
            int count = 0;
            for (long next = directories.number();
                    next != 0 && count < MOST && !directories.seen.contains(next);
                    count++) {
                next = directories.check(next);
            }
            return count;
        }
    }

    private long number() throws IOException {
        return big ? in.readLong() : in.readUnsignedInt();
    }

    /** Returns where the next directory starts. */
    private long check(long start) throws IOException {
        if (!seen.add(start) || seen.size() > 2 * MOST) {
            throw new IOException("Directories point to each other");
        }
        in.seek(start);
        List<Long> inner = new ArrayList<>();
        double bytes = 0;
        for (long entries = big ? in.readLong() : in.readUnsignedShort(); entries > 0; entries--) {
            int tag = in.readUnsignedShort();
            int type = in.readUnsignedShort();
            bytes += Math.abs((double) number()) * (type < SIZES.length ? SIZES[type] : 1);
            long end = in.getStreamPosition() + (big ? Long.BYTES : Integer.BYTES);
            long value = type == 3 ? in.readUnsignedShort() : type == 4 ? in.readUnsignedInt() : number();
            in.seek(end);
            if (bytes > size || (tag == TiffTag.SAMPLES_PER_PIXEL && value > MOST_BANDS)) {
                throw new IOException("Tag " + tag + " promises more than the file holds");
            }
            if (POINTERS.contains(tag)) {
                inner.add(value);
            }
        }
        long next = number();
        for (long pointer : inner) {
            check(pointer);
        }
        return next;
    }
}

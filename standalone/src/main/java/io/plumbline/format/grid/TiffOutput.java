package io.plumbline.format.grid;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A TIFF of one image that is being written. Its header comes last, so a file that is cut off is no TIFF. It is a BigTIFF only if it must be. */
final class TiffOutput implements Closeable {
    /** Room for either header. */
    private static final int HEADER = 16;

    /** The size from which a file is a BigTIFF, which leaves room for the directory below 4 GiB. */
    static final long BIG = 0xF000_0000L;

    /** A tag's type, the number of its values, and their bytes. */
    record Field(int type, int count, ByteBuffer bytes) {
        static Field shorts(int... values) {
            ByteBuffer bytes = buffer(Short.BYTES * values.length);
            Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
            return new Field(3, values.length, bytes.rewind());
        }

        static Field longs(int... values) {
            ByteBuffer bytes = buffer(Integer.BYTES * values.length);
            bytes.asIntBuffer().put(values);
            return new Field(4, values.length, bytes);
        }

        static Field doubles(double... values) {
            ByteBuffer bytes = buffer(Double.BYTES * values.length);
            bytes.asDoubleBuffer().put(values);
            return new Field(12, values.length, bytes);
        }

        static Field text(String text) {
            ByteBuffer bytes = StandardCharsets.UTF_8.encode(text + "\0");
            return new Field(2, bytes.limit(), bytes);
        }
    }

    private final FileChannel out;
    private final long big;
    private final LongStream.Builder offsets = LongStream.builder();
    private final IntStream.Builder sizes = IntStream.builder();

    /** @param big the size from which it is a BigTIFF */
    TiffOutput(Path file, long big) throws IOException {
        this.big = big;
        out = FileChannel.open(
                        file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)
                .position(HEADER);
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    void addTile(byte[] tile) throws IOException {
        offsets.add(append(ByteBuffer.wrap(tile)));
        sizes.add(tile.length);
    }

    /** Writes the directory, with the places of the tiles, and the header. */
    void finish(Map<Integer, Field> given) throws IOException {
        int word = out.position() >= big ? Long.BYTES : Integer.BYTES;
        boolean wide = word == Long.BYTES;
        long[] starts = offsets.build().toArray();
        ByteBuffer places = buffer(word * starts.length);
        Arrays.stream(starts).forEach(start -> put(places, start, word));
        SortedMap<Integer, Field> fields = new TreeMap<>(given);
        fields.put(TiffTag.TILE_OFFSETS, new Field(wide ? 16 : 4, starts.length, places.rewind()));
        fields.put(TiffTag.TILE_BYTE_COUNTS, Field.longs(sizes.build().toArray()));
        ByteBuffer directory = buffer((wide ? word : Short.BYTES) + (4 + 2 * word) * fields.size() + word);
        put(directory, fields.size(), wide ? word : Short.BYTES);
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            put(directory.putShort(entry.getKey().shortValue()).putShort((short) field.type), field.count, word);
            int spare = word - field.bytes.limit();
            if (spare >= 0) {
                directory.put(field.bytes).put(new byte[spare]);
            } else {
                put(directory, append(field.bytes), word);
            }
        }
        ByteBuffer header =
                buffer(HEADER).put(wide ? new byte[] {'I', 'I', 43, 0, 8, 0, 0, 0} : new byte[] {'I', 'I', 42, 0});
        put(header, append(directory.rewind()), word);
        out.position(0);
        append(header.rewind());
    }

    private static void put(ByteBuffer target, long value, int bytes) {
        for (int i = 0; i < bytes; i++) {
            target.put((byte) (value >>> (Byte.SIZE * i)));
        }
    }

    /** Writes at the next even place in the file, and returns that. */
    private long append(ByteBuffer bytes) throws IOException {
        long start = out.position() + out.position() % 2;
        out.position(start);
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
        return start;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}

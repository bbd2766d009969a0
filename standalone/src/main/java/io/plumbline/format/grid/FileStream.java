package io.plumbline.format.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.stream.ImageInputStreamImpl;

/** A file of any file system as ImageIO reads it, with a buffer. */
final class FileStream extends ImageInputStreamImpl {
    private final SeekableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 14).limit(0);

    /** Where the buffer's bytes start in the file. */
    private long start;

    FileStream(Path file) throws IOException {
        channel = Files.newByteChannel(file);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    /** Less than was asked for comes only at the end of the file, as ImageIO assumes. */
    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        bitOffset = 0;
        int done = 0;
        while (done < length) {
            if (streamPos < start || streamPos >= start + buffer.limit()) {
                start = streamPos;
                channel.position(start).read(buffer.clear());
                if (!buffer.flip().hasRemaining()) {
                    return done == 0 ? -1 : done;
                }
            }
            int count = (int) Math.min(length - done, start + buffer.limit() - streamPos);
            buffer.get((int) (streamPos - start), target, offset + done, count);
            streamPos += count;
            done += count;
        }
        return done;
    }

    @Override
    public long length() {
        try {
            return channel.size();
        } catch (IOException e) {
            return -1;
        }
    }

    @Override
    public void close() throws IOException {
        super.close();
        channel.close();
    }
}

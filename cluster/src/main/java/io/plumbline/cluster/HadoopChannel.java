package io.plumbline.cluster;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A file of Hadoop's that is open for reading. */
final class HadoopChannel implements SeekableByteChannel {
    private final long size;
    private final org.apache.hadoop.fs.FSDataInputStream in;
    private long position;
    private boolean open = true;

    HadoopChannel(long size, org.apache.hadoop.fs.FSDataInputStream in) {
        this.size = size;
        this.in = in;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (position >= size) {
            return -1;
        }
        byte[] bytes = new byte[(int) Math.min(target.remaining(), size - position)];
        // A stream that is read on is far cheaper than a request for each part.
        if (in.getPos() != position) {
            in.seek(position);
        }
        in.readFully(bytes);
        target.put(bytes);
        position += bytes.length;
        return bytes.length;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long other) {
        position = other;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long other) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        in.close();
    }
}

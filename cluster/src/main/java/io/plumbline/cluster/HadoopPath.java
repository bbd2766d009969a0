package io.plumbline.cluster;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Optional;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * A path on one of Hadoop's file systems, as the readers take it.
 *
 * @param names its names, which a path of this machine holds
 */
record HadoopPath(HadoopFiles files, Path names) implements Path {
    /** A relative one is taken as Hadoop takes it. */
    static HadoopPath of(String text, org.apache.hadoop.conf.Configuration configuration) {
        try {
            org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(text);
            org.apache.hadoop.fs.FileSystem system = path.getFileSystem(configuration);
            // The local one would keep a checksum beside each file, which goes stale when another program writes it.
            return new HadoopPath(
                    new HadoopFiles(
                            system instanceof org.apache.hadoop.fs.LocalFileSystem local ? local.getRaw() : system),
                    Path.of(system.makeQualified(path).toUri().getPath()));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    Text.quote(text) + " is no path that Hadoop can open here (" + e.getMessage()
                            + "); check it, and that Spark has that file system's jars.",
                    e);
        }
    }

    org.apache.hadoop.fs.Path hadoop() {
        return files.system()
                .makeQualified(
                        new org.apache.hadoop.fs.Path(null, null, FilenameUtils.separatorsToUnix(names.toString())));
    }

    private HadoopPath with(Path other) {
        return new HadoopPath(files, other);
    }

    private static Path names(Path path) {
        return ((HadoopPath) path).names;
    }

    @Override
    public java.nio.file.FileSystem getFileSystem() {
        return new HadoopRoot(files);
    }

    @Override
    public boolean isAbsolute() {
        return names.isAbsolute();
    }

    @Override
    public @Nullable Path getRoot() {
        return Optional.ofNullable(names.getRoot()).map(this::with).orElse(null);
    }

    @Override
    public @Nullable Path getFileName() {
        return Optional.ofNullable(names.getFileName()).map(this::with).orElse(null);
    }

    @Override
    public @Nullable Path getParent() {
        return Optional.ofNullable(names.getParent()).map(this::with).orElse(null);
    }

    @Override
    public int getNameCount() {
        return names.getNameCount();
    }

    @Override
    public Path getName(int index) {
        return with(names.getName(index));
    }

    @Override
    public Path subpath(int from, int to) {
        return with(names.subpath(from, to));
    }

    @Override
    public boolean startsWith(Path other) {
        return names.startsWith(names(other));
    }

    @Override
    public boolean endsWith(Path other) {
        return names.endsWith(names(other));
    }

    @Override
    public Path normalize() {
        return with(names.normalize());
    }

    @Override
    public Path resolve(Path other) {
        return with(names.resolve(names(other)));
    }

    @Override
    public Path relativize(Path other) {
        return with(names.relativize(names(other)));
    }

    @Override
    public URI toUri() {
        return hadoop().toUri();
    }

    @Override
    public Path toAbsolutePath() {
        return with(Path.of(toUri().getPath()));
    }

    @Override
    public Path toRealPath(LinkOption... options) {
        return toAbsolutePath();
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int compareTo(Path other) {
        return names.compareTo(names(other));
    }

    @Override
    public String toString() {
        return isAbsolute() ? hadoop().toString() : names.toString();
    }
}

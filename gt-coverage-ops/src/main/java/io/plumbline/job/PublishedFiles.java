package io.plumbline.job;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The files in a folder that strangers may name. */
public final class PublishedFiles {

    private static final int DEEPEST = 4;

    private PublishedFiles() {}

    /** By their paths within it, with slashes. Hidden ones are left out, and so is what a link leads to outside it. */
    public static Map<String, Path> in(Path folder) {
        Map<String, Path> files = new TreeMap<>();
        try {
            Path root = folder.toRealPath();
            Files.walkFileTree(root, Set.of(), DEEPEST, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path own, BasicFileAttributes attributes) {
                    return !own.equals(root) && isHidden(own) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                    if (!isHidden(file)
                            && Files.isRegularFile(file)
                            && file.toRealPath().startsWith(root)) {
                        files.put(root.relativize(file).toString().replace(File.separatorChar, '/'), file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException cause) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return files;
    }

    private static boolean isHidden(Path path) {
        return path.getFileName().toString().startsWith(".");
    }
}

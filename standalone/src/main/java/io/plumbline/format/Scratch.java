package io.plumbline.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;

/** Temporary folders, which go when it is closed or the program ends. */
final class Scratch {
    private static final Set<Path> ALL = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> ALL.forEach(folder -> FileUtils.deleteQuietly(folder.toFile()))));
    }

    private final List<Path> folders = new ArrayList<>();

    Path newFolder() throws IOException {
        Path folder = Files.createTempDirectory("plumbline-");
        ALL.add(folder);
        folders.add(folder);
        return folder;
    }

    /** How many there are. */
    int count() {
        return folders.size();
    }

    /** Removes all but the first so many. */
    void keep(int count) {
        List<Path> others = folders.subList(count, folders.size());
        others.forEach(folder -> FileUtils.deleteQuietly(folder.toFile()));
        others.forEach(ALL::remove);
        others.clear();
    }
}

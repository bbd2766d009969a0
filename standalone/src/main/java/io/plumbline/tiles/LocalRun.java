package io.plumbline.tiles;

import io.plumbline.catalog.ProcessCall;
import io.plumbline.coverage.data.TileRunner;
import io.plumbline.coverage.data.TileTasks;
import io.plumbline.job.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs tiles one after the other on this machine, and passes over those that its folder has. One tile alone stays in memory.
 *
 * @param notes takes a sentence about where the tiles are
 */
public record LocalRun(ProcessCall call, Path folder, Consumer<String> notes) {
    public TileRunner.Finished run(TileTasks tasks, Progress progress) throws IOException {
        int count = tasks.windows().size();
        if (count == 1) {
            return TileRunner.inMemory(tasks, progress);
        }
        TileFolder tiles = new TileFolder(folder);
        List<Integer> missing = tiles.open(call, tasks);
        notes.accept(
                missing.size() == count
                        ? "The " + count + " tiles are kept in " + folder
                                + " until all are done; after an interruption, the same command goes on from there."
                        : "Going on with the run in " + folder + ", which has " + (count - missing.size()) + " of "
                                + count + " tiles.");
        for (int i = 0; i < missing.size(); i++) {
            tiles.compute(
                    tasks,
                    missing.get(i),
                    progress.stage(
                            "tile " + (count - missing.size() + i + 1) + " of " + count,
                            (double) i / missing.size(),
                            (i + 1.0) / missing.size()));
        }
        progress.stage("joining the tiles", 1, 1);
        tiles.check(call, tasks);
        return tiles.finished(tasks);
    }
}

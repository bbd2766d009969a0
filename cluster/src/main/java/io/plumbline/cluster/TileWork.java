package io.plumbline.cluster;

import io.plumbline.catalog.ProcessCall;
import io.plumbline.catalog.ProcessEntry;
import io.plumbline.cli.Main;
import io.plumbline.cli.ProcessOptions;
import io.plumbline.format.Loader;
import io.plumbline.job.Progress;
import io.plumbline.tiles.TileFolder;
import io.plumbline.tiles.TiledListener;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.util.SerializableConfiguration;
import org.geotools.data.util.NullProgressListener;

/**
 * A task: it starts the process as the driver did, computes those of its tiles that are not there yet, and stops it.
 *
 * @param paths those in the options, as the driver resolved them
 */
record TileWork(
        String process,
        Map<String, List<String>> options,
        Map<String, String> paths,
        String output,
        int cores,
        SerializableConfiguration hadoop)
        implements VoidFunction<Iterator<Integer>> {
    /** Ends the process before it turns to the whole raster. */
    private static final class Done extends CancellationException {
        private static final long serialVersionUID = 1L;
    }

    @Override
    public void call(Iterator<Integer> tiles) throws InterruptedException {
        if (!tiles.hasNext()) {
            return;
        }
        Main.prepare(false);
        TaskContext task = TaskContext.get();
        ForkJoinPool pool = new ForkJoinPool(cores);
        try {
            pool.submit(() -> compute(tiles, task)).get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } finally {
            pool.shutdown();
        }
    }

    private void compute(Iterator<Integer> tiles, TaskContext task) {
        Thread.currentThread().setContextClassLoader(TileWork.class.getClassLoader());
        ProcessEntry entry = ProcessEntry.all().stream()
                .filter(own -> own.identifier().equals(process))
                .findFirst()
                .orElseThrow();
        ProcessCall call = new ProcessOptions(entry)
                .call(options, text -> HadoopPath.of(Objects.requireNonNull(paths.get(text)), hadoop.value()));
        TileFolder folder = new TileFolder(HadoopPath.of(output, hadoop.value()));
        try (Loader loader = new Loader(false)) {
            entry.execute(call.read(loader), new TiledListener(new NullProgressListener(), (tasks, progress) -> {
                folder.check(call, tasks);
                while (tiles.hasNext()) {
                    int tile = tiles.next();
                    if (!folder.has(tile)) {
                        folder.compute(tasks, tile, Progress.of(share -> {}, task::isInterrupted));
                    }
                }
                throw new Done();
            }));
        } catch (Done e) {
            return;
        }
        throw new IllegalStateException(process + " has no tiles");
    }
}

package io.plumbline.tiles;

import io.plumbline.coverage.data.TileRunner;
import io.plumbline.coverage.data.TileTasks;
import io.plumbline.job.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.function.IOBiFunction;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.DelegateProgressListener;

/** A listener that also runs a job's tiles. */
public final class TiledListener extends DelegateProgressListener implements TileRunner {
    private final IOBiFunction<TileTasks, Progress, Finished> runner;

    public TiledListener(ProgressListener listener, IOBiFunction<TileTasks, Progress, Finished> runner) {
        super(listener);
        this.runner = runner;
    }

    @Override
    public Finished run(TileTasks tasks, Progress progress) {
        try {
            return runner.apply(tasks, progress);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.Memory;
import io.plumbline.job.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Has the tiles of a raster computed, and keeps them. A job hands its tiles to a progress listener that is also a runner, since a process can take nothing else that is not an input. */
public interface TileRunner {
    /**
     * The bands of the whole raster, and each tile's tally.
     *
     * @param stored whether the bands are in files, and must not be read whole
     */
    record Finished(List<GridSource> bands, List<Map<String, Double>> tallies, boolean stored) {}

    Finished run(TileTasks tasks, Progress progress);

    /** One tile after the other, into memory. */
    static Finished inMemory(TileTasks tasks, Progress progress) {
        Window whole = tasks.placement().bounds();
        Memory.require(
                (double) whole.size(),
                16.0 * tasks.bands().size(),
                "The result of " + whole.width() + " x " + whole.height() + " cells",
                "compute a part of it with `area`, or use the command line");
        List<Grid> bands = tasks.bands().stream().map(name -> Grid.voids(whole)).toList();
        List<Map<String, Double>> tallies = new ArrayList<>();
        for (Window window : tasks.windows()) {
            TileTasks.Result result = tasks.compute(
                    tallies.size(),
                    progress.step(tallies.size(), tasks.windows().size()));
            IntStream.range(0, bands.size())
                    .forEach(band -> bands.get(band).paste(result.bands().get(band), window));
            tallies.add(result.tally());
        }
        return new Finished(bands.stream().map(GridSource::of).toList(), tallies, false);
    }
}

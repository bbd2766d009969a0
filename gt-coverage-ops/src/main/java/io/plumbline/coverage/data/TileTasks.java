package io.plumbline.coverage.data;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import java.util.List;
import java.util.Map;

/** A raster that is computed in tiles. A tile's result depends on the job's inputs alone, so tiles may be computed in any order, anywhere, and again. */
public interface TileTasks {
    /**
     * A computed tile.
     *
     * @param tally finite figures for the report, which a runner keeps as they are
     */
    record Result(List<Grid> bands, Map<String, Double> tally) {}

    /** Of the whole raster. */
    Placement placement();

    /** The names of the bands. The last is the coverage, which is an output of its own. */
    List<String> bands();

    /** The tiles, in the cells of the whole. Neighbours in the list share much of their work. */
    List<Window> windows();

    /** It uses all cores of the pool that it is called in; calls from several threads take turns. */
    Result compute(int tile, Progress progress);
}

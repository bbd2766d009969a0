package io.plumbline.terrain;

import io.plumbline.grid.Bicubic;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Limits;
import io.plumbline.job.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The masses of a job, of any extent. It gives the {@link TerrainModel} for the stations of one window at a time, and reads only what
 * counts for them: the cells within the radius, or if those are too many, the near ones and a {@link Pyramid}. Thread-safe.
 */
public final class Terrain {
    /** The cells around a station from which its surface is made. */
    static final int SURROUND = CellQuadrature.SMOOTH_CELLS + Bicubic.REACH + 2;

    /** What is kept of a level, until other cells are needed. */
    private record Loaded(Window window, Zone zone, boolean wet) {}

    private final GridSource ground;
    private final List<LevelSource> levels;
    private final GridSource known;
    private final MassModel masses;
    private final TerrainSettings settings;
    private final boolean whole;
    private final double cellSize;
    private final Map<Integer, Loaded> loaded = new HashMap<>();
    private final Map<Integer, Pyramid> pyramids = new HashMap<>();

    /**
     * Reads nothing yet.
     *
     * @param ground the user's DEM, on whose known cells stations may stand
     * @param levels from the innermost, which holds those cells as they are
     * @param known the outermost before any height was carried outward
     * @param whole whether all cells count for every station
     */
    public Terrain(
            GridSource ground,
            List<LevelSource> levels,
            GridSource known,
            MassModel masses,
            TerrainSettings settings,
            boolean whole) {
        this.ground = ground;
        this.levels = List.copyOf(levels);
        this.known = known;
        this.masses = masses;
        this.settings = settings;
        this.whole = whole;
        cellSize = levels.get(0).middleCell().longStep();
    }

    public TerrainSettings settings() {
        return settings;
    }

    public MassModel masses() {
        return masses;
    }

    public boolean isWhole() {
        return whole;
    }

    public boolean isNested() {
        return levels.size() > 1;
    }

    /** How many cells beyond the stations are kept beside a pyramid. */
    static int margin() {
        return Limits.tile() * 3 / 16;
    }

    /** The side of the windows whose stations are best taken together. Beside a pyramid, each meets all cells that are kept, so they are smaller. */
    public int tileSide() {
        int side = Limits.tile();
        Window middle = new Window(
                        (ground.bounds().width() - side) / 2, (ground.bounds().height() - side) / 2, side, side)
                .intersect(ground.bounds());
        return isTooWide(reach(levels.get(0), middle)) ? side / 2 : side;
    }

    private Window reach(LevelSource level, Window focus) {
        // Coverage is interpolated from places around the stations.
        int more = RoughCoverage.spacing(settings.radius(), cellSize);
        Window all = level.heights().bounds();
        return whole || all.isSmall() ? all : level.within(focus.plus(Window.around(more, more)), settings.radius());
    }

    /** Only EXACT may take cells in groups. */
    private boolean isTooWide(Window reach) {
        return settings.method() == TerrainMethod.EXACT && reach.size() > 4L * Limits.tile() * Limits.tile();
    }

    /** For stations anywhere, with all cells in memory. */
    public synchronized TerrainModel everywhere() {
        return model(
                ground.bounds(),
                IntStream.range(0, levels.size())
                        .mapToObj(i -> levels.get(i).heights().bounds())
                        .toList(),
                false,
                false,
                Progress.NONE);
    }

    /**
     * For the stations in a window of the user's DEM.
     *
     * @param potential whether that is wanted too
     */
    public synchronized TerrainModel around(Window focus, boolean potential, Progress progress) {
        return model(focus, levels.stream().map(level -> reach(level, focus)).toList(), true, potential, progress);
    }

    /** Whether a window of the user's DEM has any height. */
    public boolean hasGround(Window window) {
        return ground.read(new Window(window.column(), window.row(), 1, 1)).hasValues()
                || window.strips().stream().map(ground::read).anyMatch(Grid::hasValues);
    }

    /** What the stations in such a window stand on. */
    public synchronized List<Footing> under(Window focus, List<Station> stations) {
        LevelSource inner = levels.get(0);
        Window all = inner.heights().bounds();
        Loaded near = load(
                0,
                all.isSmall()
                        ? all
                        : inner.under(focus)
                                .plus(Window.around(SURROUND, SURROUND))
                                .intersect(all));
        TerrainModel model = new TerrainModel(
                ground(focus, near), List.of(near.zone), new Footprint(List.of(), whole), masses, settings, cellSize);
        return stations.stream().map(station -> Footing.of(station, model)).toList();
    }

    /** Whether there is water in the cells that were last read, or in any page. */
    public synchronized boolean isWet() {
        return loaded.values().stream().anyMatch(Loaded::wet)
                || pyramids.values().stream().anyMatch(Pyramid::isWet);
    }

    private Loaded load(int index, Window window) {
        Loaded last = loaded.remove(index);
        if (last == null || !last.window.equals(window)) {
            // So that its memory is free for the next.
            last = null;
            Level level = levels.get(index).read(window);
            last = new Loaded(
                    window,
                    new Zone(level, level.dem().heights().bounds(), index > 0, masses.sheets(level), List.of()),
                    masses.hasWater(level));
        }
        loaded.put(index, last);
        return last;
    }

    private TerrainModel.Ground ground(Window focus, Loaded inner) {
        if (levels.get(0).heights() == ground) {
            return new TerrainModel.Ground(inner.zone.level().dem().heights(), inner.window);
        }
        Window window = ground.bounds().isSmall()
                ? ground.bounds()
                : focus.plus(Window.around(1, 1)).intersect(ground.bounds());
        return new TerrainModel.Ground(ground.read(window), window);
    }

    private TerrainModel model(
            Window focus, List<Window> reaches, boolean mayGroup, boolean potential, Progress progress) {
        List<Zone> zones = new ArrayList<>();
        List<Footprint.Patch> patches = List.of();
        boolean marine = false;
        for (int i = 0; i < levels.size(); i++) {
            progress.report((double) i / levels.size());
            LevelSource level = levels.get(i);
            Window reach = reaches.get(i);
            boolean far = mayGroup && isTooWide(reach);
            Window window = far ? near(level, focus) : reach;
            Loaded near = load(i, window);
            marine |= i == 0 && near.wet && masses.reduction() == null;
            Zone own = near.zone;
            zones.add(new Zone(
                    own.level(),
                    own.bounds(),
                    own.outer(),
                    own.sheets(),
                    marine ? Sheet.flats(own.level()) : List.of()));
            boolean last = i == levels.size() - 1;
            Optional<GridSource> other = Optional.of(known).filter(source -> last && source != level.heights());
            if (far) {
                Pyramid.View view = pyramids.computeIfAbsent(
                                2 * i + (potential ? 1 : 0),
                                key -> new Pyramid(level, other, masses, settings, potential, whole))
                        .around(level.under(focus), reach, window, own, marine, progress.step(i, levels.size()));
                zones.add(view.zone());
                patches = view.patches();
            } else if (last) {
                patches = List.of(Footprint.Patch.of(other.map(source -> source.read(window))
                        .orElse(own.level().dem().heights())));
            }
        }
        return new TerrainModel(
                ground(focus, Objects.requireNonNull(loaded.get(0))),
                zones,
                new Footprint(patches, whole),
                masses,
                settings,
                cellSize);
    }

    private static Window near(LevelSource level, Window focus) {
        LocalMap.Cursor cell = level.middleCell();
        double margin = margin() * cell.longStep();
        return level.under(focus)
                .plus(Window.around((int) (margin / cell.columnStep()), (int) (margin / cell.rowStep())))
                .clampedTo(level.heights().bounds())
                .aligned(1 << Pyramid.SEAM_LEVEL)
                .intersect(level.heights().bounds());
    }
}

package io.plumbline.terrain;

import io.plumbline.grid.GridSource;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Limits;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The far part of a level, where the circle holds too many cells to keep. The level is read in square pages, and of each only the upper
 * levels of its {@link MomentTree}s are kept: as few as meet the tolerance from where the stations are. Pages are kept for the next
 * stations, which does not change any result. For one caller at a time.
 */
final class Pyramid {
    /** The level of the groups on whose edges the near cells end. */
    static final int SEAM_LEVEL = 5;

    /** How far, in metres, the terrain is taken to be above or below the stations, which are not known yet. */
    private static final double RELIEF = 2000;

    /** The zone of the pages around some stations, and their known cells. */
    record View(Zone zone, List<Footprint.Patch> patches) {}

    private record Page(List<Sheet> sheets, Optional<List<Sheet>> flats, Footprint.Patch known) {}

    private final LevelSource source;
    private final Optional<GridSource> known;
    private final MassModel masses;
    private final TerrainSettings settings;
    private final boolean potential;
    private final boolean whole;
    private final Map<Window, Page> pages = new ConcurrentHashMap<>();
    private volatile boolean wet;

    /** @param known the cells that have heights of their own, if those are not simply the level's */
    Pyramid(
            LevelSource source,
            Optional<GridSource> known,
            MassModel masses,
            TerrainSettings settings,
            boolean potential,
            boolean whole) {
        this.whole = whole;
        this.source = source;
        this.known = known;
        this.masses = masses;
        this.settings = settings;
        this.potential = potential;
    }

    /**
     * All windows are the level's.
     *
     * @param near the cells that are kept, which lie in the hole
     * @param marine whether flat sheets are needed
     */
    View around(Window stations, Window reach, Window hole, Zone near, boolean marine, Progress progress) {
        int side = Math.min(1 << MomentTree.TOP_LEVEL, Limits.tile() / 2);
        Window bounds = source.heights().bounds();
        List<Window> windows = reach.aligned(side).split(side, side).stream()
                .map(bounds::intersect)
                .toList();
        pages.keySet()
                .removeIf(page -> page.plus(Window.around(2 * side, 2 * side))
                        .intersect(reach)
                        .isEmpty());
        List<Viewpoint> corners = IntStream.range(0, 4)
                .mapToObj(i -> new Viewpoint(
                        source.georeference(),
                        bounds,
                        i % 2 == 0 ? stations.column() : stations.lastColumn(),
                        i < 2 ? stations.row() : stations.lastRow(),
                        settings.radius(),
                        true))
                .toList();
        Page[] views = new Page[windows.size()];
        Parallel.forEach(
                views.length,
                progress,
                i -> views[i] = view(new Sight(windows.get(i), stations, hole, corners), marine));
        return new View(
                new Zone(
                        near.level(),
                        reach.aligned(side).intersect(bounds).from(hole),
                        near.outer(),
                        Arrays.stream(views)
                                .flatMap(page -> page.sheets.stream())
                                .toList(),
                        Arrays.stream(views)
                                .flatMap(page -> page.flats.orElse(List.of()).stream())
                                .toList()),
                Arrays.stream(views).map(Page::known).toList());
    }

    /** Whether any page had water. */
    boolean isWet() {
        return wet;
    }

    private Page view(Sight sight, boolean marine) {

        Page page = pages.get(sight.page);
        Optional<Page> placed =
                page == null || (marine && page.flats.isEmpty()) ? Optional.empty() : placed(page, sight, marine);
        if (placed.isEmpty()) {
            Level level = source.read(sight.page);
            if (masses.hasWater(level)) {
                wet = true;
            }
            page = new Page(
                    masses.sheets(level),
                    marine ? Optional.of(Sheet.flats(level)) : Optional.empty(),
                    Footprint.Patch.of(known.map(own -> own.read(sight.page))
                            .orElse(level.dem().heights())));
            placed = placed(page, sight, marine);
        }
        return placed.orElseThrow();
    }

    /** As the stations see it, unless it was kept too coarse for them. It is kept a little finer, for those that come nearer. */
    private Optional<Page> placed(Page page, Sight sight, boolean marine) {
        List<Sheet> all = Stream.concat(page.sheets.stream(), page.flats.orElse(List.of()).stream())
                .toList();
        List<Sheet> kept = new ArrayList<>();
        List<Sheet> seen = new ArrayList<>();
        Window cells = sight.page.from(sight.hole);
        for (Sheet sheet : all) {
            double density = seen.size() < page.sheets.size() ? Math.abs(sheet.density()) : masses.density();
            OptionalInt floor = sight.floor(
                    sheet,
                    Budget.of(settings.tolerance(), masses.density())
                            .share(masses.density() / density / Math.sqrt(2.0 * Math.max(1, page.sheets.size()))));
            if (floor.isEmpty()) {
                return Optional.empty();
            }
            int level = floor.getAsInt();
            kept.add(sheet.coarse(Math.max(sheet.share().floor(), Math.min(level, Math.max(SEAM_LEVEL, level - 2)))));
            seen.add(kept.get(seen.size()).as(new Sheet.Share(cells, sight.hole.from(sight.hole), level)));
        }
        int count = page.sheets.size();
        pages.put(
                sight.page,
                new Page(kept.subList(0, count), page.flats.map(flats -> kept.subList(count, all.size())), page.known));
        return Optional.of(new Page(
                seen.subList(0, count),
                marine ? Optional.of(seen.subList(count, all.size())) : Optional.empty(),
                page.known.at(cells)));
    }

    /** How a page lies to the stations. */
    private final class Sight {
        private final Window page;
        private final Window hole;
        private final double cellSize;

        /** The least and the greatest distance from a station to a cell of it that counts, in metres. */
        private final double nearest;

        private final double farthest;

        Sight(Window page, Window stations, Window hole, List<Viewpoint> corners) {
            this.page = page;
            this.hole = hole;
            Window offsets = page.minus(stations);
            Window gap = new Window(0, 0, 1, 1).clampedTo(offsets);
            LocalMap.Cursor cell = corners.get(0).map().cursor();
            cellSize = cell.longStep();
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (Viewpoint corner : corners) {
                LocalMap.Cursor map = corner.map().cursor();
                for (int i = 0; i < 4; i++) {
                    most = Math.max(
                            most,
                            Math.hypot(
                                    map.columnStep() * (i % 2 == 0 ? offsets.column() : offsets.lastColumn()),
                                    map.rowStep() * (i < 2 ? offsets.row() : offsets.lastRow())));
                }
                least = Math.min(least, Math.hypot(map.columnStep() * gap.column(), map.rowStep() * gap.row()));
            }
            nearest = Math.max(least, Terrain.margin() * cellSize);
            farthest = most;
        }

        /** The coarsest level whose groups will do, or 0 for the cells; empty if the sheet was not kept so fine. */
        OptionalInt floor(Sheet sheet, Budget budget) {
            for (int level = page.intersect(hole).isEmpty() ? MomentTree.TOP_LEVEL : SEAM_LEVEL;
                    level >= MomentTree.LEAF_LEVEL;
                    level--) {
                if (level < sheet.share().floor()) {
                    return OptionalInt.empty();
                }
                if (nearest > 4 * cellSize * (1 << level) && serves(sheet, level, budget)) {
                    return OptionalInt.of(level);
                }
            }
            return sheet.share().floor() == 0 ? OptionalInt.of(0) : OptionalInt.empty();
        }

        /** Whether the groups of a level meet, on average, what {@link StationSum} asks of each. */
        private boolean serves(Sheet sheet, int level, Budget budget) {
            double radius = settings.radius();
            double size = cellSize * (1 << level);
            // The distances are those of a plane.
            boolean rim = !whole && nearest < 1.2 * radius && farthest > 0.8 * radius;
            double lever = Allowance.lever(radius, potential);
            @Nullable CellGroup[] groups = sheet.tree().all(level);
            double within = 0;
            double onRim = 0;
            double uneven = 0;
            for (CellGroup group : groups) {
                if (group != null) {
                    double station = group.height() - RELIEF;
                    double share = group.mass() / (1 << (2 * level));
                    within += group.error(nearest, cellSize, station, Allowance.lever(nearest, potential))
                            / groups.length;
                    onRim += group.evenPartError(radius, cellSize, station, lever) / groups.length;
                    uneven += group.isEven() ? 0 : share * (1 - share) / groups.length;
                }
            }
            // Which part of an uneven group holds its mass is not known. Those errors add as squares along the rim.
            double unknown = Math.sqrt(2 * Math.PI * radius / size * uneven)
                    * RELIEF
                    * size
                    * size
                    / (2 * radius * radius)
                    * Math.max(0.4, lever);
            Allowance allowance = Allowance.of(budget, cellSize, radius);
            return within <= allowance.within()
                    && !(rim
                            && (onRim * size > allowance.onRim() * radius
                                    || unknown > budget.share(0.2).metres()));
        }
    }
}

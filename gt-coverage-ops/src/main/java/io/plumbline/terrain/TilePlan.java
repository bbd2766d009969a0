package io.plumbline.terrain;

import io.plumbline.grid.Disc;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Shares out the cells within the radius of a tile's cells among direct sums and rings, as cheaply as a rough model of
 * their cost can tell. The model affects the time alone, never the accuracy, and does not depend on the machine.
 *
 * <p>A ring near the stations sees little relief but a sharp kernel; a far one the reverse. Both need few terms, where
 * one ring for everything would need many.
 */
final class TilePlan {
    /** Rough times in nanoseconds: a cell in a direct sum, one that goes to or from a lattice, a value in a transform, and a station on its own. */
    private static final double DIRECT_COST = 0.45;

    private static final double LATTICE_COST = 4;
    private static final double TRANSFORM_COST = 14;
    private static final double STATION_COST = 5e5;

    private static final int COARSEST = 16;

    private record Step(double cost, Consumer<Progress> work) {}

    private final Tile tile;

    /** How the sheet lies to the stations, at some offsets from them. */
    private final Function<Window, Rises> relief;

    private final LocalMap middle;
    private final double radius;
    /** The cells that are within the radius everywhere in the tile, and anywhere in it. */
    private final Disc core;

    private final Disc hull;
    private final List<Step> steps = new ArrayList<>();

    TilePlan(Tile tile, Function<Window, Rises> relief) {
        this.tile = tile;
        this.relief = relief;
        middle = tile.maps().middle();
        radius = tile.settings().radius();
        Window window = tile.window();
        List<LocalMap> maps = IntStream.range(0, 25)
                .mapToObj(i -> tile.maps()
                        .at(
                                window.column() + i % 5 * (window.width() - 1) / 4.0,
                                window.row() + Math.floor(i / 5.0) * (window.height() - 1) / 4.0))
                .toList();
        // The margin is for the extremes of scale between those places.
        double margin = 1e-5 * radius;
        core = maps.stream()
                .map(map -> Disc.of(map, radius - margin))
                .reduce(Disc::intersection)
                .orElseThrow();
        hull = maps.stream()
                .map(map -> Disc.of(map, radius + margin))
                .reduce(Disc::union)
                .orElseThrow();
    }

    /** Does the sums, unless the tile's cells are better taken as stations; tells which. */
    boolean run(Progress progress) {
        if (!plan()) {
            return false;
        }
        double total = steps.stream().mapToDouble(Step::cost).sum();
        if (total
                > tile.window().size()
                        * STATION_COST
                        * Math.max(1, hull.bounds().height() / 500.0)) {
            return false;
        }
        double done = 0;
        for (Step step : steps) {
            step.work.accept(progress.part(done / total, (done + step.cost) / total));
            done += step.cost;
        }
        return true;
    }

    /** A border, and the rises within it. */
    private record Stop(Border border, Rises rises) {}

    private boolean plan() {
        List<Stop> stops = cheapest(candidates());
        for (int to = stops.size() - 1; to > 0; to--) {
            Stop stop = stops.get(to);
            Function<LocalMap, Disc> outer = to == stops.size() - 1 ? planRim(stop.rises) : map -> stop.border.disc();
            if (to == stops.size() - 1 && tile.counts()) {
                steps.add(new Step(20.0 * tile.window().size(), new DiscCount(tile, outer)::add));
            }
            if (!planRing(stops.get(to - 1).border, stop, outer, tile.budget().share(0.4 / (stops.size() - 1)))) {
                return false;
            }
        }
        Stop first = stops.get(0);
        planDirect(
                first.border,
                (u, v) -> true,
                first.rises,
                tile.greatest(0, first.border.end(), first.rises.greatest()),
                stops.size() == 1);
        return true;
    }

    /** The first lies beyond the smooth zone, and beyond the cells that need more than two by two lines. The last is the rim. */
    private List<Stop> candidates() {
        double cellSize = middle.cursor().longStep();
        double nearest = Math.max(
                2 * CellQuadrature.SMOOTH_CELLS, tile.budget().share(0.1).fourthOrderCells(cellSize));
        Roughness roughness = new Roughness(tile);
        double allowed = tile.budget().share(0.2).metres();
        List<Stop> stops = new ArrayList<>();
        // Offsets beyond the grid's size lead nowhere.
        double farthest = Math.min(
                0.7 * radius,
                cellSize * Math.max(tile.heights().width(), tile.heights().height()));
        for (double r = nearest * cellSize; r < farthest; r *= Math.sqrt(2)) {
            for (int factor = 1; factor <= COARSEST && r >= 3 * factor * cellSize; factor *= 2) {
                double end = r + Border.width(factor, cellSize);
                if (factor == 1 || end < 0.8 * radius) {
                    Border border = Border.of(middle, r, factor);
                    Rises rises = relief.apply(border.disc().bounds());
                    if (factor == 1 || roughness.error((r + end) / 2, true, factor, rises) <= allowed) {
                        stops.add(new Stop(border, rises));
                    }
                }
            }
        }
        Rises rises = relief.apply(hull.bounds());
        Window reached = tile.heights().bounds().minus(tile.window());
        int factor = COARSEST;
        while (factor > 1
                && core.sizeWithin(reached) < reached.size()
                && roughness.error(radius, false, factor, rises) > allowed) {
            factor /= 2;
        }
        stops.add(new Stop(rim(factor), rises));
        return stops;
    }

    /** The sharp border around all cells that are within the radius anywhere in the tile. */
    private Border rim(int factor) {
        return new Border(radius, 0, factor, hull, hull, middle.cursor());
    }

    /** The stops on the cheapest way out to the last: directly to the first, and by rings from there. */
    private List<Stop> cheapest(List<Stop> stops) {
        double[] costs = new double[stops.size()];
        int[] previous = new int[stops.size()];
        for (int to = 0; to < stops.size(); to++) {
            Border border = stops.get(to).border;
            costs[to] = directCost(border.disc().size());
            previous[to] = -1;
            for (int from = 0; from < to; from++) {
                Border inner = stops.get(from).border;
                if (inner.end() < border.radius() && inner.factor() <= border.factor()) {
                    double terms = HeightSeries.expectedTerms(
                            inner.radius() + inner.width() / 4,
                            border.end(),
                            stops.get(to).rises,
                            tile.budget().share(0.2));
                    double cost = costs[from] + ringCost(terms, inner, border);
                    if (cost < costs[to]) {
                        costs[to] = cost;
                        previous[to] = from;
                    }
                }
            }
        }
        List<Stop> chosen = new ArrayList<>();
        for (int stop = stops.size() - 1; stop >= 0; stop = previous[stop]) {
            chosen.add(0, stops.get(stop));
        }
        return chosen;
    }

    private boolean planRing(Border from, Stop stop, Function<LocalMap, Disc> outer, Budget budget) {
        // The tables reach a little further, for the parts of cells, the nodes beyond the rim and the changing scale.
        double cellSize = middle.cursor().longStep();
        Border to = stop.border;
        Optional<HeightSeries> series = HeightSeries.fit(
                extent(from.core(), from.radius(), -1) - 0.75 * cellSize,
                extent(to.disc(), to.end(), 1) + (1.5 * from.factor() - 0.75) * cellSize,
                r -> from.width() == 0 ? 1 : 1 - from.share(r + from.width() / 8),
                stop.rises,
                tile,
                budget);
        series.map(own -> new RingSum(tile, from, to, outer, stop.rises.greatest(), own, tiling(from, to)))
                .ifPresent(ring -> steps.add(new Step(ringCost(ring.series().terms(), from, to), ring::add)));
        return series.isPresent();
    }

    /** The nearest (side -1) or farthest (1) that a disc's border comes to a station of the tile. */
    private double extent(Disc disc, double nominal, int side) {
        Window window = tile.window();
        double extreme = side * nominal;
        for (int corner = 0; corner < 4; corner++) {
            LocalMap.Cursor map = tile.maps()
                    .at(
                            corner % 2 == 0 ? window.column() : window.lastColumn(),
                            corner < 2 ? window.row() : window.lastRow())
                    .cursor();
            LocalMap.Cursor atMiddle = middle.cursor();
            for (int v = disc.bounds().row(); v <= disc.bounds().lastRow(); v++) {
                for (int u : disc.first(v) <= disc.last(v) ? new int[] {disc.first(v), disc.last(v)} : new int[0]) {
                    double reach = Math.max(nominal, Math.sqrt(atMiddle.at(u, v).distance2()));
                    extreme = Math.max(
                            extreme, side * reach * Math.sqrt(map.at(u, v).distance2() / atMiddle.distance2()));
                }
            }
        }
        return side * extreme * (1 + side * 0.005);
    }

    /**
     * Decides about the cells that are within the radius for only part of the tile, and returns the last ring's border.
     * Interpolating between kernels fades such a cell in, where it should enter at once. That errs by about as many
     * cells as enter together where a row touches the circle; if that is too much, they are summed directly.
     */
    private Function<LocalMap, Disc> planRim(Rises rises) {
        double distance2 = radius * radius;
        Attraction most = new Attraction();
        most.up = Column.up(distance2, tile.settings().drop(distance2), -rises.greatest());
        most.x = tile.wants(Tile.X) ? radius * Column.sideways(distance2, 0, rises.greatest()) : 0;
        most.potential = tile.wants(Tile.POTENTIAL) ? Column.potential(distance2, 0, rises.greatest()) : 0;
        double oneCell = middle.cursor().area() * Budget.size(most);
        double doubtful = (double) (hull.size() - core.size());
        double together =
                3 * Math.sqrt(Math.max(hull.bounds().width(), hull.bounds().height()) / 2.0);
        if (tile.settings().edges() != Edges.BLANK
                && Math.min(doubtful, together) * oneCell
                        <= tile.budget().share(0.25).metres()) {
            return map -> Disc.of(map, radius);
        }
        planDirect(rim(1), (u, v) -> !core.contains(u, v), rises, doubtful * oneCell, true);
        return map -> core;
    }

    /** @param counts whether no other step counts these cells */
    private void planDirect(
            Border border, BiPredicate<Integer, Integer> wanted, Rises rises, double greatest, boolean counts) {
        List<DirectSum.Offset> offsets = new ArrayList<>();
        Window reached = tile.heights().bounds().minus(tile.window());
        Disc disc = border.disc();
        for (int v = disc.bounds().row(); v <= disc.bounds().lastRow(); v++) {
            for (int u = disc.first(v); u <= disc.last(v); u++) {
                if (wanted.test(u, v) && ((counts && tile.counts()) || reached.contains(u, v))) {
                    offsets.add(new DirectSum.Offset(u, v, border.share(u, v), !core.contains(u, v)));
                }
            }
        }
        List<DirectSum.Offset> smooth =
                offsets.stream().filter(offset -> offset.isSmooth(tile)).toList();
        for (boolean potential : tile.wants(Tile.POTENTIAL) ? List.of(false, true) : List.of(false)) {
            steps.add(new Step(
                    directCost(offsets.size() + 500L),
                    new DirectSum(
                            tile,
                            offsets,
                            border.end(),
                            rises.gap(),
                            greatest,
                            potential,
                            counts && tile.counts() && !potential)::add));
            if (!smooth.isEmpty()) {
                steps.add(new Step(directCost(2500), new SmoothSum(tile, smooth, rises.gap(), potential)::add));
            }
        }
    }

    private RingTiling tiling(Border inner, Border outer) {
        return RingTiling.of(
                tile.window(), outer.disc().bounds(), tile.heights().bounds(), inner.factor());
    }

    private double directCost(long cells) {
        // A run of a row costs as much to set up as 300 of its cells.
        return DIRECT_COST
                * (1 + tile.components().length)
                / 2
                * cells
                * (tile.window().width() + 300)
                * tile.window().height();
    }

    private double ringCost(double terms, Border inner, Border outer) {
        int components = tile.components().length;
        double values = tiling(inner, outer).values();
        return terms
                * (TRANSFORM_COST * (1 + 4 * components) * values
                        + LATTICE_COST * (1 + components) * tile.window().size());
    }
}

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
    /** Rough times in nanoseconds: a cell in a direct sum, a value in a transform, and a station on its own. */
    private static final double DIRECT_COST = 1.2;

    private static final double TRANSFORM_COST = 14;
    private static final double STATION_COST = 5e5;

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

    /** A border between rings, and the rises within it. */
    private record Border(double radius, Disc disc, Rises rises) {}

    private boolean plan() {
        List<Border> borders = cheapest(candidates());
        for (int to = borders.size() - 1; to > 0; to--) {
            Border border = borders.get(to);
            Function<LocalMap, Disc> outer = to == borders.size() - 1 ? planRim(border.rises) : map -> border.disc;
            if (!planRing(borders.get(to - 1), border, outer, tile.budget().share(0.4 / (borders.size() - 1)))) {
                return false;
            }
        }
        Border first = borders.get(0);
        planDirect(
                first.disc,
                (u, v) -> true,
                first.radius,
                first.rises,
                tile.greatest(0, first.radius, first.rises.greatest()));
        return true;
    }

    /** The first lies beyond the smooth zone, and beyond the cells that need more than two by two lines. */
    private List<Border> candidates() {
        double cellSize = middle.cursor().longStep();
        double nearest = Math.max(
                2 * CellQuadrature.SMOOTH_CELLS, tile.budget().share(0.1).fourthOrderCells(cellSize));
        List<Border> borders = new ArrayList<>();
        for (double r = nearest * cellSize; r < 0.7 * radius; r *= Math.sqrt(2)) {
            Disc disc = Disc.of(middle, r);
            borders.add(new Border(r, disc, relief.apply(disc.bounds())));
        }
        borders.add(new Border(radius, hull, relief.apply(hull.bounds())));
        return borders;
    }

    /** The borders on the cheapest way out to the last: directly to the first, and by rings from there. */
    private List<Border> cheapest(List<Border> borders) {
        double[] costs = new double[borders.size()];
        int[] previous = new int[borders.size()];
        for (int to = 0; to < borders.size(); to++) {
            Border border = borders.get(to);
            costs[to] = directCost(border.disc.size());
            previous[to] = -1;
            for (int from = 0; from < to; from++) {
                double terms = HeightSeries.expectedTerms(
                        borders.get(from).radius,
                        border.radius,
                        border.rises,
                        tile.budget().share(0.2));
                double cost = costs[from] + ringCost(terms, tiling(border.disc));
                if (cost < costs[to]) {
                    costs[to] = cost;
                    previous[to] = from;
                }
            }
        }
        List<Border> chosen = new ArrayList<>();
        for (int border = borders.size() - 1; border >= 0; border = previous[border]) {
            chosen.add(0, borders.get(border));
        }
        return chosen;
    }

    private boolean planRing(Border from, Border to, Function<LocalMap, Disc> outer, Budget budget) {
        // The tables reach a little further, for the parts of cells and the changing scale.
        double margin = 0.75 * middle.cursor().longStep();
        Optional<HeightSeries> series = HeightSeries.fit(
                extent(from.disc, from.radius, -1) - margin,
                extent(to.disc, to.radius, 1) + margin,
                to.rises,
                tile,
                budget);
        series.map(own -> new RingSum(
                        tile, from.disc, outer, from.radius, to.radius, to.rises.greatest(), own, tiling(to.disc)))
                .ifPresent(ring -> steps.add(new Step(ringCost(ring.series().terms(), ring.tiling()), ring::add)));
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
        planDirect(hull, (u, v) -> !core.contains(u, v), radius, rises, doubtful * oneCell);
        return map -> core;
    }

    private void planDirect(
            Disc disc, BiPredicate<Integer, Integer> wanted, double reach, Rises rises, double greatest) {
        List<DirectSum.Offset> offsets = new ArrayList<>();
        Window reached = tile.heights().bounds().minus(tile.window());
        for (int v = disc.bounds().row(); v <= disc.bounds().lastRow(); v++) {
            for (int u = disc.first(v); u <= disc.last(v); u++) {
                if (wanted.test(u, v) && (tile.counts() || reached.contains(u, v))) {
                    offsets.add(new DirectSum.Offset(u, v, !core.contains(u, v)));
                }
            }
        }
        for (boolean potential : tile.wants(Tile.POTENTIAL) ? List.of(false, true) : List.of(false)) {
            steps.add(new Step(
                    directCost(offsets.size() + 500L),
                    new DirectSum(tile, offsets, reach, rises.gap(), greatest, potential)::add));
        }
    }

    private RingTiling tiling(Disc outer) {
        return RingTiling.of(tile.window(), outer.bounds(), tile.heights().bounds());
    }

    private double directCost(long cells) {
        // A run of a row costs as much to set up as 64 of its cells.
        return DIRECT_COST
                * cells
                * (tile.window().width() + 64)
                * tile.window().height();
    }

    private double ringCost(double terms, RingTiling tiling) {
        return TRANSFORM_COST * terms * (1 + 2 * tile.components().length) * tiling.values();
    }
}

package io.plumbline.coverage;

import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.terrain.Station;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Stations that share the terrain that is read for them.
 *
 * @param focus the cells that they are on
 * @param rows their indices, each near the one before
 */
record StationGroup(Window focus, int[] rows) {
    /** Of the stations that are on the DEM. The groups follow each other by place, too. */
    static List<StationGroup> of(List<Station> stations, TerrainJob job) {
        Window all = job.placement().bounds();
        Window rim = all.plus(Window.around(1, 1));
        int side = all.isSmall() ? Integer.MAX_VALUE : job.terrain().tileSide();
        Map<List<Integer>, List<Integer>> tiles = new LinkedHashMap<>();
        for (int i : Station.byPlace(stations)) {
            Station station = stations.get(i);
            if (!Double.isNaN(station.column() + station.row())
                    && rim.contains(Grid.cell(station.column()), Grid.cell(station.row()))) {
                tiles.computeIfAbsent(
                                List.of(Grid.cell(station.column()) / side, Grid.cell(station.row()) / side),
                                key -> new ArrayList<>())
                        .add(i);
            }
        }
        return tiles.values().stream()
                .map(rows -> new StationGroup(
                        rows.stream()
                                .map(stations::get)
                                .map(station -> new Window(Grid.cell(station.column()), Grid.cell(station.row()), 1, 1))
                                .reduce(Window::union)
                                .orElseThrow()
                                .clampedTo(all),
                        rows.stream().mapToInt(i -> i).toArray()))
                .toList();
    }

    List<Station> among(List<Station> stations) {
        return Arrays.stream(rows).mapToObj(stations::get).toList();
    }
}

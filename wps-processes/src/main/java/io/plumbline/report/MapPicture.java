package io.plumbline.report;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.PlacedSource;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.Table;
import io.plumbline.grid.Grid;
import io.plumbline.job.Findings;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** What a map of a result shows: a raster, points, or both. */
public final class MapPicture {
    private static final int CONTOURS = 8;

    private final String title;
    private final PlacedGrid raster;
    private final boolean shaded;
    private final List<Dot> dots;
    private final Dot.Ring ring;
    private final double interval;

    private MapPicture(String title, PlacedGrid raster, boolean shaded, List<Dot> dots) {
        this(title, raster, shaded, dots, Dot.Ring.SUSPECT, 0);
    }

    private MapPicture(
            String title, PlacedGrid raster, boolean shaded, List<Dot> dots, Dot.Ring ring, double interval) {
        this.title = title;
        this.raster = raster;
        this.shaded = shaded;
        this.dots = dots;
        this.ring = ring;
        this.interval = interval;
    }

    /** The first band of a result. */
    public static MapPicture of(GridCoverage2D result) {
        return of(result, 0);
    }

    /** One band of a result. */
    public static MapPicture of(GridCoverage2D result, int band) {
        return new MapPicture(MapTitles.of(result, band), Overview.of(result, band), false, List.of());
    }

    /** A result, and a column of points in the same colours. */
    public static MapPicture of(GridCoverage2D result, SimpleFeatureCollection points, String column) {
        PlacedGrid raster = Overview.of(result, 0);
        return new MapPicture(
                MapTitles.of(result, 0) + "; dots: " + column,
                raster,
                false,
                Dot.of(points, column, Dot.Ring.SUSPECT, raster.placement()));
    }

    /** A column of stations over the shaded relief of a DEM. */
    public static MapPicture ofStations(
            GridCoverage2D dem,
            @Nullable CoordinateReferenceSystem demCrs,
            SimpleFeatureCollection stations,
            String column) {
        Placement placement = Coverages.placement(dem, demCrs, "dem");
        List<Dot> dots = Dot.of(stations, column, Dot.Ring.SUSPECT, placement);
        return Overview.around(new PlacedSource(Coverages.source(dem, 0), placement), dots)
                .map(raster -> new MapPicture(MapTitles.of(column), raster, true, dots))
                .orElseGet(() -> ofPoints(stations, column));
    }

    /** Each band of a result that is not the same everywhere. */
    public static List<MapPicture> ofBands(GridCoverage2D result) {
        Placement placement = Coverages.placement(result, null, "result");
        return Coverages.whole(Coverages.sources(result)).entrySet().stream()
                .filter(band -> Summary.of(band.getValue().values()).deviation() > 1e-6)
                .map(band -> new MapPicture(
                        MapTitles.of(band.getKey()), new PlacedGrid(band.getValue(), placement), false, List.of()))
                .toList();
    }

    /** A column of points on nothing, with rings around the suspects. */
    public static MapPicture ofPoints(SimpleFeatureCollection points, String column) {
        return onNothing(points, column, Dot.Ring.SUSPECT);
    }

    /** The same with rings around the points that were selected. */
    public static MapPicture ofSelection(SimpleFeatureCollection points, String column) {
        return onNothing(points, column, Dot.Ring.SELECTED);
    }

    private static MapPicture onNothing(SimpleFeatureCollection points, String column, Dot.Ring ring) {
        Findings unheard = new Findings("map");
        Locations places =
                Locations.of(new Table(points, "result", Map.of(), unheard), null, Optional.empty(), unheard);
        Area tight = Area.around(
                places.crs(),
                Stream.concat(
                                IntStream.range(0, places.points().size())
                                        .filter(places::has)
                                        .mapToObj(places.points()::get),
                                IntStream.range(0, places.points().size()).anyMatch(places::has)
                                        ? Stream.empty()
                                        : Stream.of(new double[2]))
                        .toList());
        double margin = Math.max(0.05 * tight.size(), places.crs().isGeographic() ? 0.001 : 100);
        Placement frame = Placement.covering(
                new Area(tight.west() - margin, tight.south() - margin, tight.east() + margin, tight.north() + margin),
                margin / 4,
                places.crs());
        PlacedGrid empty = new PlacedGrid(Grid.voids(frame.bounds()), frame);
        return new MapPicture(MapTitles.of(column), empty, true, Dot.of(points, column, ring, frame), ring, 0);
    }

    /** The same with contours at a round interval, for a raster in metres. */
    public MapPicture withContours() {
        Summary range = Summary.of(raster.grid().values());
        if (!(range.max() - range.min() > 1e-6)) {
            return this;
        }
        double step = Text.roundDown((range.max() - range.min()) / CONTOURS);
        return new MapPicture(title + "; contours every " + Text.number(step) + " m", raster, shaded, dots, ring, step);
    }

    String title() {
        return title;
    }

    public byte[] png() {
        return new MapPainter(title, raster, shaded, dots, ring, interval).png();
    }
}

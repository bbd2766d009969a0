package io.plumbline.process;

import io.plumbline.report.MapPicture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Chooses the maps of a process's HTML report from its inputs, outputs and report. */
@FunctionalInterface
interface ReportMap {
    ReportMap OF_RESULT =
            (inputs, outputs, report) -> List.of(MapPicture.of(get(outputs, "result", GridCoverage2D.class)));

    ReportMap OF_SURFACE = (inputs, outputs, report) -> {
        SimpleFeatureCollection points = get(outputs, "points", SimpleFeatureCollection.class);
        return List.of(
                MapPicture.of(get(outputs, "correction", GridCoverage2D.class), points, "residual")
                        .withContours(),
                MapPicture.ofPoints(points, "cv_error"),
                MapPicture.of(get(outputs, "sigma", GridCoverage2D.class)).withContours());
    };

    /** The geoid, its errors, and each part that is not level. */
    ReportMap OF_GEOID = (inputs, outputs, report) -> {
        List<MapPicture> pictures = new ArrayList<>();
        Stream.of("result", "sigma")
                .forEach(name -> pictures.add(
                        MapPicture.of(get(outputs, name, GridCoverage2D.class)).withContours()));
        if (inputs.containsKey("points")) {
            pictures.add(MapPicture.ofPoints(get(outputs, "points", SimpleFeatureCollection.class), "residual"));
        }
        pictures.addAll(MapPicture.ofBands(get(outputs, "parts", GridCoverage2D.class)));
        return pictures;
    };

    ReportMap OF_ACCURACY = (inputs, outputs, report) ->
            outputs.get("map") instanceof GridCoverage2D map ? List.of(MapPicture.of(map)) : List.of();

    ReportMap OF_SELECTION = (inputs, outputs, report) ->
            List.of(MapPicture.ofSelection(get(outputs, "result", SimpleFeatureCollection.class), "misfit"));

    ReportMap NONE = (inputs, outputs, report) -> List.of();

    /** Each quantity, its deviation, and the check of the observations. */
    ReportMap OF_COLLOCATION = (inputs, outputs, report) -> {
        List<MapPicture> pictures = new ArrayList<>();
        if (outputs.get("result") instanceof SimpleFeatureCollection targets) {
            // The targets may bring columns of such names along; the statistics have only the new ones.
            ((Map<?, ?>) Objects.requireNonNull(report.get("statistics")))
                    .keySet().stream()
                            .map(String::valueOf)
                            .filter(name -> name.startsWith("pred_") || name.startsWith("sd_"))
                            .forEach(column -> pictures.add(MapPicture.ofPoints(targets, column)));
        } else {
            GridCoverage2D result = get(outputs, "result", GridCoverage2D.class);
            for (int band = 0; band < result.getNumSampleDimensions(); band++) {
                pictures.add(MapPicture.of(result, band));
                pictures.add(MapPicture.of(get(outputs, "sigma", GridCoverage2D.class), band));
            }
        }
        if (!Boolean.FALSE.equals(inputs.get("leaveOneOut"))) {
            pictures.add(
                    MapPicture.ofPoints(get(outputs, "observations", SimpleFeatureCollection.class), "standardized"));
        }
        return pictures;
    };

    List<MapPicture> pictures(Map<String, Object> inputs, Map<String, Object> outputs, Map<?, ?> report);

    /** A value that is certain to be there. */
    static <T> T get(Map<String, Object> values, String name, Class<T> type) {
        return type.cast(Objects.requireNonNull(values.get(name)));
    }

    /** A column of the stations: the first that is named over the DEM, and the last where there is none. */
    static ReportMap ofStations(String... columns) {
        return (inputs, outputs, report) -> {
            SimpleFeatureCollection stations = get(outputs, "result", SimpleFeatureCollection.class);
            String column = columns[inputs.containsKey("dem") ? 0 : columns.length - 1];
            return List.of(
                    inputs.get("dem") instanceof GridCoverage2D dem
                            ? MapPicture.ofStations(
                                    dem, (CoordinateReferenceSystem) inputs.get("demCrs"), stations, column)
                            : MapPicture.ofPoints(stations, column));
        };
    }

    static ReportMap ofPoints(String column) {
        return (inputs, outputs, report) ->
                List.of(MapPicture.ofPoints(get(outputs, "result", SimpleFeatureCollection.class), column));
    }
}

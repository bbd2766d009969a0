package io.plumbline.process;

import io.plumbline.coverage.TerrainCorrectionOperation;
import io.plumbline.report.MapPicture;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.StationHeight;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainSurface;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;

/** The process geoid:TerrainCorrection. */
@DescribeProcess(
        title = "Terrain correction at stations",
        description =
                "Computes the terrain correction of gravity and the terrain's effect on the deflection of the vertical at stations, from a DEM.")
public final class TerrainCorrectionProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The stations with tc (mGal, to be added to a simple Bouguer anomaly), tc_xi and tc_eta (arcseconds, to be subtracted from observed deflections), dem_height (m) and coverage (0 to 1)."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "dem", description = Help.DEM) GridCoverage2D dem,
            @DescribeParameter(
                            name = "stations",
                            description = "Points with their heights in metres, in the DEM's height system.")
                    SimpleFeatureCollection stations,
            @DescribeParameter(name = "radius", min = 0, defaultValue = "20000", description = Help.RADIUS) @Nullable
                    Double radius,
            @DescribeParameter(name = "density", min = 0, defaultValue = "2670", description = Help.DENSITY) @Nullable
                    Double density,
            @DescribeParameter(name = "surface", min = 0, defaultValue = "SMOOTH", description = Help.SURFACE) @Nullable
                    TerrainSurface surface,
            @DescribeParameter(name = "curvature", min = 0, defaultValue = "true", description = Help.CURVATURE)
                    @Nullable
                    Boolean curvature,
            @DescribeParameter(name = "edges", min = 0, defaultValue = "IGNORE", description = Help.EDGES) @Nullable
                    Edges edges,
            @DescribeParameter(name = "method", min = 0, defaultValue = "EXACT", description = Help.METHOD) @Nullable
                    TerrainMethod method,
            @DescribeParameter(name = "tolerance", min = 0, defaultValue = "0.01", description = Help.TOLERANCE)
                    @Nullable
                    Double tolerance,
            @DescribeParameter(name = "demCrs", min = 0, description = Help.DEM_CRS) @Nullable
                    CoordinateReferenceSystem demCrs,
            @DescribeParameter(
                            name = "stationHeight",
                            min = 0,
                            defaultValue = "MEASURED",
                            description =
                                    "Where a station is above or below the DEM, MEASURED bends the terrain through it, DEM moves it onto the terrain, and FIXED moves neither.")
                    @Nullable
                    StationHeight stationHeight,
            @DescribeParameter(
                            name = "stationsCrs",
                            min = 0,
                            description =
                                    "CRS of the stations, where they have none or a wrong one. Without it, latitude and longitude are EPSG:4326, and x and y are in the DEM's CRS.")
                    @Nullable
                    CoordinateReferenceSystem stationsCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new TerrainCorrectionOperation(),
                TerrainCorrectionProcess::map,
                dem,
                stations,
                radius,
                density,
                surface,
                curvature,
                edges,
                method,
                tolerance,
                demCrs,
                stationHeight,
                stationsCrs,
                xAttribute,
                yAttribute,
                heightAttribute,
                reportFormat,
                progress);
    }

    private static MapPicture map(Map<String, Object> inputs, Map<String, Object> outputs) {
        return MapPicture.ofStations(
                ReportMap.get(inputs, "dem", GridCoverage2D.class),
                (CoordinateReferenceSystem) inputs.get("demCrs"),
                ReportMap.get(outputs, "result", SimpleFeatureCollection.class),
                "tc");
    }
}

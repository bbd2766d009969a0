package io.plumbline.process;

import io.plumbline.coverage.TerrainCorrectionGridOperation;
import io.plumbline.report.MapPicture;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainQuantity;
import io.plumbline.terrain.TerrainSurface;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;

/** The process geoid:TerrainCorrectionGrid. */
@DescribeProcess(
        title = "Terrain correction grid",
        description =
                "Computes the terrain correction of gravity and the terrain's effect on the deflection of the vertical on the ground at every cell centre of a DEM.")
public final class TerrainCorrectionGridProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description = "A band for each quantity on the DEM's grid: tc (mGal), tc_xi and tc_eta (arcseconds)."),
        @DescribeResult(
                name = "coverage",
                type = GridCoverage2D.class,
                description = "The share of each cell's circle that has terrain, from 0 to 1."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "dem", description = Help.DEM) GridCoverage2D dem,
            @DescribeParameter(
                            name = "quantities",
                            min = 0,
                            max = 3,
                            collectionType = TerrainQuantity.class,
                            description = "The bands of the result, in order; GRAVITY alone if none are given.")
                    @Nullable
                    List<TerrainQuantity> quantities,
            @DescribeParameter(
                            name = "area",
                            min = 0,
                            description =
                                    "West, south, east and north of the cells to compute, in the DEM's CRS. The terrain around them still counts.")
                    @Nullable
                    ReferencedEnvelope area,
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
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new TerrainCorrectionGridOperation(),
                (inputs, outputs) -> MapPicture.of(ReportMap.get(outputs, "result", GridCoverage2D.class)),
                dem,
                quantities,
                area,
                radius,
                density,
                surface,
                curvature,
                edges,
                method,
                tolerance,
                demCrs,
                reportFormat,
                progress);
    }
}

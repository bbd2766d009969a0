package io.plumbline.process;

import io.plumbline.coverage.TerrainEffectGridOperation;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.Reduction;
import io.plumbline.terrain.TerrainExtent;
import io.plumbline.terrain.TerrainMethod;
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

/** The process geoid:TerrainEffectGrid. */
@DescribeProcess(
        title = "Terrain effect grid",
        description =
                "Computes the effect of the topography, alone, with its isostatic compensation or above a reference surface, on the ground at every cell centre of a DEM.")
public final class TerrainEffectGridProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description =
                        "A band for each quantity on the DEM's grid: topo_g (mGal, positive downward), topo_xi and topo_eta (arcseconds), topo_zeta (m)."),
        @DescribeResult(name = "coverage", type = GridCoverage2D.class, description = Help.COVERAGE),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "dem", description = Help.DEM) GridCoverage2D dem,
            @DescribeParameter(name = "outerDem", min = 0, description = Help.OUTER_DEM) @Nullable
                    GridCoverage2D outerDem,
            @DescribeParameter(
                            name = "quantities",
                            min = 0,
                            max = 4,
                            collectionType = EffectQuantity.class,
                            description = Help.QUANTITIES)
                    @Nullable
                    List<EffectQuantity> quantities,
            @DescribeParameter(name = "area", min = 0, description = Help.DEM_AREA) @Nullable ReferencedEnvelope area,
            @DescribeParameter(name = "reduction", min = 0, defaultValue = "TOPOGRAPHY", description = Help.REDUCTION)
                    @Nullable
                    Reduction reduction,
            @DescribeParameter(name = "referenceDem", min = 0, description = Help.REFERENCE_DEM) @Nullable
                    GridCoverage2D referenceDem,
            @DescribeParameter(name = "referenceWidth", min = 0, description = Help.REFERENCE_WIDTH) @Nullable
                    Double referenceWidth,
            @DescribeParameter(name = "crustDepth", min = 0, description = Help.CRUST_DEPTH) @Nullable
                    Double crustDepth,
            @DescribeParameter(name = "densityContrast", min = 0, description = Help.DENSITY_CONTRAST) @Nullable
                    Double densityContrast,
            @DescribeParameter(name = "densityGrid", min = 0, description = Help.DENSITY_GRID) @Nullable
                    GridCoverage2D densityGrid,
            @DescribeParameter(name = "extent", min = 0, defaultValue = "RADIUS", description = Help.EXTENT) @Nullable
                    TerrainExtent extent,
            @DescribeParameter(name = "radius", min = 0, defaultValue = "20000", description = Help.RADIUS) @Nullable
                    Double radius,
            @DescribeParameter(name = "density", min = 0, defaultValue = "2670", description = Help.DENSITY) @Nullable
                    Double density,
            @DescribeParameter(name = "waterDensity", min = 0, defaultValue = "1030", description = Help.WATER_DENSITY)
                    @Nullable
                    Double waterDensity,
            @DescribeParameter(name = "waterSurface", min = 0, description = Help.WATER_SURFACE) @Nullable
                    GridCoverage2D waterSurface,
            @DescribeParameter(name = "surface", min = 0, defaultValue = "SMOOTH", description = Help.SURFACE) @Nullable
                    TerrainSurface surface,
            @DescribeParameter(name = "curvature", min = 0, defaultValue = "true", description = Help.CURVATURE)
                    @Nullable
                    Boolean curvature,
            @DescribeParameter(name = "edges", min = 0, defaultValue = "IGNORE", description = Help.EDGES) @Nullable
                    Edges edges,
            @DescribeParameter(name = "method", min = 0, defaultValue = "EXACT", description = Help.METHOD) @Nullable
                    TerrainMethod method,
            @DescribeParameter(name = "comerConstant", min = 0, description = Help.COMER_CONSTANT) @Nullable
                    Double comerConstant,
            @DescribeParameter(name = "tolerance", min = 0, defaultValue = "0.01", description = Help.TOLERANCE)
                    @Nullable
                    Double tolerance,
            @DescribeParameter(name = "demCrs", min = 0, description = Help.DEM_CRS) @Nullable
                    CoordinateReferenceSystem demCrs,
            @DescribeParameter(name = "outerDemCrs", min = 0, description = "CRS of outerDem" + Help.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem outerDemCrs,
            @DescribeParameter(
                            name = "waterSurfaceCrs",
                            min = 0,
                            description = "CRS of waterSurface" + Help.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem waterSurfaceCrs,
            @DescribeParameter(
                            name = "referenceDemCrs",
                            min = 0,
                            description = "CRS of referenceDem" + Help.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem referenceDemCrs,
            @DescribeParameter(name = "densityGridCrs", min = 0, description = "CRS of densityGrid" + Help.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem densityGridCrs,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new TerrainEffectGridOperation(),
                ReportMap.OF_RESULT,
                dem,
                outerDem,
                quantities,
                area,
                reduction,
                referenceDem,
                referenceWidth,
                crustDepth,
                densityContrast,
                densityGrid,
                extent,
                radius,
                density,
                waterDensity,
                waterSurface,
                surface,
                curvature,
                edges,
                method,
                comerConstant,
                tolerance,
                demCrs,
                outerDemCrs,
                waterSurfaceCrs,
                referenceDemCrs,
                densityGridCrs,
                reportFormat,
                progress);
    }
}

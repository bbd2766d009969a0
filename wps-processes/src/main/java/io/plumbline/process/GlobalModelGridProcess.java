package io.plumbline.process;

import io.plumbline.coverage.GlobalModelGridOperation;
import io.plumbline.globalmodel.GlobalQuantity;
import io.plumbline.globalmodel.TideSystem;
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

/** The process geoid:GlobalModelGrid. */
@DescribeProcess(
        title = "Global model grid",
        description =
                "Computes the gravity anomaly and disturbance, the deflection and the height anomaly of a global gravity model on a grid.")
public final class GlobalModelGridProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description =
                        "A band for each quantity, of ggm_g and ggm_disturbance (mGal), ggm_xi and ggm_eta (arcseconds) and ggm_zeta (m)."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "globalModel", description = ModelHelp.GLOBAL_MODEL) String globalModel,
            @DescribeParameter(
                            name = "area",
                            min = 0,
                            description =
                                    "West, south, east and north of the grid in outputCrs; the DEM's if not given.")
                    @Nullable
                    ReferencedEnvelope area,
            @DescribeParameter(
                            name = "cellSize",
                            min = 0,
                            description =
                                    "Side of a cell in the units of outputCrs; without it the DEM's, else about 200 cells along the grid.")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(
                            name = "outputCrs",
                            min = 0,
                            description = "CRS of the grid; that of the DEM if not given, else EPSG:4326.")
                    @Nullable
                    CoordinateReferenceSystem outputCrs,
            @DescribeParameter(
                            name = "dem",
                            min = 0,
                            description =
                                    "Gives the heights of the cells, and the cells themselves unless others are asked for.")
                    @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(
                            name = "targetHeight",
                            min = 0,
                            description =
                                    "One height above sea level in metres for all cells; without it the DEM's, else 0.")
                    @Nullable
                    Double targetHeight,
            @DescribeParameter(
                            name = "quantities",
                            min = 0,
                            max = 5,
                            collectionType = GlobalQuantity.class,
                            description = "The bands of the result, in order; ZETA alone if none are given.")
                    @Nullable
                    List<GlobalQuantity> quantities,
            @DescribeParameter(name = "minDegree", min = 0, defaultValue = "2", description = ModelHelp.MIN_DEGREE)
                    @Nullable
                    Integer minDegree,
            @DescribeParameter(name = "maxDegree", min = 0, description = ModelHelp.MAX_DEGREE) @Nullable
                    Integer maxDegree,
            @DescribeParameter(name = "tideSystem", min = 0, description = ModelHelp.TIDE_SYSTEM) @Nullable
                    TideSystem tideSystem,
            @DescribeParameter(name = "geoidPotential", min = 0, description = ModelHelp.GEOID_POTENTIAL) @Nullable
                    Double geoidPotential,
            @DescribeParameter(name = "epoch", min = 0, description = ModelHelp.EPOCH) @Nullable Double epoch,
            @DescribeParameter(name = "demCrs", min = 0, description = Help.DEM_CRS) @Nullable
                    CoordinateReferenceSystem demCrs,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new GlobalModelGridOperation(),
                ReportMap.OF_RESULT,
                globalModel,
                area,
                cellSize,
                outputCrs,
                dem,
                targetHeight,
                quantities,
                minDegree,
                maxDegree,
                tideSystem,
                geoidPotential,
                epoch,
                demCrs,
                reportFormat,
                progress);
    }
}

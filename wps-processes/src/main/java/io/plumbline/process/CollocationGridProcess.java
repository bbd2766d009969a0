package io.plumbline.process;

import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.coverage.CollocationGridOperation;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;

/** The process geoid:CollocationGrid. */
@DescribeProcess(
        title = "Collocation grid",
        description =
                "Predicts gravity anomalies, deflections, height anomalies and vertical gradients on a grid, with their errors, from any mix of anomalies, deflections and geoid heights.")
public final class CollocationGridProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description =
                        "A band for each quantity: pred_g (mGal), pred_xi and pred_eta (arcseconds), pred_zeta (m) or pred_tzz (Eotvos)."),
        @DescribeResult(
                name = "sigma",
                type = GridCoverage2D.class,
                description = "Their standard deviations, in the same order."),
        @DescribeResult(
                name = "observations",
                type = SimpleFeatureCollection.class,
                description = FieldHelp.OBSERVATIONS),
        @DescribeResult(name = "covariance", type = String.class, description = FieldHelp.MODEL_USED),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "anomalies", min = 0, description = FieldHelp.ANOMALIES) @Nullable
                    SimpleFeatureCollection anomalies,
            @DescribeParameter(name = "deflections", min = 0, description = FieldHelp.DEFLECTIONS) @Nullable
                    SimpleFeatureCollection deflections,
            @DescribeParameter(name = "geoidHeights", min = 0, description = FieldHelp.GEOID_HEIGHTS) @Nullable
                    SimpleFeatureCollection geoidHeights,
            @DescribeParameter(name = "differences", min = 0, description = FieldHelp.DIFFERENCES) @Nullable
                    SimpleFeatureCollection differences,
            @DescribeParameter(name = "stations", min = 0, description = FieldHelp.STATIONS) @Nullable
                    SimpleFeatureCollection stations,
            @DescribeParameter(name = "dem", min = 0, description = FieldHelp.DEM) @Nullable GridCoverage2D dem,
            @DescribeParameter(
                            name = "covariance",
                            min = 0,
                            description = FieldHelp.COVARIANCE,
                            meta = FieldHelp.DOCUMENT)
                    @Nullable
                    String covariance,
            @DescribeParameter(name = "covarianceModel", min = 0, description = FieldHelp.COVARIANCE_MODEL) @Nullable
                    CovarianceModel covarianceModel,
            @DescribeParameter(name = "trend", min = 0, description = FieldHelp.TREND) @Nullable TrendModel trend,
            @DescribeParameter(
                            name = "quantities",
                            min = 0,
                            max = 5,
                            collectionType = FieldQuantity.class,
                            description = FieldHelp.QUANTITIES)
                    @Nullable
                    List<FieldQuantity> quantities,
            @DescribeParameter(name = "targetHeight", min = 0, description = FieldHelp.TARGET_HEIGHT) @Nullable
                    Double targetHeight,
            @DescribeParameter(
                            name = "area",
                            min = 0,
                            description =
                                    "West, south, east and north of the grid in outputCrs; around the observations if not given.")
                    @Nullable
                    ReferencedEnvelope area,
            @DescribeParameter(
                            name = "cellSize",
                            min = 0,
                            description =
                                    "Side of a cell in the units of outputCrs; about 200 cells along the grid if not given.")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(
                            name = "outputCrs",
                            min = 0,
                            description = "CRS of the grid; that of the DEM if not given, else of the observations.")
                    @Nullable
                    CoordinateReferenceSystem outputCrs,
            @DescribeParameter(
                            name = "blockMeans",
                            min = 0,
                            defaultValue = "false",
                            description = "Whether a cell holds its mean, in place of the value at its centre.")
                    @Nullable
                    Boolean blockMeans,
            @DescribeParameter(name = "anomalySigma", min = 0, description = FieldHelp.ANOMALY_SIGMA) @Nullable
                    Double anomalySigma,
            @DescribeParameter(name = "deflectionSigma", min = 0, description = FieldHelp.DEFLECTION_SIGMA) @Nullable
                    Double deflectionSigma,
            @DescribeParameter(name = "geoidHeightSigma", min = 0, description = FieldHelp.GEOID_HEIGHT_SIGMA) @Nullable
                    Double geoidHeightSigma,
            @DescribeParameter(name = "differenceSigma", min = 0, description = FieldHelp.DIFFERENCE_SIGMA) @Nullable
                    Double differenceSigma,
            @DescribeParameter(name = "thinning", min = 0, description = FieldHelp.THINNING) @Nullable Double thinning,
            @DescribeParameter(
                            name = "leaveOneOut",
                            min = 0,
                            defaultValue = "true",
                            description = FieldHelp.LEAVE_ONE_OUT)
                    @Nullable
                    Boolean leaveOneOut,
            @DescribeParameter(name = "tileSize", min = 0, description = FieldHelp.TILE_SIZE) @Nullable
                    Integer tileSize,
            @DescribeParameter(name = "carriers", min = 0, description = FieldHelp.CARRIERS) @Nullable
                    SimpleFeatureCollection carriers,
            @DescribeParameter(
                            name = "anomaliesCrs",
                            min = 0,
                            description = "CRS of the anomalies" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem anomaliesCrs,
            @DescribeParameter(
                            name = "deflectionsCrs",
                            min = 0,
                            description = "CRS of the deflections" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem deflectionsCrs,
            @DescribeParameter(
                            name = "geoidHeightsCrs",
                            min = 0,
                            description = "CRS of the geoid heights" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem geoidHeightsCrs,
            @DescribeParameter(
                            name = "stationsCrs",
                            min = 0,
                            description = "CRS of the stations" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem stationsCrs,
            @DescribeParameter(
                            name = "carriersCrs",
                            min = 0,
                            description = "CRS of the carriers" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem carriersCrs,
            @DescribeParameter(name = "demCrs", min = 0, description = Help.DEM_CRS) @Nullable
                    CoordinateReferenceSystem demCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "anomalyAttribute", min = 0, description = FieldHelp.ANOMALY_ATTRIBUTE) @Nullable
                    String anomalyAttribute,
            @DescribeParameter(name = "xiAttribute", min = 0, description = FieldHelp.XI_ATTRIBUTE) @Nullable
                    String xiAttribute,
            @DescribeParameter(name = "etaAttribute", min = 0, description = FieldHelp.ETA_ATTRIBUTE) @Nullable
                    String etaAttribute,
            @DescribeParameter(name = "valueAttribute", min = 0, description = FieldHelp.VALUE_ATTRIBUTE) @Nullable
                    String valueAttribute,
            @DescribeParameter(name = "sigmaAttribute", min = 0, description = Help.SIGMA) @Nullable
                    String sigmaAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new CollocationGridOperation(),
                ReportMap.OF_COLLOCATION,
                anomalies,
                deflections,
                geoidHeights,
                differences,
                stations,
                dem,
                covariance,
                covarianceModel,
                trend,
                quantities,
                targetHeight,
                area,
                cellSize,
                outputCrs,
                blockMeans,
                anomalySigma,
                deflectionSigma,
                geoidHeightSigma,
                differenceSigma,
                thinning,
                leaveOneOut,
                tileSize,
                carriers,
                anomaliesCrs,
                deflectionsCrs,
                geoidHeightsCrs,
                stationsCrs,
                carriersCrs,
                demCrs,
                xAttribute,
                yAttribute,
                heightAttribute,
                anomalyAttribute,
                xiAttribute,
                etaAttribute,
                valueAttribute,
                sigmaAttribute,
                reportFormat,
                progress);
    }
}

package io.plumbline.process;

import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.coverage.CollocationOperation;
import java.util.List;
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

/** The process geoid:Collocation. */
@DescribeProcess(
        title = "Collocation",
        description =
                "Predicts gravity anomalies, deflections, height anomalies and vertical gradients at points, with their errors, from any mix of anomalies, deflections and geoid heights.")
public final class CollocationProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The targets with pred_g (mGal), pred_xi and pred_eta (arcseconds), pred_zeta (m) or pred_tzz (Eotvos), each with its standard deviation sd_g, sd_xi and so on."),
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
            @DescribeParameter(name = "targets", description = "The points at which to predict, with their heights.")
                    SimpleFeatureCollection targets,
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
                            name = "blockSize",
                            min = 0,
                            description = "With it, predictions are means over level squares of this side in metres.")
                    @Nullable
                    Double blockSize,
            @DescribeParameter(
                            name = "errorMatrix",
                            min = 0,
                            defaultValue = "false",
                            description =
                                    "Whether the report has the covariances of all errors, for up to 1000 predicted values.")
                    @Nullable
                    Boolean errorMatrix,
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
            @DescribeParameter(name = "targetsCrs", min = 0, description = "CRS of the targets" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem targetsCrs,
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
                new CollocationOperation(),
                ReportMap.OF_COLLOCATION,
                anomalies,
                deflections,
                geoidHeights,
                differences,
                stations,
                targets,
                dem,
                covariance,
                covarianceModel,
                trend,
                quantities,
                targetHeight,
                blockSize,
                errorMatrix,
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
                targetsCrs,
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

package io.plumbline.process;

import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.CovarianceModel;
import io.plumbline.coverage.FitCovarianceOperation;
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

/** The process geoid:FitCovariance. */
@DescribeProcess(
        title = "Covariance model",
        description =
                "Fits a covariance model and the noise to gravity anomalies, deflections or geoid heights, or makes one from its essentials, and compares it with the empirical functions.")
public final class FitCovarianceProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = String.class,
                description = "The model as JSON, for the input covariance of Collocation."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "anomalies", min = 0, description = FieldHelp.ANOMALIES) @Nullable
                    SimpleFeatureCollection anomalies,
            @DescribeParameter(name = "deflections", min = 0, description = FieldHelp.DEFLECTIONS) @Nullable
                    SimpleFeatureCollection deflections,
            @DescribeParameter(name = "points", min = 0, description = FieldHelp.GEOID_HEIGHTS) @Nullable
                    SimpleFeatureCollection points,
            @DescribeParameter(name = "dem", min = 0, description = FieldHelp.DEM) @Nullable GridCoverage2D dem,
            @DescribeParameter(name = "covarianceModel", min = 0, description = FieldHelp.COVARIANCE_MODEL) @Nullable
                    CovarianceModel covarianceModel,
            @DescribeParameter(name = "trend", min = 0, description = FieldHelp.TREND) @Nullable TrendModel trend,
            @DescribeParameter(
                            name = "degree",
                            min = 0,
                            description = "For TSCHERNING_RAPP, the last degree that was removed; fitted if not given.")
                    @Nullable
                    Integer degree,
            @DescribeParameter(
                            name = "errorDegreeVariances",
                            min = 0,
                            description =
                                    "The removed model's errors of gravity in mGal2: a list from degree 2 on, or lines of degree and variance.",
                            meta = FieldHelp.DOCUMENT)
                    @Nullable
                    String errorDegreeVariances,
            @DescribeParameter(
                            name = "variance",
                            min = 0,
                            description =
                                    "C0 of gravity at height zero in mGal2. With it and halfDistance, the model is made from its essentials and not fitted.")
                    @Nullable
                    Double variance,
            @DescribeParameter(
                            name = "halfDistance",
                            min = 0,
                            description = "The distance in metres at which that covariance has fallen to half.")
                    @Nullable
                    Double halfDistance,
            @DescribeParameter(
                            name = "gradientVariance",
                            min = 0,
                            description =
                                    "G0 in Eotvos squared, the variance of the gradient of gravity along one direction. TSCHERNING_RAPP needs it or degree as a third essential.")
                    @Nullable
                    Double gradientVariance,
            @DescribeParameter(
                            name = "classWidth",
                            min = 0,
                            description =
                                    "Width in metres of the classes of the empirical functions; chosen if not given.")
                    @Nullable
                    Double classWidth,
            @DescribeParameter(name = "thinning", min = 0, description = FieldHelp.THINNING) @Nullable Double thinning,
            @DescribeParameter(name = "anomalySigma", min = 0, description = FieldHelp.ANOMALY_SIGMA) @Nullable
                    Double anomalySigma,
            @DescribeParameter(name = "deflectionSigma", min = 0, description = FieldHelp.DEFLECTION_SIGMA) @Nullable
                    Double deflectionSigma,
            @DescribeParameter(name = "geoidHeightSigma", min = 0, description = FieldHelp.GEOID_HEIGHT_SIGMA) @Nullable
                    Double geoidHeightSigma,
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
            @DescribeParameter(name = "pointsCrs", min = 0, description = "CRS of the points" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem pointsCrs,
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
                new FitCovarianceOperation(),
                ReportMap.NONE,
                anomalies,
                deflections,
                points,
                dem,
                covarianceModel,
                trend,
                degree,
                errorDegreeVariances,
                variance,
                halfDistance,
                gradientVariance,
                classWidth,
                thinning,
                anomalySigma,
                deflectionSigma,
                geoidHeightSigma,
                anomaliesCrs,
                deflectionsCrs,
                pointsCrs,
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

package io.plumbline.process;

import io.plumbline.coverage.DetectOutliersOperation;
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

/** The process geoid:DetectOutliers. */
@DescribeProcess(
        title = "Outlier detection",
        description =
                "Finds likely blunders among GNSS/levelling points by a standardised leave-one-out test, and gives Pock's scores and weights beside it.")
public final class DetectOutliersProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with residual; Pock's score_linear, score_cubic, score_thin_plate, score_polynomial and their sum score; the test's cv_error, standardized, suspect (0 or 1) and detectable (the smallest blunder it would find); the relative weight loo_sigma; with eliminate also eliminated (the turn, or 0)."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "points", description = Help.POINTS) SimpleFeatureCollection points,
            @DescribeParameter(name = "geoid", min = 0, description = Help.GEOID) @Nullable GridCoverage2D geoid,
            @DescribeParameter(name = "eliminate", min = 0, defaultValue = "false", description = Help.ELIMINATE)
                    @Nullable
                    Boolean eliminate,
            @DescribeParameter(name = "threshold", min = 0, description = Help.THRESHOLD) @Nullable Double threshold,
            @DescribeParameter(name = "pointsCrs", min = 0, description = Help.POINTS_CRS) @Nullable
                    CoordinateReferenceSystem pointsCrs,
            @DescribeParameter(name = "geoidCrs", min = 0, description = Help.GEOID_CRS) @Nullable
                    CoordinateReferenceSystem geoidCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "ellipsoidalHeightAttribute", min = 0, description = Help.ELLIPSOIDAL_HEIGHT)
                    @Nullable
                    String ellipsoidalHeightAttribute,
            @DescribeParameter(name = "valueAttribute", min = 0, description = Help.VALUE) @Nullable
                    String valueAttribute,
            @DescribeParameter(name = "sigmaAttribute", min = 0, description = Help.SIGMA) @Nullable
                    String sigmaAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new DetectOutliersOperation(),
                ReportMap.ofPoints("standardized"),
                points,
                geoid,
                eliminate,
                threshold,
                pointsCrs,
                geoidCrs,
                xAttribute,
                yAttribute,
                heightAttribute,
                ellipsoidalHeightAttribute,
                valueAttribute,
                sigmaAttribute,
                reportFormat,
                progress);
    }
}

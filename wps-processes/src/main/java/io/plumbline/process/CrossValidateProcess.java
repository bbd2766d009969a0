package io.plumbline.process;

import io.plumbline.coverage.CrossValidateOperation;
import io.plumbline.surface.SurfaceKernel;
import io.plumbline.surface.ValidationScheme;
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

/** The process geoid:CrossValidate. */
@DescribeProcess(
        title = "Cross-validation",
        description =
                "Tells how well surfaces predict GNSS/levelling points that were left out, and ranks all kernels and the polynomial by that.")
public final class CrossValidateProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with residual (h - H minus the geoid) and cv_error (the residual minus its prediction); with K_FOLD and SPATIAL_BLOCKS also fold."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "points", description = Help.POINTS) SimpleFeatureCollection points,
            @DescribeParameter(name = "geoid", min = 0, description = Help.GEOID) @Nullable GridCoverage2D geoid,
            @DescribeParameter(name = "kernel", min = 0, defaultValue = "AUTO", description = Help.KERNEL) @Nullable
                    SurfaceKernel kernel,
            @DescribeParameter(name = "degree", min = 0, description = Help.DEGREE) @Nullable Integer degree,
            @DescribeParameter(name = "smoothing", min = 0, description = Help.SMOOTHING) @Nullable Double smoothing,
            @DescribeParameter(name = "kernelWidth", min = 0, description = Help.KERNEL_WIDTH) @Nullable
                    Double kernelWidth,
            @DescribeParameter(
                            name = "scheme",
                            min = 0,
                            defaultValue = "LEAVE_ONE_OUT",
                            description = "Which points are left out together.")
                    @Nullable
                    ValidationScheme scheme,
            @DescribeParameter(
                            name = "folds",
                            min = 0,
                            description =
                                    "Into how many parts the points are cut, 10 if not given; RANDOM_SUBSAMPLING draws parts of that size.")
                    @Nullable
                    Integer folds,
            @DescribeParameter(
                            name = "seed",
                            min = 0,
                            defaultValue = "1",
                            description = "The same seed gives the same parts.")
                    @Nullable
                    Integer seed,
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
                new CrossValidateOperation(),
                ReportMap.ofPoints("cv_error"),
                points,
                geoid,
                kernel,
                degree,
                smoothing,
                kernelWidth,
                scheme,
                folds,
                seed,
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

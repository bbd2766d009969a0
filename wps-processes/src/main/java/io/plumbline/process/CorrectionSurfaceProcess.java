package io.plumbline.process;

import io.plumbline.coverage.CorrectionSurfaceOperation;
import io.plumbline.report.MapPicture;
import io.plumbline.surface.SurfaceKernel;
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

/** The process geoid:CorrectionSurface. */
@DescribeProcess(
        title = "Correction surface",
        description =
                "Fits a geoid to GNSS/levelling points, so that H = h - result, and tells its accuracy by leave-one-out. Without a geoid, fits a surface to the points alone.")
public final class CorrectionSurfaceProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description = "The geoid plus the correction, in metres; without a geoid, the surface alone."),
        @DescribeResult(
                name = "correction",
                type = GridCoverage2D.class,
                description = "The surface that was fitted to the residuals."),
        @DescribeResult(
                name = "points",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with residual (h - H minus the geoid), correction (the surface there) and cv_error (the residual minus its prediction from the other points)."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "points",
                            description =
                                    "Points with an ellipsoidal height h and a levelled height H, or with a value such as h - H, and optionally a sigma.")
                    SimpleFeatureCollection points,
            @DescribeParameter(
                            name = "geoid",
                            min = 0,
                            description = "Geoid heights in metres, to be fitted to the points.")
                    @Nullable
                    GridCoverage2D geoid,
            @DescribeParameter(
                            name = "kernel",
                            min = 0,
                            defaultValue = "AUTO",
                            description = "The radial function. AUTO takes the one with the least leave-one-out error.")
                    @Nullable
                    SurfaceKernel kernel,
            @DescribeParameter(
                            name = "degree",
                            min = 0,
                            description = "Degree of the polynomial, 0 to 6. Chosen by leave-one-out if not given.")
                    @Nullable
                    Integer degree,
            @DescribeParameter(
                            name = "smoothing",
                            min = 0,
                            description =
                                    "0 passes through every point; more smooths. Chosen by leave-one-out if not given.")
                    @Nullable
                    Double smoothing,
            @DescribeParameter(
                            name = "kernelWidth",
                            min = 0,
                            description =
                                    "Width of the GAUSSIAN and MULTIQUADRIC kernels in metres. Chosen by leave-one-out if not given.")
                    @Nullable
                    Double kernelWidth,
            @DescribeParameter(
                            name = "area",
                            min = 0,
                            description =
                                    "West, south, east and north edges of the result, in its CRS. By default the geoid's, else around the points.")
                    @Nullable
                    ReferencedEnvelope area,
            @DescribeParameter(
                            name = "cellSize",
                            min = 0,
                            description =
                                    "Cell size of the result, in the units of its CRS. By default the geoid's cells, else 200 to 500 across.")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(
                            name = "outputCrs",
                            min = 0,
                            description = "CRS of the result. By default the geoid's, else the points'.")
                    @Nullable
                    CoordinateReferenceSystem outputCrs,
            @DescribeParameter(
                            name = "pointsCrs",
                            min = 0,
                            description =
                                    "CRS of the points, where they have none or a wrong one. Without it, latitude and longitude are EPSG:4326, and x and y are in the geoid's CRS.")
                    @Nullable
                    CoordinateReferenceSystem pointsCrs,
            @DescribeParameter(
                            name = "geoidCrs",
                            min = 0,
                            description = "CRS of the geoid, where it has none or a wrong one.")
                    @Nullable
                    CoordinateReferenceSystem geoidCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(
                            name = "ellipsoidalHeightAttribute",
                            min = 0,
                            description = "Column with the ellipsoidal height h, if it is not recognised.")
                    @Nullable
                    String ellipsoidalHeightAttribute,
            @DescribeParameter(
                            name = "valueAttribute",
                            min = 0,
                            description = "Column with the value to fit, in place of h - H, if it is not recognised.")
                    @Nullable
                    String valueAttribute,
            @DescribeParameter(
                            name = "sigmaAttribute",
                            min = 0,
                            description = "Column with the value's standard deviation, if it is not recognised.")
                    @Nullable
                    String sigmaAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new CorrectionSurfaceOperation(),
                CorrectionSurfaceProcess::map,
                points,
                geoid,
                kernel,
                degree,
                smoothing,
                kernelWidth,
                area,
                cellSize,
                outputCrs,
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

    private static MapPicture map(Map<String, Object> inputs, Map<String, Object> outputs) {
        return MapPicture.of(
                ReportMap.get(outputs, "correction", GridCoverage2D.class),
                ReportMap.get(outputs, "points", SimpleFeatureCollection.class),
                "residual");
    }
}

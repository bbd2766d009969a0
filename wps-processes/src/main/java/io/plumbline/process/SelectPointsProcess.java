package io.plumbline.process;

import io.plumbline.coverage.SelectPointsOperation;
import io.plumbline.surface.SelectionSearch;
import io.plumbline.surface.SurfaceKernel;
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

/** The process geoid:SelectPoints. */
@DescribeProcess(
        title = "Point selection",
        description =
                "Selects greedily the few GNSS/levelling points that give the surface within a tolerance, and leaves the others for validation.")
public final class SelectPointsProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with residual, selected (0 or 1), rank (the order of selection) and misfit (the residual minus the surface through the selected ones)."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "points", description = Help.POINTS) SimpleFeatureCollection points,
            @DescribeParameter(name = "geoid", min = 0, description = Help.GEOID) @Nullable GridCoverage2D geoid,
            @DescribeParameter(name = "kernel", min = 0, defaultValue = "AUTO", description = Help.KERNEL) @Nullable
                    SurfaceKernel kernel,
            @DescribeParameter(name = "kernelWidth", min = 0, description = Help.KERNEL_WIDTH) @Nullable
                    Double kernelWidth,
            @DescribeParameter(
                            name = "tolerance",
                            min = 0,
                            defaultValue = "0.02",
                            description =
                                    "How far the points that are not selected may be from the surface, in metres.")
                    @Nullable
                    Double tolerance,
            @DescribeParameter(name = "search", min = 0, defaultValue = "FAST", description = Help.SEARCH) @Nullable
                    SelectionSearch search,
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
                new SelectPointsOperation(),
                ReportMap.OF_SELECTION,
                points,
                geoid,
                kernel,
                kernelWidth,
                tolerance,
                search,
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

package io.plumbline.process;

import io.plumbline.coverage.CorrectionSurfaceOperation;
import io.plumbline.surface.DatumFit;
import io.plumbline.surface.SelectionSearch;
import io.plumbline.surface.SurfaceKernel;
import java.util.Map;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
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
                "Fits a geoid to GNSS/levelling points, so that H = h - result, and tells its accuracy. Without a geoid, fits a surface to the points alone.")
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
                name = "sigma",
                type = GridCoverage2D.class,
                description = "The RMS error to expect of the result, in metres."),
        @DescribeResult(
                name = "points",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with residual (h - H minus the geoid), correction (the surface there), cv_error (the residual minus its prediction from the other points) and suspect (1 for a likely blunder); with greedyTolerance also selected."),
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
                                    "Cell size of the result, in the units of its CRS. By default the geoid's cells, else 200 or more across.")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(
                            name = "outputCrs",
                            min = 0,
                            description = "CRS of the result. By default the geoid's, else the points'.")
                    @Nullable
                    CoordinateReferenceSystem outputCrs,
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
            @DescribeParameter(name = "eliminate", min = 0, defaultValue = "false", description = Help.ELIMINATE)
                    @Nullable
                    Boolean eliminate,
            @DescribeParameter(name = "threshold", min = 0, description = Help.THRESHOLD) @Nullable Double threshold,
            @DescribeParameter(
                            name = "datumFit",
                            min = 0,
                            defaultValue = "NONE",
                            description =
                                    "A classic datum model in place of a kernel: BIAS, TILT, FOUR_PARAMETER or FIVE_PARAMETER; or NONE.")
                    @Nullable
                    DatumFit datumFit,
            @DescribeParameter(
                            name = "greedyTolerance",
                            min = 0,
                            description =
                                    "With this, in metres, the surface passes through just enough points for the others to be within it.")
                    @Nullable
                    Double greedyTolerance,
            @DescribeParameter(name = "search", min = 0, defaultValue = "FAST", description = Help.SEARCH) @Nullable
                    SelectionSearch search,
            @DescribeParameter(name = "mask", min = 0, description = "Polygons beyond which the rasters are nodata.")
                    @Nullable
                    SimpleFeatureCollection mask,
            @DescribeParameter(
                            name = "maskCrs",
                            min = 0,
                            description = "CRS of the mask, where it has none or a wrong one.")
                    @Nullable
                    CoordinateReferenceSystem maskCrs,
            @DescribeParameter(
                            name = "gridName",
                            min = 0,
                            defaultValue = "geoid.tif",
                            description =
                                    "The result's file name in the report's PROJ pipeline. The command line takes that of its output.")
                    @Nullable
                    String gridName,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new CorrectionSurfaceOperation(),
                ReportMap.OF_SURFACE,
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
                eliminate,
                threshold,
                datumFit,
                greedyTolerance,
                search,
                mask,
                maskCrs,
                gridName,
                reportFormat,
                progress);
    }

    /** As a rendering transformation, it needs all points, and not only those on the part of the map that is drawn. */
    public Query invertQuery(Query query, GridGeometry geometry) {
        Query all = new Query(query);
        all.setFilter(Filter.INCLUDE);
        all.setProperties(Query.ALL_PROPERTIES);
        return all;
    }
}

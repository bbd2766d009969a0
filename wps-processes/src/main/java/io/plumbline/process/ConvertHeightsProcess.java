package io.plumbline.process;

import io.plumbline.coverage.ConvertHeightsOperation;
import io.plumbline.earth.HeightDirection;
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

/** The process geoid:ConvertHeights. */
@DescribeProcess(
        title = "Height conversion",
        description = "Turns ellipsoidal heights into heights above sea level with a geoid, or back.")
public final class ConvertHeightsProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with geoid_n, and height or ellipsoidal_height. With sigma also sd_geoid_n, and sd_height, which adds the point's own sigma if it has one. All in metres."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "points", description = "Points with the heights to convert.")
                    SimpleFeatureCollection points,
            @DescribeParameter(name = "geoid", description = "Geoid heights in metres, interpolated bilinearly.")
                    GridCoverage2D geoid,
            @DescribeParameter(
                            name = "sigma",
                            min = 0,
                            description =
                                    "Standard deviations of the geoid in metres, such as CorrectionSurface's output sigma.")
                    @Nullable
                    GridCoverage2D sigma,
            @DescribeParameter(
                            name = "direction",
                            min = 0,
                            defaultValue = "TO_PHYSICAL",
                            description = "TO_PHYSICAL gives H = h - N, and TO_ELLIPSOIDAL h = H + N.")
                    @Nullable
                    HeightDirection direction,
            @DescribeParameter(name = "pointsCrs", min = 0, description = Help.POINTS_CRS) @Nullable
                    CoordinateReferenceSystem pointsCrs,
            @DescribeParameter(name = "geoidCrs", min = 0, description = Help.GEOID_CRS) @Nullable
                    CoordinateReferenceSystem geoidCrs,
            @DescribeParameter(
                            name = "sigmaCrs",
                            min = 0,
                            description = "CRS of sigma, where it has none or a wrong one.")
                    @Nullable
                    CoordinateReferenceSystem sigmaCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "ellipsoidalHeightAttribute", min = 0, description = Help.ELLIPSOIDAL_HEIGHT)
                    @Nullable
                    String ellipsoidalHeightAttribute,
            @DescribeParameter(
                            name = "sigmaAttribute",
                            min = 0,
                            description = "Column with the height's standard deviation, if it is not recognised.")
                    @Nullable
                    String sigmaAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new ConvertHeightsOperation(),
                ReportMap.ofPoints("geoid_n"),
                points,
                geoid,
                sigma,
                direction,
                pointsCrs,
                geoidCrs,
                sigmaCrs,
                xAttribute,
                yAttribute,
                heightAttribute,
                ellipsoidalHeightAttribute,
                sigmaAttribute,
                reportFormat,
                progress);
    }
}

package io.plumbline.process;

import io.plumbline.coverage.GlobalModelOperation;
import io.plumbline.globalmodel.TideSystem;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;

/** The process geoid:GlobalModel. */
@DescribeProcess(
        title = "Global model at points",
        description =
                "Computes the gravity anomaly and disturbance, the deflection and the height anomaly of a global gravity model at points.")
public final class GlobalModelProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with ggm_g and ggm_disturbance (mGal), ggm_xi and ggm_eta (arcseconds) and ggm_zeta (m)."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "globalModel", description = ModelHelp.GLOBAL_MODEL) String globalModel,
            @DescribeParameter(
                            name = "points",
                            description = "Points with an ellipsoidal height h, or else a height H above sea level.")
                    SimpleFeatureCollection points,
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
            @DescribeParameter(
                            name = "pointsCrs",
                            min = 0,
                            description = "CRS of the points, where they have none or a wrong one.")
                    @Nullable
                    CoordinateReferenceSystem pointsCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "ellipsoidalHeightAttribute", min = 0, description = Help.ELLIPSOIDAL_HEIGHT)
                    @Nullable
                    String ellipsoidalHeightAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new GlobalModelOperation(),
                ReportMap.ofPoints("ggm_zeta"),
                globalModel,
                points,
                minDegree,
                maxDegree,
                tideSystem,
                geoidPotential,
                epoch,
                pointsCrs,
                xAttribute,
                yAttribute,
                heightAttribute,
                ellipsoidalHeightAttribute,
                reportFormat,
                progress);
    }
}

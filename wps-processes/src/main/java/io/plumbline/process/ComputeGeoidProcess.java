package io.plumbline.process;

import io.plumbline.coverage.ComputeGeoidOperation;
import io.plumbline.geoid.GeoidFit;
import io.plumbline.geoid.GeoidMethod;
import io.plumbline.geoid.GeoidReduction;
import io.plumbline.geoid.HeightSystem;
import io.plumbline.geoid.PointWeights;
import io.plumbline.geoid.ReferenceSurface;
import io.plumbline.globalmodel.TideSystem;
import io.plumbline.surface.DatumFit;
import io.plumbline.surface.SelectionSearch;
import io.plumbline.surface.SurfaceKernel;
import io.plumbline.terrain.StationHeight;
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

/** The process geoid:ComputeGeoid. */
@DescribeProcess(
        title = "Regional geoid",
        description =
                "Computes a geoid or quasigeoid with its errors from gravity anomalies or deflections, a DEM and a global model, by remove, compute, restore, and validates it at GNSS/levelling points or fits it to them.")
public final class ComputeGeoidProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = GridCoverage2D.class,
                description = "The geoid or quasigeoid above GRS80, in metres."),
        @DescribeResult(
                name = "sigma",
                type = GridCoverage2D.class,
                description =
                        "Its standard deviation in metres. Without a fit, that leaves out an offset of the whole, or is against the origin."),
        @DescribeResult(
                name = "points",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with geoid_n and their residual, and after a fit correction, misfit, cv_error, selected and suspect. Empty if none are given."),
        @DescribeResult(
                name = "observations",
                type = SimpleFeatureCollection.class,
                description =
                        "Each observed value with its parts ggm, topo and residual, whether it was used, and its error when left out."),
        @DescribeResult(
                name = "parts",
                meta = Help.ONLY_GEOTIFF,
                type = GridCoverage2D.class,
                description =
                        "The bands ggm_zeta, topo_zeta and pred_zeta, which add up to the quasigeoid; separation, from there to the geoid; and the correction of a fit or an origin."),
        @DescribeResult(
                name = "deflectionGrid",
                meta = Help.ONLY_GEOTIFF,
                type = GridCoverage2D.class,
                description =
                        "The bands xi and eta on the ground in arcseconds, without the curvature of the normal plumb line."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "anomalies",
                            min = 0,
                            description =
                                    "Points with a free-air anomaly in mGal, and optionally a height and a sigma. Heights that they lack come from the DEM.")
                    @Nullable
                    SimpleFeatureCollection anomalies,
            @DescribeParameter(
                            name = "anomalyGrid",
                            min = 0,
                            description =
                                    "Free-air anomalies on the ground as a raster in mGal, in place of points or beside them.")
                    @Nullable
                    GridCoverage2D anomalyGrid,
            @DescribeParameter(
                            name = "deflections",
                            min = 0,
                            description =
                                    "Points with xi and eta in arcseconds as observed, against a geocentric ellipsoid, and optionally a height and sigmas.")
                    @Nullable
                    SimpleFeatureCollection deflections,
            @DescribeParameter(
                            name = "dem",
                            description =
                                    "Heights above sea level in metres under all observations, best with a margin of 50 km or more.")
                    GridCoverage2D dem,
            @DescribeParameter(name = "outerDem", min = 0, description = Help.OUTER_DEM) @Nullable
                    GridCoverage2D outerDem,
            @DescribeParameter(
                            name = "globalModel",
                            min = 0,
                            description = ModelHelp.GLOBAL_MODEL + " Deflections alone can do without.")
                    @Nullable
                    String globalModel,
            @DescribeParameter(
                            name = "points",
                            min = 0,
                            description =
                                    "GNSS/levelling points with h and H, or their difference as a value. They validate the geoid, or it is fitted to them.")
                    @Nullable
                    SimpleFeatureCollection points,
            @DescribeParameter(
                            name = "referenceSurface",
                            min = 0,
                            defaultValue = "QUASIGEOID",
                            description = "QUASIGEOID for normal heights, or GEOID for orthometric ones.")
                    @Nullable
                    ReferenceSurface referenceSurface,
            @DescribeParameter(
                            name = "reduction",
                            min = 0,
                            defaultValue = "RTM",
                            description =
                                    "The masses to remove and restore: RTM, the terrain that the global model lacks; AIRY, the same with its roots; or NONE.")
                    @Nullable
                    GeoidReduction reduction,
            @DescribeParameter(
                            name = "method",
                            min = 0,
                            defaultValue = "AUTO",
                            description =
                                    "COLLOCATION in one system, or gridding and STOKES by FFT. AUTO takes the first up to 10,000 observations.")
                    @Nullable
                    GeoidMethod method,
            @DescribeParameter(
                            name = "fit",
                            min = 0,
                            defaultValue = "NONE",
                            description =
                                    "With NONE the points only validate. AFTER adds a correction surface, and JOINT also collocates what that leaves.")
                    @Nullable
                    GeoidFit fit,
            @DescribeParameter(
                            name = "area",
                            min = 0,
                            description =
                                    "West, south, east and north of the grid in outputCrs; around the observations and points if not given.")
                    @Nullable
                    ReferencedEnvelope area,
            @DescribeParameter(
                            name = "cellSize",
                            min = 0,
                            description =
                                    "Side of a cell in the units of outputCrs; if not given the DEM's, or a multiple that gives up to 250,000 cells.")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(
                            name = "outputCrs",
                            min = 0,
                            description = "CRS of the grid; that of the DEM if not given.")
                    @Nullable
                    CoordinateReferenceSystem outputCrs,
            @DescribeParameter(
                            name = "maxDegree",
                            min = 0,
                            description =
                                    "The model's last degree that counts; if not given, the last at which its signal exceeds its errors.")
                    @Nullable
                    Integer maxDegree,
            @DescribeParameter(name = "tideSystem", min = 0, description = ModelHelp.TIDE_SYSTEM) @Nullable
                    TideSystem tideSystem,
            @DescribeParameter(name = "geoidPotential", min = 0, description = ModelHelp.GEOID_POTENTIAL) @Nullable
                    Double geoidPotential,
            @DescribeParameter(name = "epoch", min = 0, description = ModelHelp.EPOCH) @Nullable Double epoch,
            @DescribeParameter(name = "density", min = 0, defaultValue = "2670", description = Help.DENSITY) @Nullable
                    Double density,
            @DescribeParameter(name = "waterDensity", min = 0, defaultValue = "1030", description = Help.WATER_DENSITY)
                    @Nullable
                    Double waterDensity,
            @DescribeParameter(
                            name = "crustDepth",
                            min = 0,
                            description = "For AIRY, the depth of the normal crust in metres; 30000 if not given.")
                    @Nullable
                    Double crustDepth,
            @DescribeParameter(name = "densityContrast", min = 0, description = Help.DENSITY_CONTRAST) @Nullable
                    Double densityContrast,
            @DescribeParameter(
                            name = "stationHeight",
                            min = 0,
                            defaultValue = "MEASURED",
                            description = Help.STATION_HEIGHT)
                    @Nullable
                    StationHeight stationHeight,
            @DescribeParameter(
                            name = "heightLimit",
                            min = 0,
                            description =
                                    "Stations whose heights are more metres off the DEM take no part. If not given, 35 and the relief of the nearest cells.")
                    @Nullable
                    Double heightLimit,
            @DescribeParameter(
                            name = "screening",
                            min = 0,
                            defaultValue = "true",
                            description =
                                    "Whether observations with a gross error against their neighbours are set aside.")
                    @Nullable
                    Boolean screening,
            @DescribeParameter(name = "thinning", min = 0, description = FieldHelp.THINNING) @Nullable Double thinning,
            @DescribeParameter(name = "anomalySigma", min = 0, description = FieldHelp.ANOMALY_SIGMA) @Nullable
                    Double anomalySigma,
            @DescribeParameter(name = "deflectionSigma", min = 0, description = FieldHelp.DEFLECTION_SIGMA) @Nullable
                    Double deflectionSigma,
            @DescribeParameter(
                            name = "systematicError",
                            min = 0,
                            defaultValue = "0.5",
                            description =
                                    "In mGal, the error that neighbouring anomalies share. The more it is, the more degrees are left to the global model.")
                    @Nullable
                    Double systematicError,
            @DescribeParameter(
                            name = "wongGoreDegree",
                            min = 0,
                            description =
                                    "For STOKES, the last degree that is taken out of Stokes's function; found from the model's errors if not given.")
                    @Nullable
                    Integer wongGoreDegree,
            @DescribeParameter(
                            name = "origin",
                            min = 0,
                            description =
                                    "Makes the geoid relative to a point: the id of a station, or east,north in outputCrs.")
                    @Nullable
                    String origin,
            @DescribeParameter(
                            name = "originValue",
                            min = 0,
                            description = "The geoid height at the origin in metres; 0 if not given.")
                    @Nullable
                    Double originValue,
            @DescribeParameter(
                            name = "pointHeights",
                            min = 0,
                            description =
                                    "What the points' heights H are: NORMAL, ORTHOMETRIC, or LEGACY ones to which a fit is to lead. If not given, those that suit referenceSurface.")
                    @Nullable
                    HeightSystem pointHeights,
            @DescribeParameter(
                            name = "weights",
                            min = 0,
                            description =
                                    "Pock's weights for fit JOINT: UNIFORM, CLASSIC or LEAVE_ONE_OUT. If not given the last, or the points' own sigmas.")
                    @Nullable
                    PointWeights weights,
            @DescribeParameter(
                            name = "geoidHeightSigma",
                            min = 0,
                            description =
                                    "For fit JOINT, the sigma of a good point in metres; estimated if not given. Pock takes 0.001.")
                    @Nullable
                    Double geoidHeightSigma,
            @DescribeParameter(name = "kernel", min = 0, defaultValue = "AUTO", description = Help.KERNEL) @Nullable
                    SurfaceKernel kernel,
            @DescribeParameter(name = "degree", min = 0, description = Help.DEGREE) @Nullable Integer degree,
            @DescribeParameter(name = "smoothing", min = 0, description = Help.SMOOTHING) @Nullable Double smoothing,
            @DescribeParameter(name = "kernelWidth", min = 0, description = Help.KERNEL_WIDTH) @Nullable
                    Double kernelWidth,
            @DescribeParameter(
                            name = "datumFit",
                            min = 0,
                            defaultValue = "NONE",
                            description =
                                    "A classic datum model in place of a kernel: BIAS, TILT, FOUR_PARAMETER or FIVE_PARAMETER; or NONE.")
                    @Nullable
                    DatumFit datumFit,
            @DescribeParameter(name = "eliminate", min = 0, defaultValue = "false", description = Help.ELIMINATE)
                    @Nullable
                    Boolean eliminate,
            @DescribeParameter(name = "threshold", min = 0, description = Help.THRESHOLD) @Nullable Double threshold,
            @DescribeParameter(
                            name = "greedyTolerance",
                            min = 0,
                            description =
                                    "With this, in metres, the surface passes through just enough points for the others to be within it.")
                    @Nullable
                    Double greedyTolerance,
            @DescribeParameter(name = "search", min = 0, defaultValue = "FAST", description = Help.SEARCH) @Nullable
                    SelectionSearch search,
            @DescribeParameter(
                            name = "gridName",
                            min = 0,
                            defaultValue = "geoid.tif",
                            description =
                                    "The result's file name in the report's PROJ pipeline. The command line takes that of its output.")
                    @Nullable
                    String gridName,
            @DescribeParameter(
                            name = "anomaliesCrs",
                            min = 0,
                            description = "CRS of the anomalies" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem anomaliesCrs,
            @DescribeParameter(
                            name = "anomalyGridCrs",
                            min = 0,
                            description = "CRS of the grid of anomalies" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem anomalyGridCrs,
            @DescribeParameter(
                            name = "deflectionsCrs",
                            min = 0,
                            description = "CRS of the deflections" + FieldHelp.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem deflectionsCrs,
            @DescribeParameter(name = "pointsCrs", min = 0, description = Help.POINTS_CRS) @Nullable
                    CoordinateReferenceSystem pointsCrs,
            @DescribeParameter(name = "demCrs", min = 0, description = Help.DEM_CRS) @Nullable
                    CoordinateReferenceSystem demCrs,
            @DescribeParameter(name = "outerDemCrs", min = 0, description = "CRS of outerDem" + Help.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem outerDemCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "ellipsoidalHeightAttribute", min = 0, description = Help.ELLIPSOIDAL_HEIGHT)
                    @Nullable
                    String ellipsoidalHeightAttribute,
            @DescribeParameter(name = "anomalyAttribute", min = 0, description = FieldHelp.ANOMALY_ATTRIBUTE) @Nullable
                    String anomalyAttribute,
            @DescribeParameter(name = "xiAttribute", min = 0, description = FieldHelp.XI_ATTRIBUTE) @Nullable
                    String xiAttribute,
            @DescribeParameter(name = "etaAttribute", min = 0, description = FieldHelp.ETA_ATTRIBUTE) @Nullable
                    String etaAttribute,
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
                new ComputeGeoidOperation(),
                ReportMap.OF_GEOID,
                anomalies,
                anomalyGrid,
                deflections,
                dem,
                outerDem,
                globalModel,
                points,
                referenceSurface,
                reduction,
                method,
                fit,
                area,
                cellSize,
                outputCrs,
                maxDegree,
                tideSystem,
                geoidPotential,
                epoch,
                density,
                waterDensity,
                crustDepth,
                densityContrast,
                stationHeight,
                heightLimit,
                screening,
                thinning,
                anomalySigma,
                deflectionSigma,
                systematicError,
                wongGoreDegree,
                origin,
                originValue,
                pointHeights,
                weights,
                geoidHeightSigma,
                kernel,
                degree,
                smoothing,
                kernelWidth,
                datumFit,
                eliminate,
                threshold,
                greedyTolerance,
                search,
                gridName,
                anomaliesCrs,
                anomalyGridCrs,
                deflectionsCrs,
                pointsCrs,
                demCrs,
                outerDemCrs,
                xAttribute,
                yAttribute,
                heightAttribute,
                ellipsoidalHeightAttribute,
                anomalyAttribute,
                xiAttribute,
                etaAttribute,
                valueAttribute,
                sigmaAttribute,
                reportFormat,
                progress);
    }
}

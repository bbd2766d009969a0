package io.plumbline.process;

import io.plumbline.coverage.DemAccuracyOperation;
import io.plumbline.demaccuracy.Estimator;
import io.plumbline.demaccuracy.Interpolation;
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

/** The process geoid:DemAccuracy. */
@DescribeProcess(
        title = "DEM accuracy",
        description =
                "Tells from the spectrum of a DEM or a profile how well grids of any spacing represent the ground, and which spacing a height error, a landform or a terrain correction needs.")
public final class DemAccuracyProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = String.class,
                description =
                        "A table as CSV, with a row for each spacing and interpolation: sampling_rms, noise_rms and total_rms in metres, and the errors of slopes, volumes, terrain corrections and deflections.",
                meta = Help.ONLY_CSV),
        @DescribeResult(
                name = "map",
                type = GridCoverage2D.class,
                description = "total_rms in a moving window, for the first row of the table. A profile has none."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "dem",
                            min = 0,
                            description =
                                    "Heights in metres, as they were measured: resampling smooths the detail that is judged.")
                    @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(
                            name = "profile",
                            min = 0,
                            description =
                                    "In place of a DEM: heights at equal steps along a line, with a column distance or with coordinates.")
                    @Nullable
                    SimpleFeatureCollection profile,
            @DescribeParameter(
                            name = "spacings",
                            min = 0,
                            description =
                                    "Sides of square cells, in metres on the ground; the given spacing and its doublings if there are none.",
                            max = 100,
                            collectionType = Double.class)
                    @Nullable
                    List<Double> spacings,
            @DescribeParameter(
                            name = "interpolation",
                            min = 0,
                            description =
                                    "How heights between the nodes are found; LINEAR and CUBIC if none are given.",
                            max = 7,
                            collectionType = Interpolation.class)
                    @Nullable
                    List<Interpolation> interpolation,
            @DescribeParameter(
                            name = "measurementError",
                            min = 0,
                            description =
                                    "Standard deviation in metres of the error that each height has on its own; estimated if not given.")
                    @Nullable
                    Double measurementError,
            @DescribeParameter(
                            name = "targetError",
                            min = 0,
                            description = "An RMS error in metres, for which the report gives the widest spacing.")
                    @Nullable
                    Double targetError,
            @DescribeParameter(
                            name = "landform",
                            min = 0,
                            description =
                                    "The wavelength in metres of the smallest landform that matters, for which the report gives the widest spacing.")
                    @Nullable
                    Double landform,
            @DescribeParameter(
                            name = "fidelity",
                            min = 0,
                            defaultValue = "0.8",
                            description = "The share of that landform's height that is to remain.")
                    @Nullable
                    Double fidelity,
            @DescribeParameter(
                            name = "targetGravity",
                            min = 0,
                            defaultValue = "0.1",
                            description =
                                    "An RMS error of terrain corrections in mGal, for which the report gives the widest spacing.")
                    @Nullable
                    Double targetGravity,
            @DescribeParameter(
                            name = "targetDeflection",
                            min = 0,
                            defaultValue = "0.5",
                            description = "The same for deflections, in arcseconds.")
                    @Nullable
                    Double targetDeflection,
            @DescribeParameter(
                            name = "estimator",
                            min = 0,
                            defaultValue = "ALIASING",
                            description =
                                    "ALIASING lets short waves come back as long ones, as they do. TEMPFLI takes them as lost, as published.")
                    @Nullable
                    Estimator estimator,
            @DescribeParameter(
                            name = "firstStage",
                            min = 0,
                            defaultValue = "CUBIC",
                            description = "For TWO_STAGE, the interpolation to the denser grid.")
                    @Nullable
                    Interpolation firstStage,
            @DescribeParameter(
                            name = "densification",
                            min = 0,
                            defaultValue = "2",
                            description = "For TWO_STAGE, how many times denser that grid is.")
                    @Nullable
                    Integer densification,
            @DescribeParameter(
                            name = "window",
                            min = 0,
                            description =
                                    "Side in metres of the moving window of the map; 32 cells or four spacings if not given.")
                    @Nullable
                    Double window,
            @DescribeParameter(name = "demCrs", min = 0, description = Help.DEM_CRS) @Nullable
                    CoordinateReferenceSystem demCrs,
            @DescribeParameter(name = "profileCrs", min = 0, description = "CRS of the profile" + Help.WHERE_WRONG)
                    @Nullable
                    CoordinateReferenceSystem profileCrs,
            @DescribeParameter(
                            name = "distanceAttribute",
                            min = 0,
                            description =
                                    "The profile's column of distances along it, where its header is not recognised.")
                    @Nullable
                    String distanceAttribute,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new DemAccuracyOperation(),
                ReportMap.OF_ACCURACY,
                dem,
                profile,
                spacings,
                interpolation,
                measurementError,
                targetError,
                landform,
                fidelity,
                targetGravity,
                targetDeflection,
                estimator,
                firstStage,
                densification,
                window,
                demCrs,
                profileCrs,
                distanceAttribute,
                xAttribute,
                yAttribute,
                heightAttribute,
                reportFormat,
                progress);
    }
}

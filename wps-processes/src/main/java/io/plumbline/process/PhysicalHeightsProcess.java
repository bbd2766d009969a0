package io.plumbline.process;

import io.plumbline.coverage.PhysicalHeightsOperation;
import io.plumbline.earth.GeopotentialUnit;
import io.plumbline.earth.HeightKind;
import io.plumbline.earth.MeanGravity;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;

/** The process geoid:PhysicalHeights. */
@DescribeProcess(
        title = "Physical heights",
        description =
                "Computes orthometric, normal and dynamic heights from geopotential numbers, or all of these from one kind of height.")
public final class PhysicalHeightsProcess {

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description =
                        "The points with orthometric_height, normal_height and dynamic_height in metres; from heights also geopotential."),
        @DescribeResult(name = "report", type = String.class, description = Help.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "points",
                            description =
                                    "Points with a geopotential number or a height, and for orthometric heights with observed gravity.")
                    SimpleFeatureCollection points,
            @DescribeParameter(
                            name = "inputKind",
                            min = 0,
                            defaultValue = "GEOPOTENTIAL",
                            description =
                                    "What the points hold: GEOPOTENTIAL numbers, or ORTHOMETRIC, NORMAL or DYNAMIC heights.")
                    @Nullable
                    HeightKind inputKind,
            @DescribeParameter(
                            name = "method",
                            min = 0,
                            defaultValue = "HELMERT",
                            description =
                                    "Mean gravity for orthometric heights. HELMERT: from density. PREY: g + 0.0424 mGal/m times H. MADER: the mean of g and gravity on the geoid.")
                    @Nullable
                    MeanGravity method,
            @DescribeParameter(
                            name = "density",
                            min = 0,
                            defaultValue = "2670",
                            description = "For HELMERT, the density of the terrain in kg/m3.")
                    @Nullable
                    Double density,
            @DescribeParameter(
                            name = "geopotentialUnit",
                            min = 0,
                            description =
                                    "SI for m2/s2, or GPU for kGal m. By default as their header or the heights tell, else SI with a warning.")
                    @Nullable
                    GeopotentialUnit geopotentialUnit,
            @DescribeParameter(
                            name = "pointsCrs",
                            min = 0,
                            description =
                                    "CRS of the points, where they have none or a wrong one. Without it, latitude and longitude are EPSG:4326.")
                    @Nullable
                    CoordinateReferenceSystem pointsCrs,
            @DescribeParameter(name = "xAttribute", min = 0, description = Help.X) @Nullable String xAttribute,
            @DescribeParameter(name = "yAttribute", min = 0, description = Help.Y) @Nullable String yAttribute,
            @DescribeParameter(
                            name = "geopotentialAttribute",
                            min = 0,
                            description = "Column with the geopotential number, if it is not recognised.")
                    @Nullable
                    String geopotentialAttribute,
            @DescribeParameter(
                            name = "gravityAttribute",
                            min = 0,
                            description = "Column with observed gravity, if it is not recognised.")
                    @Nullable
                    String gravityAttribute,
            @DescribeParameter(
                            name = "geoidGravityAttribute",
                            min = 0,
                            description =
                                    "For MADER, the column with gravity on the geoid below the point, if it is not headed g0.")
                    @Nullable
                    String geoidGravityAttribute,
            @DescribeParameter(name = "heightAttribute", min = 0, description = Help.HEIGHT) @Nullable
                    String heightAttribute,
            @DescribeParameter(name = "reportFormat", min = 0, defaultValue = "JSON", description = Help.REPORT_FORMAT)
                    @Nullable
                    ReportFormat reportFormat,
            @Nullable ProgressListener progress) {
        return Adapter.execute(
                getClass(),
                new PhysicalHeightsOperation(),
                ReportMap.ofPoints("normal_height"),
                points,
                inputKind,
                method,
                density,
                geopotentialUnit,
                pointsCrs,
                xAttribute,
                yAttribute,
                geopotentialAttribute,
                gravityAttribute,
                geoidGravityAttribute,
                heightAttribute,
                reportFormat,
                progress);
    }
}

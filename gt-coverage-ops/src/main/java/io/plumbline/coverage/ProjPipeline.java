package io.plumbline.coverage;

import io.plumbline.coverage.data.Crs;
import io.plumbline.job.Findings;
import org.geotools.api.parameter.ParameterValueGroup;

/** The PROJ pipeline that turns ellipsoidal heights into physical ones with a written geoid. */
final class ProjPipeline {
    static final Input<String> GRID_NAME = Input.withDefault("gridName", String.class, "geoid.tif");

    private ProjPipeline() {}

    static void report(ParameterValueGroup values, Crs crs, Findings findings) {
        String name = GRID_NAME.get(values);
        if (!crs.isGeographic() || !crs.isInDegrees()) {
            findings.guess("PROJ applies only geoids in degrees; for a pipeline, set `outputCrs` to a geographic CRS.");
        } else if (name.isBlank() || name.matches("(?s).*[,\"\\p{Cntrl}].*")) {
            findings.guess("PROJ cannot take a file's name with a comma or a quote, so the report has no pipeline.");
        } else {
            // PROJ looks for a bare name in its own folders.
            String path = name.matches("(\\.{0,2}/|[A-Za-z]:).*") ? name : "./" + name;
            findings.result(
                    "pipeline",
                    "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=vgridshift +grids="
                            + (path.matches("[\\w./:-]+") ? path : '"' + path + '"')
                            + " +multiplier=-1 +step +proj=unitconvert +xy_in=rad +xy_out=deg");
        }
    }
}

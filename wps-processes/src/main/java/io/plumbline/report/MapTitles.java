package io.plumbline.report;

import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;

/** What a band or a column of a result is called on a map. */
final class MapTitles {
    private static final Map<String, String> TITLES = Map.ofEntries(
            Map.entry("tc", "Terrain correction (mGal)"),
            Map.entry("tc_xi", "Terrain effect on xi, north (arcseconds)"),
            Map.entry("tc_eta", "Terrain effect on eta, east (arcseconds)"),
            Map.entry("topo_g", "Terrain effect on gravity (mGal)"),
            Map.entry("topo_xi", "Terrain effect on xi, north (arcseconds)"),
            Map.entry("topo_eta", "Terrain effect on eta, east (arcseconds)"),
            Map.entry("topo_zeta", "Terrain effect on the height anomaly (m)"),
            Map.entry("bouguer", "Simple Bouguer anomaly (mGal)"),
            Map.entry("complete", "Complete Bouguer anomaly (mGal)"),
            Map.entry("coverage", "Share of the circle that has terrain"),
            Map.entry("geoid", "Geoid (m)"),
            Map.entry("quasigeoid", "Quasigeoid (m)"),
            Map.entry("local_rms", "RMS height error at the first spacing (m)"),
            Map.entry("separation", "Geoid less quasigeoid (m)"),
            Map.entry("residual", "Each point less the model (m)"),
            Map.entry("correction", "Correction surface (m)"),
            Map.entry("sigma", "RMS error to expect (m)"),
            Map.entry("cv_error", "Error of each point when it is left out (m)"),
            Map.entry("standardized", "Error of each point left out, in standard deviations"),
            Map.entry("misfit", "Misfit to the surface through the selected points (m)"),
            Map.entry("geoid_n", "Geoid height (m)"),
            Map.entry("normal_height", "Normal height (m)"),
            Map.entry("value", "Fitted surface"),
            Map.entry("ggm_g", "Anomaly of the global model (mGal)"),
            Map.entry("ggm_disturbance", "Disturbance of the global model (mGal)"),
            Map.entry("ggm_xi", "Xi of the global model (arcseconds)"),
            Map.entry("ggm_eta", "Eta of the global model (arcseconds)"),
            Map.entry("ggm_zeta", "Height anomaly of the global model (m)"),
            Map.entry("pred_g", "Predicted anomaly (mGal)"),
            Map.entry("sd_g", "Standard deviation of the predicted anomaly (mGal)"),
            Map.entry("pred_xi", "Predicted xi (arcseconds)"),
            Map.entry("sd_xi", "Standard deviation of the predicted xi (arcseconds)"),
            Map.entry("pred_eta", "Predicted eta (arcseconds)"),
            Map.entry("sd_eta", "Standard deviation of the predicted eta (arcseconds)"),
            Map.entry("pred_zeta", "Predicted height anomaly (m)"),
            Map.entry("sd_zeta", "Standard deviation of the predicted height anomaly (m)"),
            Map.entry("pred_tzz", "Predicted vertical gradient (E)"),
            Map.entry("sd_tzz", "Standard deviation of the predicted vertical gradient (E)"));

    private MapTitles() {}

    static String of(String name) {
        return TITLES.getOrDefault(name, name);
    }

    static String of(GridCoverage2D result, int band) {
        String name = result.getSampleDimension(band).getDescription().toString();
        return of(result.getProperty("report") instanceof Map<?, ?> report ? new Captions(report).name(name) : name);
    }
}

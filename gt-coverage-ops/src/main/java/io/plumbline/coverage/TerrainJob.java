package io.plumbline.coverage;

import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.Placement;
import io.plumbline.job.Findings;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.terrain.Dem;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainQuantity;
import io.plumbline.terrain.TerrainSettings;
import io.plumbline.terrain.TerrainSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;

/** What the terrain operations share: the DEM, the mass model, and their part of the report. */
record TerrainJob(GridCoverage2D source, Dem dem, Placement placement, TerrainSettings settings, Findings findings) {
    private static final Input<GridCoverage2D> DEM = Input.required("dem", GridCoverage2D.class);
    private static final Input<CoordinateReferenceSystem> DEM_CRS =
            Input.optional("demCrs", CoordinateReferenceSystem.class);
    private static final Input<Double> RADIUS = Input.withDefault("radius", Double.class, 20000.0);
    private static final Input<Double> DENSITY = Input.withDefault("density", Double.class, 2670.0);
    private static final Input<TerrainSurface> SURFACE =
            Input.withDefault("surface", TerrainSurface.class, TerrainSurface.SMOOTH);
    private static final Input<Boolean> CURVATURE = Input.withDefault("curvature", Boolean.class, true);
    private static final Input<Edges> EDGES = Input.withDefault("edges", Edges.class, Edges.IGNORE);
    private static final Input<TerrainMethod> METHOD =
            Input.withDefault("method", TerrainMethod.class, TerrainMethod.EXACT);
    private static final Input<Double> TOLERANCE = Input.withDefault("tolerance", Double.class, 0.01);

    /** The shared inputs, and an operation's own. */
    static List<Input<?>> inputs(Input<?>... own) {
        List<Input<?>> inputs =
                new ArrayList<>(List.of(DEM, DEM_CRS, RADIUS, DENSITY, SURFACE, CURVATURE, EDGES, METHOD, TOLERANCE));
        inputs.addAll(List.of(own));
        return inputs;
    }

    static TerrainJob of(String operation, ParameterValueGroup values) {
        TerrainSettings settings = new TerrainSettings(
                RADIUS.get(values),
                DENSITY.get(values),
                SURFACE.get(values),
                CURVATURE.get(values),
                EDGES.get(values),
                METHOD.get(values),
                TOLERANCE.get(values));
        Findings findings = new Findings(operation);
        for (Input<?> input : List.<Input<?>>of(RADIUS, DENSITY, SURFACE, CURVATURE, EDGES, METHOD, TOLERANCE)) {
            findings.setting(input.name(), input.get(values));
        }
        PlacedGrid dem = PlacedGrid.of(DEM.get(values), DEM_CRS.find(values), DEM.name(), findings);
        return new TerrainJob(
                DEM.get(values), new Dem(dem.grid(), dem.placement()), dem.placement(), settings, findings);
    }

    /** The name of a quantity's column or band. */
    static String name(TerrainQuantity quantity) {
        return switch (quantity) {
            case GRAVITY -> "tc";
            case XI -> "tc_xi";
            case ETA -> "tc_eta";
        };
    }

    /** Reports the statistics of the results, and warns where the circle is not covered. */
    void summarise(Map<TerrainQuantity, double[]> results, double[] coverage, String noun) {
        Map<String, Object> statistics = new LinkedHashMap<>();
        results.forEach((quantity, values) -> statistics.put(
                name(quantity), Summary.of(values).toMap(quantity == TerrainQuantity.GRAVITY ? "mGal" : "arcsec")));
        Summary covered = Summary.of(coverage);
        statistics.put("coverage", covered.toMap(""));
        findings.result("statistics", statistics);
        long partial = Arrays.stream(coverage).filter(share -> share < 1).count();
        if (partial > 0) {
            findings.warn("For " + partial + " of " + Text.count(covered.count(), noun) + ", voids or the edge of"
                    + " `dem` leave part of the circle without terrain (coverage down to "
                    + Text.number(Math.floor(1000 * covered.min()) / 1000) + "); "
                    + (settings.edges() == Edges.BLANK ? "their results are empty" : "that part counts as nothing")
                    + ". A wider DEM or a smaller `radius` avoids this.");
        }
    }
}

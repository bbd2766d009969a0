package io.plumbline.coverage;

import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.Placement;
import io.plumbline.earth.Vector3;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.terrain.Dem;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.Footprint;
import io.plumbline.terrain.Level;
import io.plumbline.terrain.MassModel;
import io.plumbline.terrain.RadiusCurve;
import io.plumbline.terrain.Station;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainModel;
import io.plumbline.terrain.TerrainSettings;
import io.plumbline.terrain.TerrainSurface;
import io.plumbline.terrain.WeberChecks;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.grid.GridCoverage2D;

/** What the terrain operations share: the DEMs, the mass model, and their part of the report. */
record TerrainJob(
        GridCoverage2D source, Placement placement, TerrainModel model, boolean fitsConstant, Findings findings) {
    static final RasterInput DEM = RasterInput.named("dem");
    static final Input<Double> DENSITY = Input.withDefault("density", Double.class, 2670.0);
    static final Input<Double> WATER_DENSITY = Input.withDefault("waterDensity", Double.class, 1030.0);
    static final RasterInput OUTER = RasterInput.named("outerDem");
    static final RasterInput WATER = RasterInput.named("waterSurface");
    private static final Input<Double> RADIUS = Input.withDefault("radius", Double.class, 20000.0);
    private static final Input<TerrainSurface> SURFACE =
            Input.withDefault("surface", TerrainSurface.class, TerrainSurface.SMOOTH);
    private static final Input<Boolean> CURVATURE = Input.withDefault("curvature", Boolean.class, true);
    private static final Input<Edges> EDGES = Input.withDefault("edges", Edges.class, Edges.IGNORE);
    private static final Input<TerrainMethod> METHOD =
            Input.withDefault("method", TerrainMethod.class, TerrainMethod.EXACT);
    private static final Input<Double> TOLERANCE = Input.withDefault("tolerance", Double.class, 0.01);
    private static final Input<Double> COMER_CONSTANT = Input.optional("comerConstant", Double.class);

    /** The shared inputs, and an operation's own. */
    static List<Input<?>> inputs(boolean needsDem, List<Input<?>> own, List<Input<?>> more) {
        Input<?> dem = needsDem ? Input.required(DEM.name(), GridCoverage2D.class) : DEM.raster();
        return Stream.of(
                        List.<Input<?>>of(
                                dem,
                                DEM.crs(),
                                RADIUS,
                                DENSITY,
                                WATER_DENSITY,
                                SURFACE,
                                CURVATURE,
                                EDGES,
                                METHOD,
                                TOLERANCE,
                                COMER_CONSTANT),
                        OUTER.inputs(),
                        WATER.inputs(),
                        own,
                        more)
                .flatMap(List::stream)
                .toList();
    }

    static TerrainJob correction(ParameterValueGroup values, Findings findings) {
        return of(values, Optional.empty(), findings);
    }

    static TerrainJob effect(ParameterValueGroup values, Findings findings) {
        return of(values, Optional.of(new EffectInputs(values, findings)), findings);
    }

    /** The masses of a terrain correction. */
    static MassModel masses(ParameterValueGroup values) {
        return new MassModel(
                null,
                DENSITY.get(values),
                WATER_DENSITY.get(values),
                EffectInputs.USUAL_CRUST_DEPTH,
                EffectInputs.USUAL_CONTRAST);
    }

    private static TerrainJob of(ParameterValueGroup values, Optional<EffectInputs> effect, Findings findings) {
        Double constant = COMER_CONSTANT.find(values);
        TerrainSettings settings = new TerrainSettings(
                TerrainSettings.checked(RADIUS.get(values)),
                SURFACE.get(values),
                CURVATURE.get(values),
                EDGES.get(values),
                METHOD.get(values),
                TOLERANCE.get(values),
                constant == null ? 0 : constant);
        MassModel masses = effect.map(own -> own.masses(DENSITY.get(values), WATER_DENSITY.get(values)))
                .orElseGet(() -> masses(values));
        boolean whole = effect.filter(EffectInputs::isWhole).isPresent();
        boolean extend = settings.edges() == Edges.EXTEND;
        if (constant != null && settings.method() != TerrainMethod.COMER) {
            throw new BadInputException("`comerConstant` means nothing with `method` " + settings.method()
                    + "; set that to COMER, or leave it out.");
        }
        if (whole && extend) {
            throw new BadInputException(
                    "With `extent` WHOLE there is no circle for `edges` EXTEND to fill; give one of them.");
        }
        Stream.<Input<?>>of(RADIUS, DENSITY, WATER_DENSITY, SURFACE, CURVATURE, EDGES, METHOD, TOLERANCE)
                .filter(input -> !(whole && input.equals(RADIUS)))
                .forEach(input -> findings.setting(input.name(), input.get(values)));
        GridCoverage2D source = DEM.raster().get(values);
        PlacedGrid dem = DEM.heights(values, findings).orElseThrow();
        Optional<PlacedGrid> outer = OUTER.heights(values, findings);
        settings = whole
                ? settings.withRadius(
                        checked(span(dem.placement(), outer.orElse(dem).placement())))
                : settings;
        double radius = settings.radius();
        new Dem(dem.grid(), dem.placement()).check(radius);
        DemNest nest = outer.map(around -> DemNest.of(
                        dem,
                        around,
                        radius + effect.map(EffectInputs::referenceWidth).orElse(0.0),
                        extend,
                        findings))
                .orElseGet(() -> DemNest.of(dem, radius, extend));

        Optional<PlacedGrid> water = WATER.heights(values, findings);
        Optional<PlacedGrid> reference = effect.flatMap(own -> own.reference(nest.known(), radius));
        List<Level> levels = nest.parts().stream()
                .map(part -> {
                    Placement own = part.dem().placement();
                    return new Level(
                            new Dem(part.dem().grid(), own),
                            part.place(),
                            part.share(),
                            water.map(surface -> waterOn(own, surface, findings))
                                    .orElse(null),
                            effect.flatMap(inputs -> inputs.densitiesOn(own, masses.density()))
                                    .orElse(null),
                            effect.flatMap(inputs ->
                                            reference.map(surface -> inputs.referenceOn(own, surface, dem.placement())))
                                    .orElse(null));
                })
                .toList();
        TerrainModel model = new TerrainModel(
                nest.ground(), levels, new Footprint(nest.known().grid(), whole), masses, settings);
        if (water.isPresent() && !model.hasWater()) {
            findings.warn(
                    "`waterSurface` is nowhere above the terrain, so there is no water; check its CRS, and that the DEM holds the lakes' beds.");
        }
        if (model.hasWater()) {
            findings.guess("Terrain below "
                    + (water.isPresent() ? "`waterSurface`, or below sea level where that has no value," : "sea level")
                    + " was taken to be under water; `waterDensity` 0 makes it dry.");
        }
        return new TerrainJob(source, dem.placement(), model, constant == null, findings);
    }

    private static Grid waterOn(Placement placement, PlacedGrid surface, Findings findings) {
        UnaryOperator<double[]> convert = placement.crs().to(surface.placement().crs(), findings);
        return placement.sample(world -> {
            double level = surface.nearest(convert.apply(world));
            return Double.isNaN(level) ? 0 : level;
        });
    }

    /** A radius that holds all cells of both from anywhere on the first. */
    static double span(Placement dem, Placement outer) {
        List<Vector3> corners = dem.corners();
        return 1.02
                        * Stream.concat(corners.stream(), outer.corners().stream())
                                .flatMapToDouble(far -> corners.stream()
                                        .mapToDouble(near -> far.minus(near).length()))
                                .max()
                                .orElseThrow()
                + 2 * outer.cellSize();
    }

    private static double checked(double span) {
        if (!(span <= TerrainSettings.WIDEST_RADIUS)) {
            throw new BadInputException("With `extent` WHOLE the terrain may span "
                    + Text.number(TerrainSettings.WIDEST_RADIUS / 1000) + " km at most; cut it, or use RADIUS.");
        }
        return span;
    }

    /** The job with Comer's constant fitted at some of its points, if it needs that. */
    TerrainJob fittedTo(List<Station> sample, Progress progress) {
        TerrainSettings settings = model.settings();
        if (settings.method() != TerrainMethod.COMER) {
            return this;
        }
        double constant = fitsConstant ? WeberChecks.comerConstant(model, sample, progress) : settings.comerConstant();
        findings.setting(COMER_CONSTANT.name(), constant);
        if (fitsConstant) {
            findings.guess("`comerConstant` was fitted to EXACT's gravity at " + Text.count(sample.size(), "point")
                    + ": " + Text.number(constant) + " m.");
        }
        return new TerrainJob(source, placement, model.with(settings.withComerConstant(constant)), false, findings);
    }

    boolean isEffect() {
        return model.masses().reduction() != null;
    }

    /** The name of a quantity's column or band. */
    String name(EffectQuantity quantity) {
        return quantity == EffectQuantity.GRAVITY
                ? (isEffect() ? "topo_g" : "tc")
                : (isEffect() ? "topo_" : "tc_") + quantity.name().toLowerCase(Locale.ROOT);
    }

    /** What a warning says about the points where Weber's series diverge. */
    String divergence() {
        return "have terrain within three cells that is steeper than 45°, where the series of `method` "
                + model.settings().method() + " diverges and EXACT holds";
    }

    /** Reports the statistics of the results and how gravity grows with the radius, and warns where the circle is not covered. */
    void summarise(
            Map<EffectQuantity, double[]> results,
            double[] coverage,
            List<Station> sample,
            String noun,
            Progress progress) {
        results.forEach((quantity, values) -> findings.statistics(
                name(quantity),
                values,
                switch (quantity) {
                    case GRAVITY -> "mGal";
                    case XI, ETA -> "arcsec";
                    case ZETA -> "m";
                }));
        findings.statistics("coverage", coverage, "");
        RadiusCurve.of(model, sample, progress)
                .ifPresent(curve -> findings.result("byRadius", curve.toMap(name(EffectQuantity.GRAVITY))));
        Summary covered = Summary.of(coverage);
        long partial = Arrays.stream(coverage).filter(share -> share < 1).count();
        if (partial > 0) {
            findings.warn("For " + partial + " of " + Text.count(covered.count(), noun)
                    + ", voids or the DEM's edge leave part of the circle without terrain (coverage down to "
                    + Text.number(Math.floor(1000 * covered.min()) / 1000) + "); "
                    + switch (model.settings().edges()) {
                        case BLANK -> "their results are empty";
                        case EXTEND -> "the nearest heights were carried there";
                        case IGNORE -> "that part counts as nothing";
                    }
                    + ". " + (model.isNested() ? "A wider outer DEM" : "A wide `outerDem`")
                    + (model.isWhole() ? "" : " or a smaller `radius`") + " avoids this.");
        }
    }
}

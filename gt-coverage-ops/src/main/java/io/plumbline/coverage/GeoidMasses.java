package io.plumbline.coverage;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.PlacedSource;
import io.plumbline.coverage.data.Placement;
import io.plumbline.geoid.SmoothTerrain;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Lookup;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.LevelSource;
import io.plumbline.terrain.MassModel;
import io.plumbline.terrain.Terrain;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainModel;
import io.plumbline.terrain.TerrainSettings;
import io.plumbline.terrain.TerrainSurface;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The body of terrain that ComputeGeoid removes and restores, and its reference surface.
 *
 * @param ground the heights on the DEM's cells
 * @param plain whether it is one DEM without water
 * @param placement of the smooth terrain's grids
 * @param toReference from longitude and latitude to their CRS
 * @param cellSize theirs, in metres
 */
record GeoidMasses(
        TerrainModel model,
        Grid ground,
        boolean plain,
        SmoothTerrain smooth,
        Placement placement,
        UnaryOperator<double[]> toReference,
        double cellSize) {

    /** In mGal and arcseconds, and a tenth of it in metres. It is a bound: the errors are a tenth of it at worst, and below a millimetre. */
    private static final double TOLERANCE = 0.3;

    /** @param degree of the global model; 0 without one */
    static GeoidMasses of(PlacedGrid dem, Optional<PlacedGrid> outer, MassModel masses, int degree, Findings findings) {
        double radius = TerrainJob.span(dem.placement(), outer.orElse(dem).placement());
        if (!(radius <= TerrainSettings.WIDEST_RESIDUAL)) {
            throw new BadInputException("All terrain counts as one body, which may span "
                    + Text.number(TerrainSettings.WIDEST_RESIDUAL / 1000) + " km from corner to corner; cut `dem`"
                    + (outer.isPresent() ? " and `outerDem`" : "") + " to the region, or set `reduction` to NONE.");
        }
        try {
            IntStream.range(0, 4)
                    .forEach(k -> LocalMap.around(
                            dem.placement(),
                            k % 2 * dem.grid().width(),
                            k < 2 ? 0 : dem.grid().height(),
                            radius));
        } catch (BadInputException e) {
            throw new BadInputException(
                    "The terrain is too wide for how near it is to a pole or the end of its map projection; cut it, or reproject it, near a pole to polar stereographic.",
                    e);
        }
        DemNest nest = outer.map(
                        around -> DemNest.of(PlacedSource.of(dem), PlacedSource.of(around), radius, false, findings))
                .orElseGet(() -> DemNest.of(PlacedSource.of(dem), radius, false));
        PlacedGrid known = nest.known().whole();
        Grid ground = nest.ground().whole();
        long filled = Summary.of(ground.values()).count()
                - Summary.of(dem.grid().values()).count();
        if (filled > 0) {
            findings.warn(DemNest.filled(filled));
        }
        LocalMap.Cursor cell = known.placement().middleCell();
        SmoothTerrain smooth = SmoothTerrain.of(known.grid(), cell.columnStep(), cell.rowStep(), degree, masses);
        PlacedGrid reference =
                new PlacedGrid(smooth.heights(), known.placement().coarser(smooth.factor()));
        List<LevelSource> levels = nest.parts().stream()
                .map(part -> {
                    Placement own = part.dem().placement();

                    return new LevelSource(
                            own,
                            part.place(),
                            part.dem().grid(),
                            part.share(),
                            null,
                            null,
                            PlacedSource.of(reference).on(own, Lookup.HELD, findings));
                })
                .toList();
        if (known.grid().hasVoids()) {
            findings.warn(
                    "Voids of the terrain count as no residual mass. Among the observations, a void in the mountains can put the geoid off by decimetres beside it and by centimetres 100 km away, which sigma does not hold; fill them, as an outer DEM without voids does.");
        }
        Terrain terrain = new Terrain(
                GridSource.of(ground),
                levels,
                GridSource.of(known.grid()),
                masses,
                new TerrainSettings(
                        radius, TerrainSurface.SMOOTH, true, Edges.IGNORE, TerrainMethod.EXACT, TOLERANCE, 0),
                true);
        return new GeoidMasses(
                terrain.everywhere(),
                ground,
                !terrain.isNested() && !terrain.isWet(),
                smooth,
                reference.placement(),
                Crs.WGS84.to(reference.placement().crs(), findings),
                reference.placement().cellSize());
    }
}

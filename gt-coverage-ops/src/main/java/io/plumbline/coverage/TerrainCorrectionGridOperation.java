package io.plumbline.coverage;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import io.plumbline.terrain.GridTerrain;
import io.plumbline.terrain.TerrainQuantity;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geotools.api.coverage.Coverage;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.AbstractOperation;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * The operation "TerrainCorrectionGrid": the terrain correction at every cell centre of a DEM. {@code quantities} is a
 * collection of {@link TerrainQuantity}, and gives the bands in its order.
 */
public final class TerrainCorrectionGridOperation extends AbstractOperation {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "TerrainCorrectionGrid";
    private static final Input<?> QUANTITIES =
            Input.withDefault("quantities", Collection.class, List.of(TerrainQuantity.GRAVITY));

    public TerrainCorrectionGridOperation() {
        super(Input.describe(NAME, TerrainJob.inputs(QUANTITIES, Input.AREA), List.of()));
    }

    @Override
    public Coverage doOperation(ParameterValueGroup parameters, @Nullable Hints hints) {
        Set<TerrainQuantity> quantities = quantities((Collection<?>) QUANTITIES.get(parameters));
        TerrainJob job = TerrainJob.of(NAME, parameters);
        Findings findings = job.findings();
        ReferencedEnvelope area = Input.AREA.find(parameters);
        Window window = area == null
                ? job.placement().bounds()
                : job.placement().within(Area.of(area, job.placement().crs(), findings), "dem");
        Placement placement = job.placement().part(window);
        findings.setting(QUANTITIES.name(), quantities.stream().map(Enum::name).toList());
        findings.setting(Input.AREA.name(), placement.area().toString());

        GridTerrain terrain =
                GridTerrain.compute(job.dem(), window, quantities, job.settings(), Input.progress(parameters));

        Map<String, Grid> bands = new LinkedHashMap<>();
        Map<TerrainQuantity, double[]> results = new LinkedHashMap<>();
        for (TerrainQuantity quantity : quantities) {
            Grid band = Objects.requireNonNull(terrain.bands().get(quantity));
            bands.put(TerrainJob.name(quantity), band);
            results.put(quantity, band.values());
        }
        findings.result("columns", window.width());
        findings.result("rows", window.height());
        if (terrain.checkedCells() > 0) {
            findings.result("checkedCells", terrain.checkedCells());
            findings.result("checkDifference", terrain.checkDifference());
        }
        if (terrain.checkDifference() > job.settings().tolerance()) {
            findings.warn("A check of " + terrain.checkedCells() + " cells as stations differed from the grid by up to "
                    + Text.number(terrain.checkDifference(), 2) + ", more than `tolerance`; lower it, or set `method`"
                    + " to PRISM.");
        }
        long voids =
                Arrays.stream(terrain.coverage().values()).filter(Double::isNaN).count();
        if (voids > 0) {
            findings.warn("Voids of `dem` stay nodata in the result: " + Text.count(voids, "cell") + ".");
        }
        job.summarise(results, terrain.coverage().values(), "cell");
        GridCoverage2D coverage =
                Coverages.create("coverage", Map.of("coverage", terrain.coverage()), placement, Map.of());
        return Coverages.create(NAME, bands, placement, Map.of("coverage", coverage, "report", findings.toMap()));
    }

    private static Set<TerrainQuantity> quantities(Collection<?> given) {
        Set<TerrainQuantity> quantities = new LinkedHashSet<>();
        for (Object item : given) {
            if (!(item instanceof TerrainQuantity quantity) || !quantities.add(quantity)) {
                throw new BadInputException(
                        "`quantities` is " + Text.list(given) + "; give any of GRAVITY, XI and ETA, each once.");
            }
        }
        return quantities.isEmpty() ? Set.of(TerrainQuantity.GRAVITY) : quantities;
    }
}

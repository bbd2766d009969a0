package io.plumbline.coverage;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.GridTerrain;
import io.plumbline.terrain.Station;
import io.plumbline.terrain.TerrainQuantity;
import io.plumbline.terrain.WeberChecks;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.geometry.jts.ReferencedEnvelope;

/** A terrain job at every cell centre of a DEM, or of a part of it. */
final class GridJob {

    static final List<Input<?>> INPUTS = List.of(QuantityList.INPUT, Input.AREA);

    private GridJob() {}

    static GridCoverage2D run(String name, TerrainJob given, ParameterValueGroup values) {
        Set<EffectQuantity> quantities = QuantityList.<Enum<?>>of(
                        values,
                        given.isEffect() ? EffectQuantity.class : TerrainQuantity.class,
                        List.of(EffectQuantity.GRAVITY))
                .stream()
                .map(own -> EffectQuantity.valueOf(own.name()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Findings findings = given.findings();
        ReferencedEnvelope area = Input.AREA.find(values);
        Window window = area == null
                ? given.placement().bounds()
                : given.placement().within(Area.of(area, given.placement().crs(), findings), "dem");
        Placement placement = given.placement().part(window);
        findings.setting(
                QuantityList.INPUT.name(), quantities.stream().map(Enum::name).toList());
        findings.setting(Input.AREA.name(), placement.area().toString());
        Progress progress = Input.progress(values);
        IntFunction<Station> cell = index -> Station.onSurface(
                window.column() + index % window.width(), window.row() + Math.floorDiv(index, window.width()));
        List<Station> sample = new Random(1)
                .ints(100L * StationJob.SAMPLE, 0, (int) window.size())
                .mapToObj(cell)
                .filter(station -> !Double.isNaN(station.level(given.model())))
                .limit(StationJob.SAMPLE)
                .toList();
        TerrainJob job = given.fittedTo(sample, progress);

        GridTerrain terrain = GridTerrain.compute(job.model(), window, quantities, progress.part(0, 0.98));
        Map<String, Grid> bands = new LinkedHashMap<>();
        Map<EffectQuantity, double[]> results = new LinkedHashMap<>();
        for (EffectQuantity quantity : quantities) {
            Grid band = Objects.requireNonNull(terrain.bands().get(quantity));
            bands.put(job.name(quantity), band);
            results.put(quantity, band.values());
        }
        findings.result("columns", window.width());
        findings.result("rows", window.height());
        reportChecks(job, terrain);
        if (job.model().settings().method().isSeries()) {
            long steep = IntStream.range(0, (int) window.size())
                    .parallel()
                    .mapToObj(cell)
                    .filter(WeberChecks.diverges(job.model()))
                    .count();
            if (steep > 0) {
                findings.warn(steep + " of " + Text.count(window.size(), "cell") + " " + job.divergence() + ".");
            }
        }
        job.summarise(results, terrain.coverage().values(), sample, "cell", progress.part(0.98, 1));
        GridCoverage2D coverage =
                Coverages.create("coverage", Map.of("coverage", terrain.coverage()), placement, Map.of());
        return Coverages.create(name, bands, placement, Map.of("coverage", coverage, "report", findings.toMap()));
    }

    private static void reportChecks(TerrainJob job, GridTerrain terrain) {
        Findings findings = job.findings();
        if (terrain.checkedCells() > 0) {
            findings.result("checkedCells", terrain.checkedCells());
            findings.result("checkDifference", terrain.checkDifference());
        }
        if (terrain.checkDifference() > job.model().settings().tolerance()) {
            findings.warn("A check of " + terrain.checkedCells() + " cells as stations differed from the grid by up to "
                    + Text.number(terrain.checkDifference(), 2)
                    + ", more than `tolerance`; lower it, or set `method` to PRISM.");
        }
        long voids =
                Arrays.stream(terrain.coverage().values()).filter(Double::isNaN).count();
        if (voids > 0) {
            findings.warn("Voids of `dem` stay nodata in the result: " + Text.count(voids, "cell") + ".");
        }
    }
}

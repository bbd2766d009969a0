package io.plumbline.terrain;

import io.plumbline.job.Progress;
import java.util.List;
import java.util.stream.IntStream;

/** Sums all sheets of all levels for single points. Thread-safe. */
record StationTerrain(TerrainModel model) {
    Correction at(Station station, Progress progress) {
        double column = station.column();
        double row = station.row();
        double surface = model.surfaceHeight(column, row);
        double level = station.mode() == StationHeight.DEM ? surface : station.height();
        if (Double.isNaN(surface) || Double.isNaN(level)) {
            return Correction.NONE;
        }
        // Water does not bend.
        boolean bends = station.mode() == StationHeight.MEASURED && !station.isAfloat(model);
        Attraction sum = new Attraction();
        List<Viewpoint> views = IntStream.range(0, model.zones().size())
                .mapToObj(index -> model.view(index, column, row))
                .toList();
        for (int index = 0; index < views.size(); index++) {
            add(views.get(index), index == 0, model.terms(index, station), level, bends, sum, progress);
        }
        model.addHarmonic(column, row, level, sum);
        return Correction.of(
                sum,
                views.get(0).map().horizon().up().z(),
                model.footprint().coverage(views.get(views.size() - 1)),
                model);
    }

    /** Adds terms of one zone, times their density and to the east and north. */
    void add(
            Viewpoint view,
            boolean inner,
            List<TerrainModel.Term> terms,
            double level,
            boolean bends,
            Attraction total,
            Progress progress) {
        TerrainSettings settings = inner ? model.settings() : model.settings().with(TerrainSurface.BLOCKS);
        for (TerrainModel.Term term : terms) {
            boolean ground = inner && term.sheet().kind() == Sheet.Kind.GROUND;
            Attraction sum = ground && settings.method().isSeries()
                    ? new WeberKernel(settings).sum(term.sheet(), view, level, progress)
                    : new StationSum(
                                    term.sheet(),
                                    view,
                                    settings,
                                    model.stationBudget(term.factor()),
                                    level - term.lift(),
                                    bends && ground,
                                    model.masses().reduction() != null)
                            .compute(progress);
            total.add(sum, term.factor(), view.map().horizon());
        }
    }
}

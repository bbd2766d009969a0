package io.plumbline.terrain;

/**
 * What a station stands on, in metres; NaN off the DEM and on its voids.
 *
 * @param surface the height of the ground or the water
 * @param demHeight the DEM's own: under water, that of the cell's bed
 * @param level at which the station is computed
 * @param afloat as {@link Station#isAfloat} tells
 */
public record Footing(double surface, double demHeight, double waterDepth, double level, boolean afloat) {
    /** Off the DEM. */
    public static final Footing NONE = new Footing(Double.NaN, Double.NaN, Double.NaN, Double.NaN, false);

    static Footing of(Station station, TerrainModel model) {
        return new Footing(
                model.surfaceHeight(station.column(), station.row()),
                model.demHeight(station.column(), station.row()),
                model.waterDepth(station.column(), station.row()),
                station.level(model),
                station.isAfloat(model));
    }
}

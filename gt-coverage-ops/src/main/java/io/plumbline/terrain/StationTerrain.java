package io.plumbline.terrain;

import io.plumbline.grid.Bicubic;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;

/** Terrain corrections at single points. Thread-safe. */
public final class StationTerrain {
    /** Coordinates are rounded in files; within this part of a cell, a station is on the centre or the border. */
    private static final double SNAP = 1e-7;

    private final Dem dem;
    private final TerrainSettings settings;
    private final MomentTree tree;

    public StationTerrain(Dem dem, TerrainSettings settings) {
        dem.check(settings.radius());
        this.dem = dem;
        this.settings = settings;
        this.tree = new MomentTree(dem.heights());
    }

    /** The height of the chosen surface at a grid position; NaN off the DEM and on a void. */
    public double groundHeight(double column, double row) {
        Window own = new Window(Grid.cell(snap(column)), Grid.cell(snap(row)), 1, 1);
        double height = Double.isNaN(column + row) ? Double.NaN : dem.heights().at(own.column(), own.row());
        return Double.isNaN(height) || settings.surface() == TerrainSurface.BLOCKS
                ? height
                : new Bicubic(dem.heights(), own).at(snap(column), snap(row));
    }

    /**
     * The correction at a grid position; {@link Correction#NONE} off the DEM, on a void, and without a height.
     *
     * @param height in metres; not used with {@link StationHeight#DEM}
     * @param progress asked only whether to go on
     */
    public Correction at(double column, double row, double height, StationHeight mode, Progress progress) {
        double ground = groundHeight(column, row);
        double level = mode == StationHeight.DEM ? ground : height;
        if (Double.isNaN(ground) || Double.isNaN(level)) {
            return Correction.NONE;
        }
        return new StationSum(dem, tree, settings, snap(column), snap(row), level, mode == StationHeight.MEASURED)
                .compute(progress);
    }

    private static double snap(double coordinate) {
        double half = Math.rint(2 * coordinate) / 2;
        return Math.abs(coordinate - half) < SNAP ? half : coordinate;
    }
}

package io.plumbline.coverage.data;

import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BandedSampleModel;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.util.List;
import java.util.Vector;
import org.jspecify.annotations.Nullable;

/** Bands of doubles, with NaN for voids, that are read when their pixels are asked for. Nothing is kept. */
final class SourceImage implements RenderedImage {
    private static final int TILE = 256;

    private final List<GridSource> bands;
    private final ColorModel colours;

    SourceImage(List<GridSource> bands, ColorModel colours) {
        this.bands = bands;
        this.colours = colours;
    }

    @Override
    public Raster getData(Rectangle area) {
        Window window = new Window(area.x, area.y, area.width, area.height);
        double[][] banks =
                bands.stream().map(band -> band.read(window).values().clone()).toArray(double[][]::new);
        return Raster.createWritableRaster(
                getSampleModel().createCompatibleSampleModel(area.width, area.height),
                new DataBufferDouble(banks, banks[0].length),
                new Point(area.x, area.y));
    }

    @Override
    public Raster getData() {
        return getData(new Rectangle(getWidth(), getHeight()));
    }

    @Override
    public Raster getTile(int column, int row) {
        return getData(new Rectangle(column * TILE, row * TILE, TILE, TILE));
    }

    @Override
    public WritableRaster copyData(@Nullable WritableRaster given) {
        WritableRaster target = given == null ? colours.createCompatibleWritableRaster(getWidth(), getHeight()) : given;
        target.setRect(getData(target.getBounds()));
        return target;
    }

    @Override
    public SampleModel getSampleModel() {
        return new BandedSampleModel(DataBuffer.TYPE_DOUBLE, TILE, TILE, bands.size());
    }

    @Override
    public ColorModel getColorModel() {
        return colours;
    }

    @Override
    public @Nullable Vector<RenderedImage> getSources() {
        return null;
    }

    @Override
    public Object getProperty(String name) {
        return java.awt.Image.UndefinedProperty;
    }

    @Override
    public String[] getPropertyNames() {
        return new String[0];
    }

    @Override
    public int getWidth() {
        return bands.get(0).bounds().width();
    }

    @Override
    public int getHeight() {
        return bands.get(0).bounds().height();
    }

    @Override
    public int getNumXTiles() {
        return 1 + (getWidth() - 1) / TILE;
    }

    @Override
    public int getNumYTiles() {
        return 1 + (getHeight() - 1) / TILE;
    }

    @Override
    public int getTileWidth() {
        return TILE;
    }

    @Override
    public int getTileHeight() {
        return TILE;
    }

    @Override
    public int getMinX() {
        return 0;
    }

    @Override
    public int getMinY() {
        return 0;
    }

    @Override
    public int getMinTileX() {
        return 0;
    }

    @Override
    public int getMinTileY() {
        return 0;
    }

    @Override
    public int getTileGridXOffset() {
        return 0;
    }

    @Override
    public int getTileGridYOffset() {
        return 0;
    }
}

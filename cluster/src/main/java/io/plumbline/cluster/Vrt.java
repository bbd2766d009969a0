package io.plumbline.cluster;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.TileTasks;
import io.plumbline.format.common.XmlOutput;
import io.plumbline.grid.Window;
import io.plumbline.job.Text;
import io.plumbline.tiles.TileFolder;
import java.awt.geom.AffineTransform;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** GDAL's description of a raster that is made of the tiles in a {@link TileFolder}. */
final class Vrt {
    private Vrt() {}

    /** Of the bands from one index up to another. */
    static byte[] of(TileTasks tasks, int from, int to) {
        Placement placement = tasks.placement();
        AffineTransform corner = placement.transform();
        corner.translate(-0.5, -0.5);
        StringWriter text = new StringWriter();
        XmlOutput xml = new XmlOutput(text)
                .open(
                        "VRTDataset",
                        "rasterXSize",
                        Integer.toString(placement.bounds().width()),
                        "rasterYSize",
                        Integer.toString(placement.bounds().height()));
        xml.leaf(
                "SRS",
                placement.crs().epsg().isPresent()
                        ? placement.crs().label()
                        : placement.crs().system().toString());
        xml.leaf(
                "GeoTransform",
                DoubleStream.of(
                                corner.getTranslateX(),
                                corner.getScaleX(),
                                corner.getShearX(),
                                corner.getTranslateY(),
                                corner.getShearY(),
                                corner.getScaleY())
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(", ")));
        for (int band = from; band < to; band++) {
            xml.open("VRTRasterBand", "dataType", "Float32", "band", Integer.toString(band - from + 1));
            xml.leaf("Description", tasks.bands().get(band)).leaf("NoDataValue", Text.number(Coverages.NODATA));
            for (int tile = 0; tile < tasks.windows().size(); tile++) {
                Window window = tasks.windows().get(tile);
                xml.open("SimpleSource")
                        .leaf("SourceFilename", TileFolder.name(tile), "relativeToVRT", "1")
                        .leaf("SourceBand", Integer.toString(band + 1));
                rectangle(xml, "SrcRect", window.from(window));
                rectangle(xml, "DstRect", window);
                xml.close();
            }
            xml.close();
        }
        xml.close();
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void rectangle(XmlOutput xml, String name, Window window) {
        xml.leaf(
                name,
                "",
                "xOff",
                Integer.toString(window.column()),
                "yOff",
                Integer.toString(window.row()),
                "xSize",
                Integer.toString(window.width()),
                "ySize",
                Integer.toString(window.height()));
    }
}

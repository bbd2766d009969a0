package io.plumbline.format;

import io.plumbline.job.BadInputException;
import io.plumbline.report.MapPicture;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The file formats, with their extensions and the MIME types under which GeoServer knows them. Defaults come first. */
public enum Format {
    GEOTIFF(GridCoverage2D.class, "image/tiff", "tif tiff"),
    ESRI_ASCII(GridCoverage2D.class, "application/arcgrid", "asc"),
    XYZ(GridCoverage2D.class, "", "xyz"),
    PNG(GridCoverage2D.class, "", "png"),
    WFS_1_0(SimpleFeatureCollection.class, "text/xml; subtype=wfs-collection/1.0", "gml"),
    WFS_1_1(SimpleFeatureCollection.class, "text/xml; subtype=wfs-collection/1.1", ""),
    GEOJSON(SimpleFeatureCollection.class, "application/json", "geojson json"),
    CSV(SimpleFeatureCollection.class, "text/csv", "csv"),
    TSV(SimpleFeatureCollection.class, "", "tsv txt dat");

    private static final int SNIFFED_BYTES = 256;

    private final Class<?> type;
    private final String mimeType;
    private final String extensions;

    Format(Class<?> type, String mimeType, String extensions) {
        this.type = type;
        this.mimeType = mimeType;
        this.extensions = extensions;
    }

    /** The formats for a type of parameter; none for literals. */
    public static List<Format> of(Class<?> type) {
        return Arrays.stream(values()).filter(format -> format.type == type).toList();
    }

    /** The formats that travel over WPS. */
    public static List<Format> served(Class<?> type) {
        return of(type).stream().filter(format -> !format.mimeType.isEmpty()).toList();
    }

    public String mimeType() {
        return mimeType;
    }

    public List<String> extensions() {
        return extensions.isEmpty() ? List.of() : List.of(extensions.split(" "));
    }

    /** Files that belong to one of this format, and are read and written with it. */
    public List<Path> companions(Path file) {
        return this == ESRI_ASCII ? List.of(EsriAscii.projectionFile(file)) : List.of();
    }

    /** The format of a file, by how it starts: its name may be anything. */
    public static Format sniff(Path file, Class<?> type) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        }
        // Without byte order marks, and without the other half of UTF-16.
        String text = start.replaceAll("[^\\x21-\\x7e]", "").toLowerCase(Locale.ROOT);
        boolean tiff = Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(start::startsWith);
        if (type == GridCoverage2D.class) {
            if (tiff || text.matches("(ncols|nrows|xllc|cellsize).*")) {
                return tiff ? GEOTIFF : ESRI_ASCII;
            }
            return ESRI_ASCII.extensions().contains(TextFiles.extension(file)) ? ESRI_ASCII : XYZ;
        }
        if (tiff) {
            throw new BadInputException("it is a raster, where points are needed; give a CSV or GeoJSON file.");
        }
        return text.startsWith("{") ? GEOJSON : text.startsWith("<") ? WFS_1_0 : CSV;
    }

    /** Reads a coverage or a feature collection. */
    public Object read(Path file, ReadOptions options) throws IOException {
        if (!options.columns().isEmpty() && this != XYZ && this != CSV && this != TSV) {
            throw new BadInputException(
                    "`" + options.input() + "Columns` is for tables of text, and this is none; leave it out.");
        }
        return switch (this) {
            case GEOTIFF -> GeoTiff.read(file, options);
            case ESRI_ASCII -> EsriAscii.read(file, options);
            case XYZ -> XyzGrid.read(file, options);
            case PNG -> throw new BadInputException("a picture cannot be an input; give a GeoTIFF.");
            case WFS_1_0, WFS_1_1 -> Gml.read(file);
            case GEOJSON -> GeoJson.read(file);
            case CSV, TSV -> TextTable.read(file, options);
        };
    }

    public void write(Object value, Path file) throws IOException {
        switch (this) {
            case GEOTIFF -> GeoTiff.write((GridCoverage2D) value, file);
            case ESRI_ASCII -> EsriAscii.write((GridCoverage2D) value, file);
            case XYZ -> XyzGrid.write((GridCoverage2D) value, file);
            case PNG -> Files.write(file, MapPicture.of((GridCoverage2D) value).png());
            case WFS_1_0, WFS_1_1 -> Gml.write((SimpleFeatureCollection) value, file, this == WFS_1_1);
            case GEOJSON -> GeoJson.write((SimpleFeatureCollection) value, file);
            case CSV, TSV -> TextTable.write((SimpleFeatureCollection) value, file, this == CSV ? ',' : '\t');
        }
    }
}

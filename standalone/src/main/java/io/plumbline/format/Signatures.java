package io.plumbline.format;

import io.plumbline.format.common.ForeignFormat;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.TextFiles;
import io.plumbline.format.grid.EsriAscii;
import io.plumbline.format.grid.Gravsoft;
import io.plumbline.format.grid.Gtx;
import io.plumbline.format.grid.Isg;
import io.plumbline.format.grid.SrtmTile;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a file's format by its content. Its name counts only where the content cannot tell, or is damaged. */
final class Signatures {
    private static final Map<String, Format> STARTS = Map.of(
            "II*\0",
            Format.GEOTIFF,
            "MM\0*",
            Format.GEOTIFF,
            "II+\0",
            Format.GEOTIFF,
            "MM\0+",
            Format.GEOTIFF,
            "\u0089PNG",
            Format.PNG,
            "SQLite format 3\0",
            Format.GEOPACKAGE,
            "\0\0'\n",
            Format.SHAPEFILE,
            "\u00d0\u00cf\u0011\u00e0",
            Format.XLS,
            "PK\u0003\u0004",
            Format.XLSX);

    /** Grids of text that only GDAL reads: Surfer's, GRASS's, ZMap's, the USGS's, which has no line ends, and GDAL's own. */
    private static final Pattern FOREIGN_TEXT = Pattern.compile(
            "(DSAA|north:|<VRTDataset|<OGRVRT|(![^\\n]*+\\n){0,50}+@[^\\n]*GRID).*|(?![{<])[^\\r\\n]{150}[^\\r\\n]{0,800}\\dD[-+]\\d\\d[^\\r\\n]{600}.*",
            Pattern.DOTALL);

    private Signatures() {}

    /** The format of a file that is no archive. A table of text is an XYZ grid where a raster is wanted. */
    static Format of(Path file, boolean raster, ReadOptions options) throws IOException {
        byte[] start = TextFiles.start(file);
        if (start.length == 0) {
            throw new BadInputException("it is empty; give a file with data.");
        }
        String bytes = new String(start, StandardCharsets.ISO_8859_1);
        Optional<Format> signed = STARTS.entrySet().stream()
                .filter(entry -> bytes.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
        Optional<Format> named = Format.named(file);
        if (named.equals(Optional.of(Format.SRTM)) || signed.isPresent()) {
            boolean tile = SrtmTile.hasSize(Files.size(file));
            return signed.filter(own -> !tile || named.orElse(own) != Format.SRTM)
                    .orElse(Format.SRTM);
        }
        if (Gtx.starts(start, Files.size(file))) {
            return Format.GTX;
        }
        Optional<String> text = TextFiles.asText(start).map(String::stripLeading);
        if (text.isEmpty()) {
            return SrtmTile.hasSize(Files.size(file))
                    ? Format.SRTM
                    : named.filter(Format.GTX::equals)
                            .orElseThrow(() -> new ForeignFormat("it is in no format that Plumbline knows"));
        }
        return ofText(text.get(), named, raster, options);
    }

    private static Format ofText(String text, Optional<Format> named, boolean raster, ReadOptions options) {
        if (FOREIGN_TEXT.matcher(text).matches()) {
            throw new ForeignFormat("it is in no format that Plumbline knows");
        }
        if (text.contains("earth_gravity_constant")) {
            throw new BadInputException("it is a global gravity model; give a raster or a table of points.");
        }
        if (text.startsWith("{") || text.startsWith("<")) {
            return text.startsWith("{") ? Format.GEOJSON : Format.WFS_1_0;
        }
        if (EsriAscii.starts(text) || Isg.starts(text)) {
            return Isg.starts(text) ? Format.ISG : Format.ESRI_ASCII;
        }
        if (options.columns().isEmpty() && Gravsoft.starts(text)) {
            return Format.GRAVSOFT;
        }
        return raster
                ? named.filter(own -> options.columns().isEmpty() && (own == Format.GRAVSOFT || own == Format.ISG))
                        .orElse(Format.XYZ)
                : Format.CSV;
    }
}

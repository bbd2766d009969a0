package io.plumbline.format.table;

import com.linuxense.javadbf.DBFReader;
import io.plumbline.format.common.Cancellation;
import io.plumbline.format.common.ProjectionFile;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.TextFiles;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Memory;
import io.plumbline.job.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** ESRI's shapefile of points. GeoTools' module for it is not to be had; JavaDBF reads the attributes. */
public final class Shapefile {

    private static final int HEADER = 100;
    private static final int POINT = 1;
    private static final int MULTIPOINT = 8;

    /** Types with a third coordinate are ten above those without, and those with a measure twenty. */
    private static final int WITH_Z = 1;

    private Shapefile() {}

    public static SimpleFeatureCollection read(Path file, ReadOptions options, List<String> guesses)
            throws IOException {
        Path attributes = TextFiles.sibling(file, "dbf");
        if (!Files.isRegularFile(attributes)) {
            throw new BadInputException(
                    "its .dbf file is missing; keep all files of a shapefile together, or give them as one zip.");
        }
        Memory.require((double) Files.size(file), 20, "the shapefile", "cut it to the region that you need");
        ByteBuffer shapes = ByteBuffer.wrap(Files.readAllBytes(file));
        if (shapes.limit() < HEADER || 2L * shapes.getInt(24) > shapes.limit()) {
            throw cutShort(".shp");
        }
        shapes.limit(2 * shapes.getInt(24)).position(HEADER);
        ByteBuffer header = ByteBuffer.wrap(TextFiles.start(attributes)).order(ByteOrder.LITTLE_ENDIAN);
        if (header.limit() < 32
                || Short.toUnsignedInt(header.getShort(8))
                                + Integer.toUnsignedLong(header.getInt(4))
                                        * Math.max(1, Short.toUnsignedInt(header.getShort(10)))
                        > Files.size(attributes)) {
            throw cutShort(".dbf");
        }
        FeatureTable table = new FeatureTable(options, guesses);
        try (InputStream in = new BufferedInputStream(Cancellation.open(attributes));
                DBFReader rows =
                        new DBFReader(in, charset(attributes, header, guesses).orElse(null), true)) {
            // The reader puts the mark of a deleted row first.
            IntStream.range(1, rows.getFieldCount())
                    .forEach(i -> table.addColumn(rows.getField(i).getName()));
            int count = 0;
            for (; shapes.hasRemaining() && count < rows.getRecordCount(); count++) {
                ByteBuffer shape = next(shapes);
                Object[] cells = Objects.requireNonNull(rows.nextRecord());
                if (Boolean.TRUE.equals(cells[0])) {
                    continue;
                }
                if (table.wantsPolygons()) {
                    table.addPolygon(Polygons.ofShape(shape));
                } else {
                    table.addFeature(i -> value(cells[i + 1]), point(shape, table), null);
                }
            }
            if (shapes.hasRemaining() || count < rows.getRecordCount()) {
                throw new BadInputException(
                        "its .shp and .dbf files differ in their number of rows; export the layer again.");
            }
            if (count > table.size()) {
                guesses.add("passed over as marked deleted: " + Text.count(count - table.size(), "row") + ".");
            }
        }
        table.setHeightUnit(ProjectionFile.heightUnit(file));
        return table.withGivenRoles().build(ProjectionFile.read(file, options, guesses));
    }

    private static BadInputException cutShort(String part) {
        return new BadInputException(
                "its " + part + " file is shorter than its header promises; copy the whole shapefile again.");
    }

    private static ByteBuffer next(ByteBuffer shapes) {
        int length = 2 * shapes.getInt(shapes.position() + 4);
        ByteBuffer shape = shapes.slice(shapes.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN);
        shapes.position(shapes.position() + 8 + length);
        return shape;
    }

    private static double[] point(ByteBuffer shape, FeatureTable table) {
        int type = shape.getInt(0);
        if (type == 0) {
            return new double[0];
        }
        boolean multi = type % 10 == MULTIPOINT;
        if (type > 30 || (multi ? shape.getInt(36) != 1 : type % 10 != POINT)) {
            throw table.notAPoint();
        }
        // A multipoint has its bounds and its count before the point, and the range of z before z.
        int at = multi ? 40 : 4;
        return new double[] {
            shape.getDouble(at),
            shape.getDouble(at + 8),
            type / 10 == WITH_Z ? shape.getDouble(at + (multi ? 32 : 16)) : Double.NaN
        };
    }

    /** By the .cpg file; empty if the .dbf names its code page itself; else as for any text. */
    private static Optional<Charset> charset(Path attributes, ByteBuffer header, List<String> guesses)
            throws IOException {
        Path page = TextFiles.sibling(attributes, "cpg");
        String name = Files.isRegularFile(page)
                ? TextFiles.asText(TextFiles.start(page)).orElse("").strip().replaceFirst("(?i)^(ansi|oem) ", "")
                : "";
        String known = name.equals("65001")
                ? "UTF-8"
                : name.replaceFirst("^8859-?", "ISO-8859-").replaceFirst("^(\\d+)$", "cp$1");
        if (known.matches("\\w[\\w-]{0,30}") && Charset.isSupported(known)) {
            return Optional.of(Charset.forName(known));
        }
        if (header.get(29) != 0) {
            return Optional.empty();
        }
        try (InputStream in = Cancellation.open(attributes)) {
            in.skipNBytes(Short.toUnsignedInt(header.getShort(8)));
            new InputStreamReader(in, StandardCharsets.UTF_8.newDecoder()).transferTo(Writer.nullWriter());
            return Optional.of(StandardCharsets.UTF_8);
        } catch (CharacterCodingException e) {
            guesses.add("its attributes are not UTF-8, and were read as Windows-1252.");
            return Optional.of(TextFiles.WINDOWS);
        }
    }

    private static @Nullable Object value(@Nullable Object cell) {
        if (cell instanceof Date date) {
            return date.toInstant().atZone(ZoneId.systemDefault()).toLocalDate().toString();
        }
        // Fields are padded with zeros to their width.
        return cell instanceof BigDecimal number
                ? PointRows.decimal(number)
                : cell instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : cell;
    }
}

package io.plumbline.format.table;

import io.plumbline.coverage.data.Crs;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;

/** CSV and other tables of text. */
public final class TextTable {
    /** What a spreadsheet would run, and the same with the apostrophes that stop it. */
    private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[-=+@].*\\S.*", Pattern.DOTALL);

    private TextTable() {}

    public static SimpleFeatureCollection read(Path file, ReadOptions options, List<String> guesses)
            throws IOException {
        return RowTable.read(new DelimitedText(file, true, options, guesses), options, guesses);
    }

    /** Writes the attributes, and coordinates if they are not among them. Returns what the file cannot hold. */
    public static List<String> write(SimpleFeatureCollection features, Path file, char separator) throws IOException {
        PointRows rows = new PointRows(features);
        List<String> axes = rows.freeAxisNames();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setRecordSeparator('\n')
                .get();
        try (Writer out = Files.newBufferedWriter(file)) {
            print(Stream.concat(rows.names().stream(), axes.stream()), format, out);
            for (SimpleFeature feature : rows.features()) {
                double[] point = axes.isEmpty() ? new double[0] : rows.point(feature);
                print(
                        Stream.concat(
                                rows.names().stream().map(name -> PointRows.text(feature.getAttribute(name))),
                                IntStream.range(0, axes.size())
                                        .mapToObj(i -> i < point.length ? Text.number(point[i], 17) : "")),
                        format,
                        out);
            }
        }
        return axes.isEmpty() || rows.crs().isSameAs(Crs.WGS84)
                ? List.of()
                : List.of("this format holds no CRS; " + axes.get(0) + " and " + axes.get(1) + " are in "
                        + rows.crs().label() + ".");
    }

    private static void print(Stream<String> texts, CSVFormat format, Writer out) throws IOException {
        Object[] cells = texts.map(TextTable::guarded).toArray();
        boolean likeComment = cells.length > 0 && Row.isComment(cells[0].toString());
        (likeComment ? format.builder().setQuoteMode(QuoteMode.ALL).get() : format).printRecord(out, cells);
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    private static String guarded(String cell) {
        return FORMULA.matcher(cell).matches() && Text.parse(cell.strip()).isEmpty() ? "'" + cell : cell;
    }

    /** Takes that apostrophe away again. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && guarded(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
    }
}

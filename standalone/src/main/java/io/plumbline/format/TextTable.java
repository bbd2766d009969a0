package io.plumbline.format;

import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.Role;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;

/** CSV and other tables of text. */
final class TextTable {
    private TextTable() {}

    static SimpleFeatureCollection read(Path file, ReadOptions options) throws IOException {
        List<String> guesses = new ArrayList<>();
        FeatureTable table = new FeatureTable(guesses);
        List<List<String>> rows = new ArrayList<>();
        List<String> header = DelimitedText.read(file, guesses, (line, cells) -> {
            rows.add(cells);
            table.addRow(cells, line);
        });
        if (rows.isEmpty()) {
            throw new BadInputException(
                    "it has no row with numbers below its first; write one point in each row, with decimal points.");
        }
        int width = rows.get(0).size();
        boolean guessed = options.columns().isEmpty() && header.isEmpty();
        List<String> roles = options.columns().isEmpty() ? List.of() : ColumnRoles.given(options, width);
        if (guessed) {
            roles = guess(rows, options, guesses);
        }
        for (int i = 0; i < width; i++) {
            String role = roles.isEmpty() ? ColumnRoles.NONE : roles.get(i);
            String name = header.isEmpty() ? role : header.get(i);
            Map<String, Object> notes = guessed && i == width - 1
                    ? Map.of(Notes.ONLY_DATA, true)
                    : roles.isEmpty() ? Map.of() : Map.of(Notes.ROLE, role);
            table.addColumn(name.isEmpty() || name.equals(ColumnRoles.NONE) ? "column_" + (i + 1) : name, notes);
        }
        return table.build(null, true);
    }

    /** Without a header, only two coordinates and one more number can be told, with or without a name before them. */
    private static List<String> guess(List<List<String>> rows, ReadOptions options, List<String> guesses) {
        int width = rows.get(0).size();
        int start =
                rows.stream().noneMatch(row -> Text.parse(row.get(0).strip()).isPresent()) ? 1 : 0;
        if (width != start + 3) {
            throw ColumnRoles.unknown(options, width, "id,lat,lon,height");
        }
        List<String> roles = new ArrayList<>(start == 1 ? List.of(Role.ID.label()) : List.of());
        roles.addAll(ColumnRoles.ofCoordinates(numbers(rows, start), numbers(rows, start + 1), options, guesses));
        roles.add(ColumnRoles.NONE);
        return roles;
    }

    private static double[] numbers(List<List<String>> rows, int column) {
        return rows.stream()
                .mapToDouble(row -> Text.parse(row.get(column).strip()).orElse(Double.NaN))
                .toArray();
    }

    /** Writes the attributes, and coordinates if they are not among them. */
    static void write(SimpleFeatureCollection features, Path file, char separator) throws IOException {
        PointRows rows = new PointRows(features);
        List<String> axes = rows.isDerived() ? List.of() : rows.freeAxisNames();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setRecordSeparator('\n')
                .get();
        try (CSVPrinter printer = new CSVPrinter(Files.newBufferedWriter(file), format)) {
            printer.printRecord(
                    Stream.concat(rows.names().stream(), axes.stream()).map(TextTable::asText));
            for (SimpleFeature feature : rows.features()) {
                double[] point = rows.point(feature);
                printer.printRecord(Stream.concat(
                        rows.names().stream().map(name -> asText(TextFiles.attribute(feature.getAttribute(name)))),
                        IntStream.range(0, axes.size())
                                .mapToObj(i -> i < point.length ? Text.number(point[i], 17) : "")));
            }
        }
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    private static String asText(String cell) {
        String start = cell.strip();
        boolean formula = start.length() > 1
                && "=+-@".indexOf(start.charAt(0)) >= 0
                && Text.parse(start).isEmpty();
        return formula ? "'" + cell : cell;
    }
}

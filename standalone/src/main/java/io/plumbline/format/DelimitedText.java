package io.plumbline.format;

import io.plumbline.coverage.data.Role;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Rows of text, separated by tabs, semicolons, commas or blanks, with or without a header. */
final class DelimitedText {
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    /** Takes the cells of a row of data. */
    @FunctionalInterface
    interface Rows {
        void accept(long line, List<String> cells);
    }

    private final Rows rows;
    private List<String> header = List.of();
    private int width;
    private int comments;
    private String lastComment = "";
    private long firstLine;

    private DelimitedText(Rows rows) {
        this.rows = rows;
    }

    /** Hands out the rows, which all have one length, and returns the header; empty if there is none. */
    static List<String> read(Path file, List<String> guesses, Rows rows) throws IOException {
        String text = TextFiles.read(file, guesses);
        String first = text.lines()
                .filter(line -> !line.isBlank() && !isComment(line))
                .findFirst()
                .orElseThrow(() -> new BadInputException("it has no rows; give a file with data."));
        String unquoted = first.replaceAll("\"[^\"]*\"", "").strip();
        Optional<String> separator =
                Stream.of(";", "\t", ",").filter(unquoted::contains).findFirst();
        DelimitedText reader = new DelimitedText(rows);
        // Tabs among blanks only line the columns up.
        if (separator.isEmpty() || (separator.get().equals("\t") && isPadded(unquoted))) {
            long line = 0;
            for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
                reader.take(++line, List.of(BLANKS.split(lines.next().strip(), -1)));
            }
        } else {
            reader.parse(text, separator.get());
        }
        if (reader.comments > 0) {
            guesses.add(Text.count(reader.comments, "line") + " starting with # or % counted as comment.");
        }
        return reader.header;
    }

    private static boolean isPadded(String line) {
        return line.matches(".*\\d +[-+]?\\d.*")
                && Arrays.stream(BLANKS.split(line))
                        .allMatch(word -> Text.parse(word).isPresent());
    }

    private static boolean isComment(String line) {
        return line.stripLeading().startsWith("#") || line.stripLeading().startsWith("%");
    }

    private void parse(String text, String separator) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                take(line, record.toList());
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (UncheckedIOException e) {
            throw new BadInputException(
                    "line " + line
                            + " has a quotation mark out of place; put whole cells in quotes, and double the marks within them.",
                    e);
        }
    }

    /** The comment above the first row is its header if it has a word for each column, and names the coordinates. */
    private void takeCommentAsHeader() {
        List<String> words =
                List.of(lastComment.replaceFirst("^[\\s#%]+", "").strip().split("[\\s,;]+(?![\\s(\\[])", -1));
        Set<Role> roles = words.stream()
                .flatMap(word -> Role.recognise(word, words).stream())
                .collect(Collectors.toSet());
        if (words.size() == width
                && (roles.containsAll(Set.of(Role.LAT, Role.LON)) || roles.containsAll(Set.of(Role.X, Role.Y)))) {
            header = words;
            comments--;
        }
    }

    private void take(long line, List<String> cells) {
        if (cells.stream().allMatch(String::isBlank)) {
            return;
        }
        long numbers = width > 0 && !isComment(cells.get(0))
                ? 0
                : cells.stream()
                        .filter(cell -> Text.parse(cell.strip()).isPresent())
                        .count();
        // Among the data, a row that has their shape is data, even if its id starts with a hash.
        if (isComment(cells.get(0)) && (cells.size() != width || numbers < 2)) {
            comments++;
            lastComment = String.join(" ", cells);
        } else if (width == 0) {
            width = cells.size();
            firstLine = line;
            if (numbers < 2) {
                header = cells.stream().map(String::strip).toList();
            } else {
                takeCommentAsHeader();
                rows.accept(line, cells);
            }
        } else if (cells.size() == width) {
            rows.accept(line, cells);
        } else {
            throw new BadInputException(
                    "line " + line + " has " + Text.count(cells.size(), "cell") + " where line " + firstLine + " has "
                            + width + "; give every row the same columns, and put # before titles and notes.");
        }
    }
}

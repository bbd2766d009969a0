package io.plumbline.format.table;

import io.plumbline.coverage.data.Role;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A text file as rows. Its first lines tell how they are cut. */
public final class DelimitedText implements Rows {
    /** A quoted cell may run over this many lines; beyond that, its quotation mark is a stray one. */
    private static final int LONGEST_RECORD = 30;

    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("[-+]?[\\d.]++ ++[-+]?\\d[-+\\d. ]*+");

    private final Path file;
    private final Charset charset;
    private final Separator separator;
    private final int width;
    private final Optional<FixedColumns> fixed;

    /** How well a separator cuts some lines: the rows of the commonest width, and the digits in their numbers. */
    private record Trial(Separator separator, List<Row> all, List<Row> regular, boolean headed) {
        static Trial of(Separator separator, List<String> lines, ReadOptions options) {
            List<Row> all = lines.stream()
                    .map(line -> new Row(
                            0, separator.split(line).orElseGet(() -> separator.splitPlainly(line)), false, false))
                    .toList();
            List<Row> data = all.stream().filter(row -> row.isData(options)).toList();
            int width = Layout.commonest(data, Row::size);
            List<Row> regular = data.stream().filter(row -> row.size() == width).toList();
            return new Trial(
                    separator, all, regular, all.stream().anyMatch(row -> row.size() == width && row.numbers() == 0));
        }

        long digits() {
            return cells().filter(Row::isNumeric)
                    .flatMapToInt(String::chars)
                    .filter(Character::isDigit)
                    .count();
        }

        private Stream<String> cells() {
            return regular.stream().flatMap(row -> row.cells().stream());
        }

        /** Tabs among blanks only line the columns up. */
        boolean isPadding() {
            return separator == Separator.TAB
                    && !headed
                    && cells().anyMatch(cell -> SEVERAL_NUMBERS.matcher(cell).matches());
        }

        int fit() {
            return regular.isEmpty() ? 0 : regular.size() + (headed ? 1 : 0);
        }
    }

    /** @param aligned whether to read all of the file first, to see if it has fixed columns with gaps in them */
    public DelimitedText(Path file, boolean aligned, ReadOptions options, List<String> guesses) throws IOException {
        this.file = file;
        charset = TextFiles.charset(file, guesses);
        Trial best = best(sample(), options);
        separator = best.separator;
        width = Layout.commonest(best.regular, Row::size);
        Optional<FixedColumns> given = FixedColumns.given(options);
        fixed = given.isEmpty() && aligned && separator == Separator.BLANKS
                ? FixedColumns.find(() -> TextFiles.lines(file, charset))
                : given;
        fixed.filter(columns -> given.isEmpty())
                .ifPresent(columns -> guesses.add("the file was read as " + columns + "; ranges in "
                        + options.option("Columns") + ", as in lat:35-42, set others."));
    }

    private List<String> sample() throws IOException {
        try (Stream<String> lines = TextFiles.lines(file, charset)) {
            List<String> start = lines.filter(line -> !line.isBlank())
                    .limit(Layout.LONGEST_PRELUDE)
                    .map(line -> StringUtils.left(line, 1 << 14))
                    .toList();
            List<String> plain = start.stream()
                    .filter(line -> !Row.isComment(line))
                    .limit(Layout.SAMPLE)
                    .toList();
            return plain.size() > 1
                    ? plain
                    : start.stream().limit(Layout.SAMPLE).toList();
        }
    }

    private static Trial best(List<String> lines, ReadOptions options) {
        List<Trial> trials = Arrays.stream(Separator.values())
                .map(separator -> Trial.of(separator, lines, options))
                .filter(trial -> !trial.isPadding())
                .toList();
        Trial best = trials.get(0);
        for (Trial trial : trials) {
            // Commas may be decimal ones, and then cut numbers in two.
            boolean wholeNumbers =
                    best.separator == Separator.COMMA && trial.fit() == best.fit() && trial.digits() > best.digits();
            best = trial.fit() > best.fit() || wholeNumbers ? trial : best;
        }
        return best.fit() > 0
                ? best
                : trials.stream()
                        .filter(trial -> trial.all.stream().limit(2).allMatch(row -> row.size() > 1))
                        .findFirst()
                        .orElse(best);
    }

    @Override
    public boolean isFixed() {
        return fixed.isPresent();
    }

    @Override
    public boolean isSheet() {
        return false;
    }

    @Override
    public boolean hasDecimalCommas() {
        return separator == Separator.SEMICOLON;
    }

    @Override
    public Stream<Row> open() throws IOException {
        Stream<String> lines = TextFiles.lines(file, charset);
        Records records = new Records(lines.iterator());
        return Stream.generate(records::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .onClose(lines::close);
    }

    /** Joins the lines that a quoted cell runs over. */
    private final class Records {
        private final Iterator<String> lines;
        private final List<String> ahead = new ArrayList<>();
        private long line = 1;

        Records(Iterator<String> lines) {
            this.lines = lines;
        }

        Optional<Row> next() {
            if (!has(1)) {
                return Optional.empty();
            }
            String first = ahead.get(0);
            boolean comment = Row.isComment(first);
            int count = 1;
            Optional<List<String>> cells = cut(first, comment);
            while (cells.isEmpty() && !comment && count < LONGEST_RECORD && has(count + 1)) {
                count++;
                cells = ahead.get(count - 1).contains("\"")
                        ? separator.split(String.join("\n", ahead.subList(0, count)))
                        : cells;
            }
            // Ditto marks in two rows would make one cell of all between them.
            if (count > 1 && isWholeRow(first) && isWholeRow(ahead.get(count - 1))) {
                cells = Optional.empty();
            }
            Row row = new Row(line, cells.orElseGet(() -> separator.splitPlainly(first)), comment, cells.isEmpty());
            count = cells.isEmpty() ? 1 : count;
            ahead.subList(0, count).clear();
            line += count;
            return Optional.of(row);
        }

        private boolean isWholeRow(String text) {
            Row row = new Row(line, separator.splitPlainly(text), false, false);
            return row.size() >= width && row.hasCoordinates();
        }

        private boolean has(int count) {
            while (ahead.size() < count && lines.hasNext()) {
                ahead.add(lines.next());
            }
            return ahead.size() >= count;
        }
    }

    private Optional<List<String>> cut(String line, boolean comment) {
        Optional<List<String>> aligned = fixed.flatMap(columns -> columns.cut(line));
        Optional<List<String>> cells = aligned.or(() -> separator.split(line));
        if (aligned.isPresent()
                || cells.isEmpty()
                || cells.get().size() == width
                || (separator != Separator.BLANKS && !comment)) {
            return cells;
        }
        // A header may have blanks within its names, and one in a comment may be cut otherwise than the data.
        String text = StringUtils.stripStart(line, "#% \t").strip();
        return Stream.of(
                        Separator.BLANKS.split(text).orElseThrow(),
                        List.of(text.split("\\s{2,}|\\t", -1)),
                        Separator.COMMA.splitPlainly(text),
                        joinedNames(text))
                .filter(names -> names.size() == width
                        && names.stream().noneMatch(name -> name.endsWith(",") || Row.isNumeric(name)))
                .findFirst()
                .or(() -> cells);
    }

    /** The words of a header, with those joined that make a known name, as "Point ID" does. */
    private static List<String> joinedNames(String text) {
        List<String> names = new ArrayList<>();
        for (String word : Separator.BLANKS.split(text).orElseThrow()) {
            int last = names.size() - 1;
            if (last >= 0
                    && Role.recognise(names.get(last) + " " + word, List.of()).isPresent()) {
                names.set(last, names.get(last) + " " + word);
            } else {
                names.add(word);
            }
        }
        return names;
    }
}

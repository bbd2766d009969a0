package io.plumbline.format.table;

import io.plumbline.coverage.data.Angles;
import io.plumbline.coverage.data.Role;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;

/** Degrees, minutes and seconds that stand in a column each. */
final class SplitAngles {
    private SplitAngles() {}

    /**
     * Refuses a table that seems to have both coordinates so, since its degrees alone would pass for them. Seconds are
     * not looked for: tables with two kinds of them, astronomic and geodetic, are as common as those with none.
     */
    static void refuse(List<Column> columns, ReadOptions options) {
        List<String> names = columns.stream().map(Column::name).toList();
        boolean named = Role.locate(Role.among(names));
        List<Integer> starts = new ArrayList<>();
        for (int i = 0; i + 1 < columns.size(); i++) {
            boolean coordinate = columns.get(i)
                    .role(names)
                    .map(Set.of(Role.LAT, Role.LON)::contains)
                    .orElse(!named);
            boolean minutes = columns.get(i + 1).role(names).isEmpty()
                    && mostly(columns.get(i + 1), value -> value >= 0 && value < 60)
                    && (named || !mostly(columns.get(i + 1), value -> value < 1));
            // An id before the degrees looks like degrees before minutes.
            boolean shifted = !named
                    && i + 3 < columns.size()
                    && areWhole(columns.get(i + 2), 60)
                    && mostly(columns.get(i + 3), value -> value >= 0 && value <= 60)
                    && !areWhole(columns.get(i + 3), 360);
            if (coordinate
                    && minutes
                    && !shifted
                    && areWhole(columns.get(i), 360)
                    && (starts.isEmpty() || i > starts.get(starts.size() - 1) + 1)) {
                starts.add(i);
            }
        }
        if (starts.size() >= 2) {
            throw new BadInputException(
                    "columns " + (starts.get(0) + 1) + " and " + (starts.get(1) + 1) + " of its " + columns.size()
                            + " seem to hold whole degrees, with minutes and seconds in the columns after them; list the roles of all with "
                            + options.option("Columns")
                            + ", giving lat or lon to each part, as in id,lat,lat,lat,-,lon,lon,lon,height.");
        }
    }

    private static boolean areWhole(Column column, double bound) {
        return mostly(column, value -> value == Math.rint(value) && Math.abs(value) <= bound);
    }

    private static boolean mostly(Column column, DoublePredicate test) {
        List<String> cells = column.texts()
                .filter(text -> !text.isEmpty())
                .limit(Layout.SAMPLE)
                .toList();
        return cells.stream()
                        .filter(text ->
                                test.test(Text.parse(text.replace(',', '.')).orElse(Double.NaN)))
                        .count()
                > 0.9 * cells.size();
    }

    /** One column of decimal degrees from those of its parts, of which one may be the hemisphere. */
    static Column join(List<Column> parts, Role role, IntFunction<String> rowLabel, List<String> guesses) {
        String letters = role == Role.LAT ? "NS" : "EW";
        List<String> overflows = new ArrayList<>();
        Column joined = new Column(role.label());
        joined.notes().putAll(parts.get(0).notes());
        for (int row = 0; row < parts.get(0).cells().size(); row++) {
            int index = row;
            List<String> cells = parts.stream().map(part -> part.text(index)).toList();
            String text = String.join(" ", cells).strip();
            OptionalDouble degrees = cells.contains("") ? OptionalDouble.empty() : Angles.parse(text, letters, 120);
            if (degrees.isPresent() && Angles.parse(text, letters).isEmpty()) {
                overflows.add(rowLabel.apply(row) + " (" + text + ")");
            }
            if (degrees.isEmpty() && !text.isEmpty()) {
                throw new BadInputException(
                        rowLabel.apply(row) + " has " + Text.quote(text) + " for " + role.label()
                                + ", which is no angle in degrees, minutes and seconds; correct it, or put # before that line.");
            }
            joined.cells().add(degrees.isEmpty() ? null : new BigDecimal(Text.number(degrees.getAsDouble(), 13)));
        }
        // Where two angles share their degrees and minutes, the seconds of one can run over.
        if (!overflows.isEmpty()) {
            guesses.add(
                    "in " + role.label() + ", a part above 60 was taken as it stands: " + Text.list(overflows) + ".");
        }
        return joined;
    }
}

package io.plumbline.format;

import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.Role;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** Collects the rows that a reader finds, and makes features of them. */
final class FeatureTable {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d{1,30})?");
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    /** A column, with the notes that go to the process. */
    private record Column(String name, Map<String, Object> notes) {}

    private record Row(
            List<?> cells,
            @Nullable Point point,
            long line,
            @Nullable String id) {}

    private final List<Column> columns = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<String> guesses;

    FeatureTable(List<String> guesses) {
        this.guesses = guesses;
    }

    /** Adds a column; a name that is taken gets a suffix. */
    void addColumn(String name, Map<String, Object> notes) {
        String free = name;
        for (int number = 2; names.contains(free); number++) {
            free = name + "_" + number;
        }
        // A second column of one name must not lose the contest for its role in silence.
        if (!free.equals(name) && Role.recognise(name, List.of()).isPresent() && notes.isEmpty()) {
            throw new BadInputException("two columns are headed " + Text.quote(name) + "; rename one.");
        }
        if (!free.equals(name)) {
            guesses.add("a second column " + Text.quote(name) + " was named " + Text.quote(free) + ".");
        }
        names.add(free);
        columns.add(new Column(free, notes));
    }

    void addRow(List<String> cells, long line) {
        rows.add(new Row(cells, null, line, null));
    }

    /** Adds a feature, and columns for the properties that are new. Its point is east, north and perhaps up. */
    void addFeature(Map<String, Object> properties, double[] point, @Nullable String id) {
        properties.keySet().stream().filter(name -> !names.contains(name)).forEach(name -> addColumn(name, Map.of()));
        Point geometry = point.length == 0
                ? null
                : GEOMETRIES.createPoint(new Coordinate(point[0], point[1], point.length > 2 ? point[2] : Double.NaN));
        rows.add(new Row(
                columns.stream().map(column -> properties.get(column.name)).toList(), geometry, 0, id));
    }

    /**
     * Makes the features.
     *
     * @param crs that of the points, if there are any and it is known
     * @param findNumbers whether columns of text that hold nothing but plain numbers become numbers
     */
    SimpleFeatureCollection build(@Nullable CoordinateReferenceSystem crs, boolean findNumbers) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("points");
        Object[][] values = new Object[rows.size()][columns.size() + (hasPoints() ? 1 : 0)];
        for (int c = 0; c < columns.size(); c++) {
            boolean numbers = findNumbers && holdsNumbers(c);
            Set<Class<?>> types = new HashSet<>();
            for (int r = 0; r < values.length; r++) {
                Object cell = cell(rows.get(r), c);
                values[r][c] =
                        numbers && cell instanceof String text ? (text.isEmpty() ? null : new BigDecimal(text)) : cell;
                if (values[r][c] != null) {
                    types.add(values[r][c].getClass());
                }
            }
            columns.get(c).notes.forEach(builder::userData);
            builder.add(
                    columns.get(c).name, types.size() == 1 ? types.iterator().next() : Object.class);
        }
        if (hasPoints()) {
            String name = Stream.iterate("geometry", taken -> taken + "_")
                    .filter(free -> !names.contains(free))
                    .findFirst()
                    .orElseThrow();
            builder.setCRS(crs);
            builder.add(name, Point.class);
        }
        SimpleFeatureType type = builder.buildFeatureType();
        type.getUserData().put(Notes.GUESSES, List.copyOf(guesses));
        List<SimpleFeature> features = new ArrayList<>();
        for (int r = 0; r < values.length; r++) {
            Row row = rows.get(r);
            if (values[r].length > columns.size()) {
                values[r][columns.size()] = row.point;
            }
            SimpleFeature feature = SimpleFeatureBuilder.build(
                    type, values[r], Objects.requireNonNullElse(row.id, "points." + (r + 1)));
            if (row.line > 0) {
                feature.getUserData().put(Notes.LINE, row.line);
            }
            features.add(feature);
        }
        return new ListFeatureCollection(type, features);
    }

    private boolean hasPoints() {
        return rows.stream().anyMatch(row -> row.point != null);
    }

    /** Only numbers that come back letter for letter count, and ids never do. */
    private boolean holdsNumbers(int column) {
        return !Role.recognise(columns.get(column).name, List.of()).equals(Optional.of(Role.ID))
                && rows.stream()
                        .map(row -> Objects.toString(cell(row, column), ""))
                        .allMatch(text -> text.isEmpty()
                                || (PLAIN_NUMBER.matcher(text).matches()
                                        && new BigDecimal(text).toPlainString().equals(text)));
    }

    private static @Nullable Object cell(Row row, int column) {
        return column < row.cells.size() ? row.cells.get(column) : null;
    }
}

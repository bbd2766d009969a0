package io.plumbline.format.table;

import io.plumbline.coverage.data.Role;
import io.plumbline.job.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Points that stand in one cell, as POINT (634972.06 5191125), as QGIS, OGR and GeoServer write them into CSV. */
final class WktPoints {
    private static final Pattern POINT = Pattern.compile(
            "(?i)(?:multi)?point ?(z|m|zm)? ?\\({1,2}([^ ()]++) ([^ ()]++)(?: ([^ ()]++))?(?: [^ ()]++)?\\){1,2}");

    private WktPoints() {}

    static boolean isPoint(String cell) {
        return cell.endsWith(")") && POINT.matcher(cell).matches();
    }

    /** Adds the columns x and y to a table that has such points and no other coordinates, and z if it has no height. */
    static void spread(List<Column> columns, List<String> guesses) {
        Set<Role> roles = Role.among(columns.stream().map(Column::name).toList());
        Optional<Column> points = columns.stream()
                .filter(column -> column.texts().anyMatch(WktPoints::isPoint)
                        && column.texts().allMatch(text -> text.isEmpty() || isPoint(text)))
                .findFirst();
        if (Role.locate(roles) || points.isEmpty()) {
            return;
        }
        guesses.add("x and y were taken from the points in the column "
                + Text.quote(points.get().name()) + ".");
        for (int axis = 0; axis < (roles.contains(Role.HEIGHT) ? 2 : 3); axis++) {
            Column column = new Column("xyz".substring(axis, axis + 1));
            for (String text : points.get().texts().toList()) {
                Matcher point = POINT.matcher(text);
                boolean has = point.matches() && !(axis == 2 && "m".equalsIgnoreCase(point.group(1)));
                column.cells().add(has ? Objects.toString(point.group(2 + axis), "") : "");
            }
            if (axis < 2 || column.texts().anyMatch(text -> !text.matches("|0"))) {
                columns.add(column);
            }
        }
    }
}

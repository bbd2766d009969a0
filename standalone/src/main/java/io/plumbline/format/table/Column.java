package io.plumbline.format.table;

import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.Role;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of a table that is being read: its cells, null where there is none, and the notes for the process. */
record Column(String name, List<@Nullable Object> cells, Map<String, Object> notes) {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("(?!-0(\\.0*)?$)-?(0|[1-9]\\d{0,17})(\\.\\d{1,30})?");

    Column(String name) {
        this(name, new ArrayList<>(), new HashMap<>());
    }

    String text(int row) {
        return Objects.toString(cells.get(row), "");
    }

    Stream<String> texts() {
        return cells.stream().map(cell -> Objects.toString(cell, ""));
    }

    /** The role that the user gave it, else that of its name. */
    Optional<Role> role(List<String> names) {
        return notes.get(Notes.ROLE) instanceof String label ? Role.labelled(label) : Role.recognise(name, names);
    }

    boolean holdsIds() {
        return role(List.of()).filter(Role::isName).isPresent();
    }

    /** Turns text into numbers, if all of it is numbers that come back letter for letter. */
    void findNumbers() {
        if (!holdsIds()
                && !notes.containsKey(Notes.DOUBT)
                && texts().allMatch(text ->
                        text.isEmpty() || PLAIN_NUMBER.matcher(text).matches())) {
            cells.replaceAll(
                    cell -> cell instanceof String text ? (text.isEmpty() ? null : new BigDecimal(text)) : cell);
        }
    }

    /** The class that all cells have. */
    Class<?> type() {
        List<Class<?>> types = cells.stream()
                .filter(Objects::nonNull)
                .<Class<?>>map(Object::getClass)
                .distinct()
                .toList();
        return types.size() == 1 ? types.get(0) : Object.class;
    }
}

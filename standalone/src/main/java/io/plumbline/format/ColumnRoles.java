package io.plumbline.format;

import io.plumbline.coverage.data.Role;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The roles of a text file's columns where its header does not tell them. */
final class ColumnRoles {
    static final String NONE = "-";

    private ColumnRoles() {}

    /** The roles that the user listed, checked against the file. */
    static List<String> given(ReadOptions options, int width) {
        String option = "`" + options.input() + "Columns`";
        if (options.columns().size() != width) {
            throw new BadInputException("it has " + Text.count(width, "column") + ", but " + option + " lists "
                    + options.columns().size() + "; give one role for each, and - for those to leave alone.");
        }
        List<String> roles = new ArrayList<>();
        for (String name : options.columns()) {
            // Bare h and H are how this field writes the two heights.
            Optional<Role> role = Role.labelled(name).or(() -> Role.recognise(name, options.columns()));
            if (!name.equals(NONE)
                    && (role.isEmpty() || roles.contains(role.get().label()))) {
                throw new BadInputException(option + " lists " + Text.quote(name)
                        + (role.isEmpty() ? ", which is no role" : " twice") + "; use - or, once each, "
                        + Arrays.stream(Role.values()).map(Role::label).collect(Collectors.joining(", ")) + ".");
            }
            roles.add(role.map(Role::label).orElse(NONE));
        }
        return roles;
    }

    /** The roles of two columns of coordinates without a header. Degrees that fit either way are latitude first. */
    static List<String> ofCoordinates(double[] first, double[] second, ReadOptions options, List<String> guesses) {
        double firstSize = size(first);
        double secondSize = size(second);
        List<Role> roles;
        if (options.isProjected() || Math.max(firstSize, secondSize) > 360 || Math.min(firstSize, secondSize) > 90) {
            roles = List.of(Role.X, Role.Y);
        } else {
            roles = firstSize <= 90 ? List.of(Role.LAT, Role.LON) : List.of(Role.LON, Role.LAT);
        }
        List<String> labels = roles.stream().map(Role::label).toList();
        guesses.add("with no header, the coordinates were read as " + String.join(", ", labels) + "; `"
                + options.input() + "Columns` sets another order.");
        return labels;
    }

    static BadInputException unknown(ReadOptions options, int width, String example) {
        return new BadInputException(
                "the roles of its " + Text.count(width, "column") + " cannot be told; give it a header such as "
                        + example + ", or list them with `" + options.input() + "Columns`.");
    }

    private static double size(double[] values) {
        Summary summary = Summary.of(values);
        return Math.max(-summary.min(), summary.max());
    }
}

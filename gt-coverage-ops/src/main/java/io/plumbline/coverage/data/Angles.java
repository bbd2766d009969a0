package io.plumbline.coverage.data;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Latitudes and longitudes as people write them: 46.8585, 46.8585N, 46°51'30.5" N, S 46 51.5, -0:30:00, 46d51m30s. */
public final class Angles {
    private static final int LONGEST = 48;
    private static final String PART = "(\\d+(?:[.,]\\d+)?)";

    private static final Pattern ANGLE = Pattern.compile("([NSEWnsew])? *+([-+])? *+" + PART + "(?:(?: *+[°d:] *+| ++)"
            + PART + "(?:(?: *+['m:] *+| ++)" + PART + " *+\"?| *+['m])?| *+°)? *+([NSEWnsew])?");

    /** A lower-case s is seconds after an m, and south elsewhere. */
    private static final Pattern LETTERS = Pattern.compile("(.*\\d *m *[\\d.,]+) *s( *[NSEWnsew]?)");

    private Angles() {}

    /**
     * Decimal degrees; empty for what is no angle.
     *
     * @param hemispheres the letters that it may have, of N, S, E and W. O is none: it is east in German and west in
     *     French, Spanish and Portuguese.
     */
    public static OptionalDouble parse(String text, String hemispheres) {
        // Rounded seconds come out as 60.
        return parse(text, hemispheres, 60);
    }

    /** The same, with a limit for the last of the minutes and seconds. */
    public static OptionalDouble parse(String text, String hemispheres, double limit) {
        Matcher angle = ANGLE.matcher(text.length() > LONGEST ? "" : plain(text));
        if (!angle.matches()) {
            return OptionalDouble.empty();
        }
        String letter =
                (Objects.toString(angle.group(1), "") + Objects.toString(angle.group(6), "")).toUpperCase(Locale.ROOT);
        boolean minus = "-".equals(angle.group(2));
        if (letter.length() > 1 || !hemispheres.contains(letter) || (minus && !letter.isEmpty())) {
            return OptionalDouble.empty();
        }
        double degrees = 0;
        for (int part = 0; part < 3 && angle.group(3 + part) != null; part++) {
            double value = Double.parseDouble(angle.group(3 + part).replace(',', '.'));
            boolean last = part == 2 || angle.group(4 + part) == null;
            if ((!last && value != Math.rint(value)) || (part > 0 && (last ? value > limit : value >= 60))) {
                return OptionalDouble.empty();
            }
            degrees += value / Math.pow(60, part);
        }
        return OptionalDouble.of(minus || letter.equals("S") || letter.equals("W") ? -degrees : degrees);
    }

    /** With the marks that keyboards and word processors offer turned into the three plain ones. */
    private static String plain(String text) {
        String plain = StringUtils.replaceChars(text.strip(), "º˚′’´″”−\u00a0", "°°'''\"\"- ")
                .replace("''", "\"");
        Matcher letters = LETTERS.matcher(plain);
        return letters.matches() ? letters.group(1) + letters.group(2) : plain;
    }
}

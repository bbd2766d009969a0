package io.plumbline.coverage.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column of a table means, and the header names by which it is recognised. */
public enum Role {
    ID("name station point pt no nr number fid stationid pointid"),
    LAT("latitude phi"),
    LON("longitude long lng lambda"),
    X("easting east"),
    Y("northing north"),
    HEIGHT("elevation elev altitude alt z orthometricheight orthoheight hortho normalheight levelledheight"),
    ELLIPSOIDAL_HEIGHT("ellipsoidheight ellheight hell hellipsoidal gnssheight gpsheight"),
    GRAVITY("g gobs observedgravity"),
    ANOMALY("freeair faa"),
    XI(""),
    ETA(""),
    VALUE("n geoid geoidheight undulation"),
    SIGMA("sd std stddev stdev"),
    SIGMA_XI(""),
    SIGMA_ETA(""),
    DEPTH(""),
    GEOPOTENTIAL(""),
    FROM(""),
    TO("");

    private static final Pattern UNIT = Pattern.compile("(.+?)\\s*[(\\[]([^()\\[\\]]*)[)\\]]\\s*");

    private final String aliases;

    Role(String aliases) {
        this.aliases = " " + aliases + " " + simplified(name()) + " ";
    }

    /** The name that users write. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Role> labelled(String label) {
        return Arrays.stream(values())
                .filter(role -> simplified(role.name()).equals(simplified(label)))
                .findFirst();
    }

    /** The role of a header among the others. Case counts for h and H alone; N beside E is a northing. */
    public static Optional<Role> recognise(String header, Collection<String> headers) {
        String bare = withoutUnit(header);
        String name = simplified(bare);
        if (name.equals("h")) {
            return Optional.of(bare.contains("H") ? HEIGHT : ELLIPSOIDAL_HEIGHT);
        }
        Set<String> compass = Set.of("e", "n");
        if (compass.contains(name)
                && headers.stream()
                        .map(other -> simplified(withoutUnit(other)))
                        .toList()
                        .containsAll(compass)) {
            return Optional.of(name.equals("e") ? X : Y);
        }
        return Arrays.stream(values())
                .filter(role -> !name.isEmpty() && role.aliases.contains(" " + name + " "))
                .findFirst();
    }

    static String withoutUnit(String header) {
        Matcher matcher = UNIT.matcher(header);
        return (matcher.matches() ? matcher.group(1) : header).strip();
    }

    /** What stands in brackets at the end of a header, in lower case; empty if nothing does. */
    static String unit(String header) {
        Matcher matcher = UNIT.matcher(header);
        return matcher.matches() ? matcher.group(2).strip().toLowerCase(Locale.ROOT) : "";
    }

    private static String simplified(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_.-]", "");
    }
}

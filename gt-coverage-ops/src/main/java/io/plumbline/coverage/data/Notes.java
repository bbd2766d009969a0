package io.plumbline.coverage.data;

import io.plumbline.job.Findings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file reader knows and GeoTools' types have no place for. It travels in a coverage's properties and in the user
 * data of feature types, attributes and features, under these keys. All are optional.
 */
public final class Notes {
    /** On a coverage or feature type: a list of sentences about what the reader guessed. */
    public static final String GUESSES = "plumbline.guesses";

    /** On an attribute: the name of the role that the user gave it, or "-" for none. */
    public static final String ROLE = "plumbline.role";

    /** On an attribute: present if it is the one column of data in a table without a header. */
    public static final String ONLY_DATA = "plumbline.onlyData";

    /** On a geometry attribute: present if it was made from other attributes, so that a table need not repeat it. */
    public static final String DERIVED = "plumbline.derived";

    /** On a feature: its line in the file. */
    public static final String LINE = "plumbline.line";

    private Notes() {}

    static void passOn(@Nullable Object guesses, String input, Findings findings) {
        if (guesses instanceof List<?> sentences) {
            sentences.forEach(sentence -> findings.guess("`" + input + "`: " + sentence));
        }
    }
}

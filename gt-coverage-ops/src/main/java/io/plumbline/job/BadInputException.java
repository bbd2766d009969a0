package io.plumbline.job;

import java.util.regex.Pattern;

/**
 * Input that cannot be used. The message is one plain sentence that names the cause and the remedy. Names of inputs
 * stand in backticks, so that a front end can respell them as its own options.
 */
public final class BadInputException extends IllegalArgumentException {
    /** The name of an input within a message, a guess or a warning; group 1 is the name. */
    public static final Pattern INPUT_NAME = Pattern.compile("`(\\w+)`");

    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}

package io.plumbline.job;

/**
 * Input that cannot be used. The message is one plain sentence that names the cause and the remedy. Names of inputs
 * stand in backticks, so that a front end can respell them as its own options.
 */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}

package io.plumbline.host;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;

/** A failure that the client is told about, with an HTTP status and a code of OWS. */
public final class Refusal extends RuntimeException {

    /** The code of a failure that no other fits. */
    public static final String OTHER = "NoApplicableCode";

    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final String locator;

    /** The locator names what was wrong, or is empty. */
    public Refusal(int status, String code, String locator, String text) {
        super(text);
        this.status = status;
        this.code = code;
        this.locator = locator;
    }

    /** For anything that was thrown. What is no fault of the client's is logged, and not told. */
    public static Refusal of(Throwable cause) {
        if (cause instanceof Refusal refusal) {
            return refusal;
        }
        if (cause instanceof BadInputException) {
            String text = String.valueOf(cause.getMessage());
            Matcher input = BadInputException.INPUT_NAME.matcher(text);
            return invalid(input.find() ? input.group(1) : "", text);
        }
        if (cause instanceof OutOfMemoryError) {
            return new Refusal(500, "NotEnoughStorage", "", "The server ran out of memory; send a smaller job.");
        }
        Logger.getLogger(Refusal.class.getName()).log(Level.SEVERE, "A request failed.", cause);
        return new Refusal(500, OTHER, "", "The server failed; its log has the cause.");
    }

    public static Refusal invalid(String locator, String text) {
        return new Refusal(400, "InvalidParameterValue", locator, text);
    }

    public static Refusal missing(String locator) {
        return new Refusal(400, "MissingParameterValue", locator, "`" + locator + "` is missing; it is required.");
    }

    public static Refusal busy(String why) {
        return new Refusal(503, "ServerBusy", "", "The server is busy: " + why + "; try again shortly.");
    }

    /** The subject starts the message. */
    public static Refusal tooLarge(String subject, int most, String remedy) {
        return new Refusal(
                413,
                "FileSizeExceeded",
                "",
                subject + " may have " + Text.number(most / 1048576.0, 3) + " MiB; " + remedy + ".");
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public String locator() {
        return locator;
    }

    public String text() {
        return String.valueOf(getMessage());
    }
}

package io.plumbline.wps;

import io.plumbline.format.common.XmlOutput;
import io.plumbline.job.BadInputException;
import java.util.List;
import java.util.regex.Matcher;

/** A failure that the client is told about in an OWS exception report. */
final class OwsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final String locator;

    OwsException(int status, String code, String locator, String text) {
        super(text);
        this.status = status;
        this.code = code;
        this.locator = locator;
    }

    /** The locator is the first input that the message names. */
    static OwsException of(BadInputException cause) {
        String text = String.valueOf(cause.getMessage());
        Matcher input = BadInputException.INPUT_NAME.matcher(text);
        return invalid(input.find() ? input.group(1) : "", text);
    }

    static OwsException invalid(String locator, String text) {
        return new OwsException(400, "InvalidParameterValue", locator, text);
    }

    static OwsException missing(String locator) {
        return new OwsException(400, "MissingParameterValue", locator, "`" + locator + "` is missing; it is required.");
    }

    Reply reply() {
        return Reply.xml(status, "ows:ExceptionReport", List.of(), this::write);
    }

    void write(XmlOutput xml) {
        xml.open("ows:Exception", "exceptionCode", code, locator.isEmpty() ? "" : "locator", locator)
                .leaf("ows:ExceptionText", String.valueOf(getMessage()))
                .close();
    }
}

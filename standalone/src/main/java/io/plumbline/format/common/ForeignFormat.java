package io.plumbline.format.common;

/** A file that may be sound, but that only GDAL can read. The message continues a sentence, and gives no remedy. */
public final class ForeignFormat extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ForeignFormat(String message) {
        super(message);
    }
}

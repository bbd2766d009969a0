package io.plumbline.format;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Memory;
import io.plumbline.job.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** Decoding of text files, and numbers in them. */
public final class TextFiles {
    /** How many digits a computed number keeps in a table. */
    static final int DIGITS = 9;

    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private TextFiles() {}

    /** The text of a file: UTF-8 or UTF-16 as it is marked, else UTF-8 if it can be, else Windows-1252. */
    static String read(Path file, List<String> guesses) throws IOException {
        Memory.require((double) Files.size(file), 4, "its text", "cut it to the region that you need");
        byte[] bytes = Files.readAllBytes(file);
        int mark = bytes.length < 2 ? 0 : ((bytes[0] & 255) << 8) | (bytes[1] & 255);
        String text;
        try {
            Charset charset = mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            guesses.add("the file is not UTF-8, and was read as Windows-1252.");
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(
                    "it is not a text file in UTF-8; save it as one, or give it the extension of its format.");
        }
        return text.isEmpty() || text.charAt(0) != BYTE_ORDER_MARK ? text : text.substring(1);
    }

    /** A number in a grid; NaN for "nan" and for nothing. */
    static double gridValue(String text, long line) {
        String word = text.strip();
        if (word.isEmpty() || word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan")) {
            return Double.NaN;
        }
        return Text.parse(word)
                .orElseThrow(() -> new BadInputException("line " + line + " has " + Text.quote(word)
                        + " where a number belongs; write it with a decimal point and nothing else."));
    }

    /** A raster's value with all the digits that single precision has. */
    static String rasterValue(double value) {
        return Double.isNaN(value)
                ? "NaN"
                : new BigDecimal(Float.toString((float) value))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** An attribute: what came from a file as it was, and what was computed to {@link #DIGITS} digits. */
    static String attribute(@Nullable Object value) {
        if (value instanceof Double number) {
            return Text.number(number, DIGITS);
        }
        return value instanceof BigDecimal number && Math.abs(number.scale()) < 100
                ? number.toPlainString()
                : Objects.toString(value, "");
    }

    /** The extension of a file's name in lower case, without its dot. */
    public static String extension(Path file) {
        return FilenameUtils.getExtension(file.toString()).toLowerCase(Locale.ROOT);
    }
}

package io.plumbline.report;

import io.plumbline.job.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Text and numbers as they stand in a page. */
final class Html {
    private static final String MISSING = "–";
    private static final int DIGITS = 4;

    /** A number with no more digits than these was given or is round, and is shown whole. */
    private static final int GIVEN_DIGITS = 10;

    private Html() {}

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Any value of a report. */
    static String value(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return escape(Text.list(list));
        }
        return value instanceof Double number ? number(number) : escape(Objects.toString(value, MISSING));
    }

    /** One of the figures of a sample, which all get the same decimals: three, or more to show its spread. */
    static String figure(@Nullable Object value, @Nullable Object spread) {
        if (!(value instanceof Double number) || !Double.isFinite(number)) {
            return value(value);
        }
        int decimals = spread instanceof Double size && size > 1e-9 ? 2 - (int) Math.floor(Math.log10(size)) : 0;
        return BigDecimal.valueOf(number)
                .setScale(Math.max(3, Math.min(6, decimals)), RoundingMode.HALF_UP)
                .toPlainString();
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return MISSING;
        }
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        boolean given = exact.precision() <= GIVEN_DIGITS;
        // Near 1, as for the s of a covariance, what counts is the difference from it.
        BigDecimal shown =
                given ? exact : exact.round(new MathContext(Math.abs(value - 1) > 0.005 ? DIGITS : DIGITS + 3));
        int exponent = shown.precision() - shown.scale() - 1;
        return exponent >= (given ? 9 : 6) || exponent < -6
                ? shown.scaleByPowerOfTen(-exponent).toPlainString() + "×10<sup>" + exponent + "</sup>"
                : shown.toPlainString();
    }
}

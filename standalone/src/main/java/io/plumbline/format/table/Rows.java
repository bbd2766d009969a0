package io.plumbline.format.table;

import java.io.IOException;
import java.util.stream.Stream;

/** The rows of a text file or a sheet, which can be read more than once. */
public interface Rows {
    /** All rows, with cells that have no blanks at their ends. The stream must be closed. */
    Stream<Row> open() throws IOException;

    /** Whether cells know their column, so that a short row only has empty ones at its end. */
    boolean isSheet();

    /** Whether a cell's text is that of a stored number, and so has a decimal point whatever the others have. */
    default boolean isStored(String cell) {
        return false;
    }

    /** Whether cells were cut by their place in the line. */
    default boolean isFixed() {
        return false;
    }

    /** Whether 1,234 is a decimal number if nothing else tells. */
    boolean hasDecimalCommas();
}

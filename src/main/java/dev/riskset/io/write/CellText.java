package dev.riskset.io.write;

import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Worksheet;

/** Puts text into a workbook's cell, so that a spreadsheet shows the same text. */
final class CellText {
    /** The most characters in a cell. */
    static final int LONGEST = 32_767;

    /** What XML cannot hold is spelled as in {@code _x0001_}. So is the start of a text that only looks like that. */
    private static final Pattern SPELLED =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]|_(?=x\\p{XDigit}{4}_)");

    private CellText() {}

    /** The text is stored in the cell, since a table of shared texts would stay in memory. */
    static void put(Worksheet sheet, int row, int column, String text) {
        String safe = SPELLED.matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
        if (safe.equals(safe.strip())) {
            sheet.inlineString(row, column, safe);
        } else {
            // Only for rich text does the library tell Excel to keep the spaces at the ends.
            sheet.inlineString(row, column, RichText.builder().run(safe).end().build());
        }
    }

    /** At most so many characters, without half a surrogate pair at the end. */
    static String start(String text, int length) {
        return text.length() <= length
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
    }
}

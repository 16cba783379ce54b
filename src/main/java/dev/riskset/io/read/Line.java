package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.LineFault;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A row of a text file or sheet, split into trimmed cells.
 *
 * @param end how many lines have been read with this one, which may itself be several
 */
record Line(
        long end, List<String> cells, String text, @Nullable LineFault fault) {
    /** The most characters in a row. */
    static final int LIMIT = 1_000_000;

    /** Also no-break spaces, byte-order marks, and the mark with which DOS ended a file. */
    private static final String PADDING = " \t\n\u00A0\u202F\u200B\uFEFF\u001A\0";

    /** Without padding, and with each accent joined to its letter, so that labels that look equal are. */
    static String trim(@Nullable String cell) {
        String text = cell == null ? "" : StringUtils.strip(cell, PADDING);
        return StringUtils.isAsciiPrintable(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    static void checkLength(long characters) {
        if (characters > LIMIT) {
            throw new InputException("a line has over " + Words.count(LIMIT, "character")
                    + "; if the file is not text, set input-format, and otherwise leave out its longest column");
        }
    }

    boolean isBlank() {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return false;
            }
        }
        return fault == null;
    }

    int size() {
        return cells.size();
    }

    /** Empty beyond the last. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** How many cells hold something. */
    int filled() {
        return cells.size() - Collections.frequency(cells, "");
    }

    /** How many cells there are up to the last that holds something. */
    int reach() {
        int reach = cells.size();
        while (reach > 0 && cells.get(reach - 1).isEmpty()) {
            reach--;
        }
        return reach;
    }

    boolean isComment() {
        return cell(0).startsWith("#");
    }

    /** Its cells as one text. */
    String joined() {
        return StringUtils.normalizeSpace(String.join(" ", cells));
    }
}

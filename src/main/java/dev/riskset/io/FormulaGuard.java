package dev.riskset.io;

import dev.riskset.Internal;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.text.Notation;
import java.util.regex.Pattern;

/** The apostrophe that keeps a spreadsheet from running a text cell as a formula. */
@Internal
public final class FormulaGuard {
    public static final Option<Boolean> OPTION = Option.flag(
                    "formula-guard", "in CSV, an apostrophe before text that a spreadsheet would run as a formula")
            .orElse(true);
    /** Text that only looks guarded gets one too, so that reading it back gives the same text. */
    private static final Pattern FORMULA = Pattern.compile("(?s)'*+[-+=@].*");

    private FormulaGuard() {}

    public static String add(String text) {
        boolean harmless = !FORMULA.matcher(text).matches()
                || text.equals("-")
                || text.equals("+")
                || Double.isFinite(Notation.PLAIN.parse(text));
        return harmless ? text : "'" + text;
    }

    public static String remove(String cell) {
        return cell.startsWith("'") && add(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
    }
}

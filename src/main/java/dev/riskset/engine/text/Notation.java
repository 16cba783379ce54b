package dev.riskset.engine.text;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.riskset.Internal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How a column spells its numbers. Spaces and apostrophes between thousands are read in all of them. */
@Internal
public enum Notation {
    /** A decimal point. Nothing has shown that a comma is not one too, so none is read. */
    PLAIN,
    /** A decimal point, and commas between thousands. */
    POINT,
    /** A decimal comma, and points between thousands. */
    COMMA,
    /** Nothing shows whether 1.234 or 1,234 is over a thousand, so neither is read. */
    UNDECIDED;

    private static final String SPACES = "[ '’\u00A0\u2009\u202F]";
    private static final String EXPONENT = "(?:[eE][-+]?\\d++)?";
    private static final Pattern WITH_POINT = form("\\.", ",");
    private static final Pattern WITH_COMMA = form(",", "\\.");
    private static final int LONGEST = 400;

    /** A double holds every whole number below the last of these. */
    private static final double[] TENS =
            DoubleStream.iterate(1, ten -> 10 * ten).limit(16).toArray();

    private static Pattern form(String decimal, String thousands) {
        String grouped = "[1-9]\\d{0,2}(?:(?:" + thousands + "\\d{3})++|(?:" + SPACES + "\\d{3})++)";
        return Pattern.compile(
                "[-+−]?(?:(?:" + grouped + "|\\d++)(?:" + decimal + "\\d*+)?|" + decimal + "\\d++)" + EXPONENT);
    }

    /** What a cell shows: {@link #POINT}, {@link #COMMA}, {@link #UNDECIDED} if it could be either, else {@link #PLAIN}. */
    public static Notation shownBy(String text) {
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            return PLAIN;
        }
        boolean point = !Double.isNaN(POINT.parse(text));
        boolean comma = !Double.isNaN(COMMA.parse(text));
        return point ? (comma ? UNDECIDED : POINT) : (comma ? COMMA : PLAIN);
    }

    /** The numbers that a pattern's groups find in a label, if it matches. */
    public static Optional<double[]> numbersIn(Pattern spelling, String label) {
        Matcher found = spelling.matcher(label);
        return found.matches()
                ? Optional.of(IntStream.rangeClosed(1, found.groupCount())
                        .mapToObj(found::group)
                        .filter(Objects::nonNull)
                        .mapToDouble(number -> Double.parseDouble(number.replace(',', '.')))
                        .toArray())
                : Optional.empty();
    }

    /** The number, or NaN if the text is none in this notation. */
    public double parse(String text) {
        char decimal = this == COMMA ? ',' : '.';
        long whole = 0;
        int digits = 0;
        int point = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                whole = 10 * whole + (c - '0');
                digits++;
            } else if (c == decimal && point < 0 && this != UNDECIDED) {
                point = i;
            } else if (i > 0 || c != '-') {
                return ornate(text);
            }
        }
        if (digits == 0) {
            return ornate(text);
        }
        if (digits >= TENS.length) {
            return NumberInput.parseDouble(text.replace(',', '.'), true);
        }
        // Both operands are exact, so the quotient is rounded correctly (Clinger 1990).
        double size = point < 0 ? (double) whole : whole / TENS[text.length() - 1 - point];
        return text.charAt(0) == '-' ? -size : size;
    }

    private double ornate(String text) {
        boolean isWord = !text.isEmpty() && Character.isLetter(text.charAt(0));
        if (isWord
                || text.length() > LONGEST
                || !(this == COMMA ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
            return switch (text) {
                case "Inf", "inf", "Infinity" -> Double.POSITIVE_INFINITY;
                case "-Inf", "-inf", "-Infinity" -> Double.NEGATIVE_INFINITY;
                default -> Double.NaN;
            };
        }
        if ((this != POINT && this != COMMA && text.contains(",")) || (this == UNDECIDED && text.contains("."))) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == (this == COMMA ? ',' : '.')) {
                plain.append('.');
            } else if (c == '-' || c == '−') {
                plain.append('-');
            } else if (Character.isLetterOrDigit(c)) {
                plain.append(c);
            }
        }
        return Double.parseDouble(plain.toString());
    }
}

package dev.riskset.io.write;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a sheet shows a column, judged by its name and first values. The cells keep all digits. */
final class ColumnFormat {
    /** Only these get thousands marks, since a user's own column may hold years or codes under any name. */
    private static final Pattern COUNT = Pattern.compile(
            "n(_.+)?|lx|dx|nLx|Tx|count|(.+_)?(events|deaths|cases|controls|exposure|observed|expected|sets|pairs)");

    private static final Pattern P_VALUE = Pattern.compile("p_value(_.+)?");
    private static final String SCIENTIFIC = "0.00E+00";
    private static final String DATE = "yyyy-mm-dd";
    private static final String MOMENT = "yyyy-mm-dd hh:mm:ss";
    private static final int MOST_DECIMALS = 6;
    private static final int WIDEST = 60;

    /** Numbers may grow after the first rows, and Excel shows #### for one that does not fit. */
    private static final int ROOM_TO_GROW = 14;

    private final String name;
    private final List<Object> sample;
    private final String beforePoint;
    private final int decimals;
    private final String usual;

    /** Below this the usual format would show fewer than two digits. */
    private final double tiny;

    ColumnFormat(String name, List<Object> sample) {
        this.name = name;
        this.sample = sample;
        beforePoint = COUNT.matcher(name).matches() ? "#,##0" : "0";
        decimals = P_VALUE.matcher(name).matches() ? 4 : decimals(sample);
        usual = fixed(decimals);
        tiny = Math.pow(10, 1 - decimals);
    }

    /** Excel's format code for a value; empty if it needs none. */
    String code(@Nullable Object value) {
        if (value instanceof Double x) {
            return numberCode(Math.abs(x));
        }
        if (value instanceof Long) {
            return beforePoint;
        }
        if (value instanceof String) {
            // So that it stays text when someone edits it. Under this format Excel 2007 shows a long text as ####.
            return value.toString().length() > 255 ? "" : "@";
        }
        return value instanceof LocalDate ? DATE : value instanceof LocalDateTime ? MOMENT : "";
    }

    /** In characters, with room for the filter's button beside the name. */
    int width(boolean moreRows) {
        int longest = sample.stream().mapToInt(this::length).max().orElse(0);
        return Math.min(WIDEST, Math.max(Math.max(name.length() + 4, longest + 2), moreRows ? ROOM_TO_GROW : 0));
    }

    private String numberCode(double size) {
        if (size >= 1e15) {
            return SCIENTIFIC;
        }
        if (size == Math.rint(size)) {
            return usual;
        }
        if (decimals == 0) {
            // The first rows were all whole.
            return size < 0.001 ? SCIENTIFIC : fixed(4);
        }
        return size < tiny && scale(size) > decimals ? SCIENTIFIC : usual;
    }

    private int length(Object value) {
        String code = code(value);
        if (!(value instanceof Number number)) {
            return value instanceof LocalDateTime
                    ? code.length()
                    : value.toString().length();
        }
        int digits = digitsBeforePoint(Math.abs(number.doubleValue()));
        // One more for a sign.
        return 1 + (code.equals(SCIENTIFIC) ? code.length() : digits + digits / 3 + 1 + decimals);
    }

    private String fixed(int places) {
        return places == 0 ? beforePoint : beforePoint + "." + "0".repeat(places);
    }

    /**
     * Enough for three digits at the lower quartile, within reason for the largest value, and no more than the values
     * have. Going by the smallest would let the tail of a curve give its two limits different decimals.
     */
    private static int decimals(List<Object> sample) {
        double[] sizes = sample.stream()
                .filter(Double.class::isInstance)
                .mapToDouble(value -> Math.abs((Double) value))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return 0;
        }
        int before = digitsBeforePoint(sizes[sizes.length - 1]);
        int least = before == 1 ? 4 : before < 5 ? 2 : 1;
        int forSmall = 2 - (int) Math.floor(Math.log10(sizes[sizes.length / 4]));
        int held = Arrays.stream(sizes).mapToInt(ColumnFormat::scale).max().orElseThrow();
        return Math.min(held, Math.max(least, Math.min(forSmall, MOST_DECIMALS + 1 - before)));
    }

    private static int digitsBeforePoint(double size) {
        return size < 1 ? 1 : 1 + (int) Math.log10(size);
    }

    private static int scale(double size) {
        return Math.max(0, BigDecimal.valueOf(size).stripTrailingZeros().scale());
    }
}

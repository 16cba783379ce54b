package dev.riskset.engine.option;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lists of numbers with ranges and fractions: {@code 0, 1, 5 to 85 by 5}, {@code 0 to 5 by 1/12}. */
@Internal
public final class Sequences {
    /** The most numbers in a list. */
    public static final int LIMIT = 100_000;

    private static final Pattern RANGE = Pattern.compile("(\\S+)\\s+to\\s+(\\S+)(?:\\s+by\\s+(\\S+))?");

    private Sequences() {}

    /** Whether the numbers are finite and each exceeds the one before, and there is at least one. */
    public static boolean increase(double[] numbers) {
        return numbers.length > 0
                && Arrays.stream(numbers).allMatch(Double::isFinite)
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i - 1] < numbers[i]);
    }

    /** An option for the breaks of bands that all have an end. */
    public static Option<double[]> closedBreaks(String name, String doc) {
        return Option.of(name, ValueType.NUMBERS, doc)
                .mustBe(breaks -> breaks.length > 1 && increase(breaks), "two or more increasing numbers");
    }

    /** Reads a list. */
    public static double[] parse(List<String> items) {
        List<double[]> parts = new ArrayList<>();
        int count = 0;
        for (String item : items) {
            Matcher range = RANGE.matcher(item.strip());
            double[] part = range.matches() ? range(range, LIMIT - count) : new double[] {number(item)};
            parts.add(part);
            count += part.length;
            InputException.check(
                    count <= LIMIT, "a list may have up to " + Words.count(LIMIT, "number") + "; give fewer");
        }
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    static String show(double[] numbers) {
        return Words.some(Arrays.stream(numbers).boxed().toList());
    }

    static double number(String text) {
        Fraction fraction = Fraction.parse(text);
        double number = fraction.over.doubleValue() / fraction.under.doubleValue();
        InputException.check(Double.isFinite(number), "'" + text + "' is too large; check its exponent");
        return number;
    }

    private static double[] range(Matcher range, int room) {
        Fraction from = Fraction.parse(range.group(1));
        Fraction step = Fraction.parse(Objects.requireNonNullElse(range.group(3), "1"));
        double steps =
                (number(range.group(2)) - number(range.group(1))) / step.over.doubleValue() * step.under.doubleValue();
        InputException.check(step.over.signum() > 0 && steps >= 0, "the range '" + range.group() + "' must run upward");
        InputException.check(
                steps < room,
                "the range '" + range.group() + "' makes over " + Words.count(LIMIT, "number") + "; take wider steps");
        // In decimals, so that the third step of 0.1 is 0.3.
        return IntStream.rangeClosed(0, (int) (steps + 1e-9))
                .mapToDouble(k -> from.over
                        .multiply(step.under)
                        .add(step.over.multiply(from.under).multiply(BigDecimal.valueOf(k)))
                        .divide(from.under.multiply(step.under), MathContext.DECIMAL128)
                        .doubleValue())
                .toArray();
    }

    private record Fraction(BigDecimal over, BigDecimal under) {
        private static final String DECIMAL =
                "([-+]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:[eE][-+]?[0-2]?\\d{1,2})?)";
        private static final Pattern FORM = Pattern.compile(DECIMAL + "(?:\\s*/\\s*" + DECIMAL + ")?");

        static Fraction parse(String text) {
            Matcher parts = FORM.matcher(text.strip());
            InputException.check(parts.matches(), "'" + text + "' is not a number");
            BigDecimal under = new BigDecimal(Objects.requireNonNullElse(parts.group(2), "1"));
            InputException.check(under.signum() > 0, "'" + text + "' must divide by a positive number");
            return new Fraction(new BigDecimal(parts.group(1)), under);
        }
    }
}

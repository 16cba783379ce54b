package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.table.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;

/** What an axis shows, before the data have given it a range. */
@Internal
public record Axis(String label, Kind kind) {
    /** How its range is found. */
    enum Kind {
        /** That of the data. */
        FREE,
        FROM_ZERO,
        /** At least from 0 to 1. */
        PROBABILITY,
        LOG
    }

    public static Axis free(String label) {
        return new Axis(label, Kind.FREE);
    }

    public static Axis fromZero(String label) {
        return new Axis(label, Kind.FROM_ZERO);
    }

    public static Axis probability(String label) {
        return new Axis(label, Kind.PROBABILITY);
    }

    public static Axis log(String label) {
        return new Axis(label, Kind.LOG);
    }

    /** The label of a time axis, which names the column of the option {@code time} where that says more. */
    public static String timeLabel(Result result) {
        String column = result.options().givenOptions().getOrDefault("time", "time");
        return column.equalsIgnoreCase("time") ? "Time" : "Time (" + StringUtils.abbreviate(column, 60) + ")";
    }

    /** The range that holds these values. */
    Range over(DoubleStream values) {
        boolean log = kind == Kind.LOG;
        DoubleSummaryStatistics seen = values.filter(value -> Double.isFinite(value) && (!log || value > 0))
                .map(value -> log ? Math.log10(value) : value)
                .summaryStatistics();
        double low = seen.getCount() == 0 ? 0 : seen.getMin();
        double high = seen.getCount() == 0 ? 1 : seen.getMax();
        if (kind == Kind.FROM_ZERO || kind == Kind.PROBABILITY) {
            low = Math.min(0, low);
            high = Math.max(kind == Kind.PROBABILITY ? 1 : 0, high);
        }
        double margin = high - low > 1e-9 * Math.abs(high) ? 0.03 * (high - low) : Math.max(0.5, 0.1 * Math.abs(high));
        return new Range(low == 0 && !log && kind != Kind.FREE ? 0 : low - margin, high + margin, log);
    }

    /** The ends of an axis; of a logarithmic one, as powers of ten. */
    record Range(double low, double high, boolean log) {
        /** Where a value lies, from 0 to 1; NaN if it has no place. */
        double share(double value) {
            double place = log ? Math.log10(value) : value;
            return Double.isFinite(place) ? Math.max(0, Math.min(1, (place - low) / (high - low))) : Double.NaN;
        }

        /** About so many round values, and at least three. */
        double[] ticks(int wanted) {
            return IntStream.range(wanted, wanted + 8)
                    .mapToObj(this::atMost)
                    .filter(ticks -> ticks.length > 2)
                    .findFirst()
                    .orElseGet(() -> atMost(wanted));
        }

        private double[] atMost(int most) {
            if (!log) {
                return linear(low, high, most);
            }
            for (double[] digits :
                    List.of(new double[] {1, 1.5, 2, 3, 5, 7}, new double[] {1, 2, 5}, new double[] {1})) {
                double[] ticks = IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                        .boxed()
                        .flatMapToDouble(power -> Arrays.stream(digits).map(digit -> digit * Math.pow(10, power)))
                        .filter(tick -> Math.log10(tick) >= low && Math.log10(tick) <= high)
                        .toArray();
                if (ticks.length <= most + 1) {
                    return ticks.length > 2 || high - low > 1
                            ? ticks
                            : linear(Math.pow(10, low), Math.pow(10, high), most);
                }
            }
            return Arrays.stream(linear(low, high, most))
                    .filter(power -> power == Math.rint(power))
                    .map(power -> Math.pow(10, power))
                    .toArray();
        }

        private static double[] linear(double from, double to, int most) {
            double decade = Math.pow(10, Math.floor(Math.log10((to - from) / most)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(digit -> digit * decade)
                    .filter(candidate -> (to - from) / candidate <= most)
                    .findFirst()
                    .orElse(10 * decade);
            return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
                    .mapToDouble(k -> k * step)
                    .toArray();
        }
    }

    /** A value in at most so many significant digits, and short. */
    static String spell(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        String text = size == 0 || (size >= 1e-5 && size < 1e7)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
                        .replaceFirst("e\\+?(-?)0?", "e$1");
        return text.replace('-', '−');
    }
}

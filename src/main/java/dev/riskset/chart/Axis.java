package dev.riskset.chart;

import dev.riskset.Internal;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.table.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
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
        /** The same, with ticks at whole numbers only. */
        YEARS,
        FROM_ZERO,
        /** At least from 0 to 1. */
        PROBABILITY,
        LOG
    }

    public static Axis free(String label) {
        return new Axis(label, Kind.FREE);
    }

    public static Axis years(String label) {
        return new Axis(label, Kind.YEARS);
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

    /** The range between the ends that an option gives; none, with a warning, if this axis cannot have them. */
    Optional<Range> between(Optional<double[]> ends, Option<?> option, Consumer<String> warn) {
        boolean log = kind == Kind.LOG;
        if (log && ends.isPresent() && ends.get()[0] <= 0) {
            warn.accept(
                    option
                            + " was not applied, since the axis is logarithmic; start above 0, or name another plot with the option plot");
            return Optional.empty();
        }
        return ends.map(own ->
                log ? new Range(Math.log10(own[0]), Math.log10(own[1]), true) : new Range(own[0], own[1], false));
    }

    /** About so many round values in a range. */
    double[] ticks(Range range, int wanted) {
        return Arrays.stream(range.ticks(wanted))
                .filter(tick -> kind != Kind.YEARS || tick == Math.rint(tick))
                .toArray();
    }

    /** The ends of an axis; of a logarithmic one, as powers of ten. */
    record Range(double low, double high, boolean log) {
        /** Room for round-off, so that a tick at an end is kept. */
        private static final double SLACK = 1e-9;

        /** Where a value lies, from 0 to 1, with those beyond an end at that end; NaN if it has no place. */
        double share(double value) {
            return Math.max(0, Math.min(1, place(value)));
        }

        /** The same, but below 0 or above 1 beyond the ends. */
        double place(double value) {
            double place = log ? Math.log10(value) : value;
            return Double.isFinite(place) ? (place - low) / (high - low) : Double.NaN;
        }

        boolean holds(double value) {
            return place(value) >= -SLACK && place(value) <= 1 + SLACK;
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
                        .filter(this::holds)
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
            return LongStream.rangeClosed((long) Math.ceil(from / step - SLACK), (long) Math.floor(to / step + SLACK))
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

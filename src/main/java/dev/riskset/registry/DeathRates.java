package dev.riskset.registry;

import dev.riskset.engine.Words;
import dev.riskset.engine.input.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Notices a column of death rates that seems to hold something else, such as rates per 1,000 or probabilities of
 * surviving.
 */
final class DeathRates {
    /** Up to this age, no population has lost more than {@link #HIGHEST} a year at most ages, even in war or famine. */
    private static final double OLD = 80;

    private static final double HIGHEST = 0.2;

    private DeathRates() {}

    /** A warning if the rates at these ages look like something else. */
    static Optional<String> doubt(Source column, double[] ages, double[] rates) {
        int[] younger =
                IntStream.range(0, ages.length).filter(i -> ages[i] < OLD).toArray();
        int[] rows = younger.length > 0
                ? younger
                : IntStream.range(0, ages.length).filter(i -> ages[i] < 100).toArray();
        boolean mostlyHigh = 2
                        * Arrays.stream(rows)
                                .filter(i -> rates[i] > (younger.length > 0 ? HIGHEST : 0.6))
                                .count()
                > rows.length;
        return Arrays.stream(rows)
                .boxed()
                .max(Comparator.comparingDouble(i -> rates[i]))
                .filter(i -> rates[i] > (younger.length > 0 ? 1 : 2) || mostlyHigh)
                .map(i -> column.describe() + " is " + Words.number(rates[i]) + " at age " + Words.number(ages[i])
                        + ", which is no death rate per person-year; "
                        + (Arrays.stream(rates).allMatch(rate -> rate <= 1) && rates[i] > 0.8
                                ? "if it holds probabilities of surviving, write -ln(" + column.text() + ")"
                                : "if it is per 1,000, write " + column.text() + " / 1000"));
    }
}

package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Bands;
import java.util.Optional;
import java.util.stream.IntStream;

/** The columns and keys that place a table of counts in calendar time. */
final class TableCalendar {
    private TableCalendar() {}

    /** Those of {@link Part#calendar}, which follow {@code by} in every table. */
    static Shape keys(Stage<?> stage) {
        return stage.has(HasCounts.PERIOD) ? Shape.EMPTY.numbers("period") : LexisPass.calendarColumns(stage);
    }

    /** Those of {@link Part#span}, which follow them in the table {@code table}. */
    static Shape span(Stage<?> stage) {
        return stage.has(LifeTable.WINDOW) ? Shape.EMPTY.numbers("first_period", "last_period") : Shape.EMPTY;
    }

    /** The key of a period. */
    static Key of(double year) {
        return new Key(Key.level(year));
    }

    /** The year with which a key starts. */
    static double year(Key period) {
        return ((Number) requireNonNull(period.get(0))).doubleValue();
    }

    /** Words for the first step between increasing years that is unlike the one before it, if there is one. */
    static Optional<String> unevenStep(double[] years) {
        return IntStream.range(2, years.length)
                .filter(t -> Math.abs(years[t] - 2 * years[t - 1] + years[t - 2]) > Bands.ON_BREAK)
                .mapToObj(t -> Words.number(years[t - 2]) + " and " + Words.number(years[t - 1]) + " are followed by "
                        + Words.number(years[t]))
                .findFirst();
    }
}

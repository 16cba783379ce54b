package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import dev.riskset.registry.disclosure.HiddenRows;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Applies {@code min-count} and {@code disclosure} to the rows of a table. */
record Suppression(Optional<Double> minCount, boolean isStrict) {
    static Suppression of(Stage<?> stage) {
        boolean strict = stage.value(HasMinCount.DISCLOSURE) == HasMinCount.Disclosure.STRICT;
        InputException.check(
                !strict || stage.has(HasMinCount.MIN_COUNT),
                "disclosure: strict needs min-count, the smallest count that may be shown");
        return new Suppression(stage.find(HasMinCount.MIN_COUNT), strict);
    }

    /** The table's columns, followed by {@code suppressed} if {@code min-count} is given. */
    Shape appendTo(Shape shape) {
        return minCount.isPresent() ? shape.flags("suppressed") : shape;
    }

    boolean hides(double events) {
        return HiddenRows.isSmall(events, minCount.orElse(0.0));
    }

    /** The hidden rows of one {@code by} group, given the events of each. These are not asked for without {@code min-count}. */
    HiddenRows<Key> among(Supplier<SortedMap<Key, Double>> events) {
        return minCount.map(least ->
                        isStrict ? HiddenRows.covered(events.get(), least) : HiddenRows.small(events.get(), least))
                .orElseGet(() -> new HiddenRows<>(Set.of(), true));
    }

    /** Some numbers of a row that has so many events: as they are, or emptied if the row is suppressed. */
    Object[] mask(double events, Object... numbers) {
        return maskIf(hides(events), numbers);
    }

    /** The same for a row that is hidden for any reason. */
    static Object[] maskIf(boolean hidden, Object... numbers) {
        return hidden ? Stream.of(numbers).map(Suppression::emptied).toArray() : numbers;
    }

    /** What fills the same columns with empty cells. */
    private static Object emptied(Object value) {
        if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).map(number -> Double.NaN).toArray();
        }
        if (value instanceof ChiSquare) {
            return new double[] {Double.NaN, Double.NaN, Double.NaN};
        }
        if (value instanceof Estimate) {
            return new Estimate(Double.NaN, ConfLimits.NONE);
        }
        return value instanceof ConfLimits ? ConfLimits.NONE : Double.NaN;
    }

    /** The row's cell under {@code suppressed}, if there is that column. */
    Key flag(double events) {
        return flagIf(hides(events));
    }

    /** The same for a row that is hidden for any reason. */
    Key flagIf(boolean hidden) {
        return minCount.isPresent() ? new Key(hidden) : Key.ALL;
    }
}

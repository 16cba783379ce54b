package dev.riskset.registry;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import java.util.Arrays;
import java.util.Optional;

/** Applies {@code min-count} to the rows of a table. */
record Suppression(Optional<Double> minCount) {
    static Suppression of(Stage<?> stage) {
        return new Suppression(stage.find(HasMinCount.MIN_COUNT));
    }

    /** The table's columns, then {@code suppressed} if anything can be. */
    Shape appendTo(Shape shape) {
        return minCount.isPresent() ? shape.flags("suppressed") : shape;
    }

    boolean hides(double events) {
        return events > 0 && events < minCount.orElse(0.0);
    }

    /** The numbers of a row with so many events, or as many empty cells. */
    double[] mask(double events, double... numbers) {
        return hides(events) ? Arrays.stream(numbers).map(number -> Double.NaN).toArray() : numbers;
    }

    /** The row's cell under {@code suppressed}, if there is that column. */
    Key flag(double events) {
        return minCount.isPresent() ? new Key(hides(events)) : Key.ALL;
    }
}

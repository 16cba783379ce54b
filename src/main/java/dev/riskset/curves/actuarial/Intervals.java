package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import dev.riskset.curves.HasLifeTableIntervals;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.Stage;
import dev.riskset.numeric.Bands;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The intervals [start, end) of a clinical life table: between breaks, or without breaks all of one width. */
@Internal
public record Intervals(@Nullable Bands breaks, double width, TimeTolerance ties) implements Serializable {
    public static Intervals of(Stage<?> stage) {
        InputException.check(
                stage.given(HasLifeTableIntervals.BREAKS, HasLifeTableIntervals.WIDTH)
                                .size()
                        == 1,
                "give either breaks or width, to say where the intervals lie");
        return stage.find(HasLifeTableIntervals.BREAKS)
                .map(starts -> new Intervals(
                        new Bands(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(starts))
                                .distinct()
                                .toArray()),
                        Double.NaN,
                        TimeTolerance.around(starts)))
                .orElseGet(() -> {
                    double width = stage.value(HasLifeTableIntervals.WIDTH);
                    return new Intervals(null, width, TimeTolerance.around(width));
                });
    }

    public int indexOf(double time) {
        double reached = time + ties.tolerance(time);
        double index = breaks == null ? reached / width : breaks.lastAtOrBelow(reached);
        if (index >= Sequences.LIMIT) {
            throw new InputException("width makes over " + Words.count(Sequences.LIMIT, "interval") + " up to time "
                    + Words.number(time) + "; take a larger one");
        }
        return (int) index;
    }

    /** Infinite after the last break. */
    double start(int index) {
        // Rounded, so that the third multiple of 0.1 is 0.3.
        return breaks == null
                ? BigDecimal.valueOf(index * width).round(new MathContext(15)).doubleValue()
                : breaks.at(index);
    }
}

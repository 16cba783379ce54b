package dev.riskset.curves.actuarial;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.numeric.Bands;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The intervals [start, end) of a clinical life table: between breaks, or without breaks all of one width.
 *
 * @param timeTolerance a time within round-off of a start belongs to the interval that starts there
 * @param most a time that needs more intervals than this is refused
 */
@Internal
public record Intervals(@Nullable Bands breaks, double width, TimeTolerance timeTolerance, int most)
        implements Serializable {
    /** From 0 and from each of these increasing starts. The last interval is open. */
    public static Intervals startingAt(double[] starts, int most) {
        Bands breaks = new Bands(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(starts))
                .distinct()
                .toArray());
        return new Intervals(breaks, Double.NaN, TimeTolerance.around(starts), most);
    }

    /** From 0, all of one width. */
    public static Intervals ofWidth(double width, int most) {
        return new Intervals(null, width, TimeTolerance.around(width), most);
    }

    public int indexOf(double time) {
        double reached = time + timeTolerance.tolerance(time);
        double index = breaks == null ? reached / width : breaks.lastAtOrBelow(reached);
        if (index >= most) {
            throw new InputException("width makes over " + Words.count(most, "interval") + " up to time "
                    + Words.number(time) + "; take a larger one");
        }
        return (int) index;
    }

    /** The start of an interval; infinite after the last break. */
    public double start(int index) {
        // Rounded, so that the third multiple of 0.1 is 0.3.
        return breaks == null
                ? BigDecimal.valueOf(index * width).round(new MathContext(15)).doubleValue()
                : breaks.at(index);
    }
}

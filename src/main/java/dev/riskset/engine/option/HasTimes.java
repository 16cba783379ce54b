package dev.riskset.engine.option;

import dev.riskset.Internal;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The option for the times at which a curve is read. */
public interface HasTimes<S> extends Stage<S> {
    Option<double[]> TIMES = Option.of("times", ValueType.NUMBERS, "times at which to report the estimates")
            .mustBe(times -> Arrays.stream(times).allMatch(t -> t >= 0 && Double.isFinite(t)), "0 or more");

    /** The times of a stage and some more, in order and each once. */
    @Internal
    static double[] increasing(Stage<?> stage, double... more) {
        return DoubleStream.concat(stage.find(TIMES).stream().flatMapToDouble(Arrays::stream), Arrays.stream(more))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Sets {@link #TIMES}: times at which to report the estimates. */
    default S setTimes(double... times) {
        return with(TIMES, times);
    }
}

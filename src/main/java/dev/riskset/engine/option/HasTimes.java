package dev.riskset.engine.option;

import java.util.Arrays;

/** The option for the times at which a curve is read. */
public interface HasTimes<S> extends Stage<S> {
    Option<double[]> TIMES = Option.of("times", ValueType.NUMBERS, "times at which to report the estimates")
            .mustBe(times -> Arrays.stream(times).allMatch(t -> t >= 0 && Double.isFinite(t)), "0 or more");

    default S setTimes(double... times) {
        return with(TIMES, times);
    }
}

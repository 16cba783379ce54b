package dev.riskset.engine.option;

import java.util.Arrays;

/** The options that say where a survival curve is to be read. */
public interface HasTimePoints<S> extends HasTimes<S> {
    Option<double[]> QUANTILES = Option.of("quantiles", ValueType.NUMBERS, "shares having had the event")
            .orElse(new double[] {0.25, 0.5, 0.75})
            .mustBe(
                    shares -> Arrays.stream(shares).allMatch(p -> p > 0 && p < 1),
                    "strictly between 0 and 1 (the median is 0.5)");

    /** Sets {@link #QUANTILES}: shares having had the event. The default is 0.25, 0.5, 0.75. */
    default S setQuantiles(double... shares) {
        return with(QUANTILES, shares);
    }
}

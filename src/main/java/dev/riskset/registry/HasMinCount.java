package dev.riskset.registry;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The option that suppresses small counts. */
public interface HasMinCount<S> extends Stage<S> {
    Option<Double> MIN_COUNT = Option.of(
                    "min-count", ValueType.NUMBER, "empty the counts of rows with some events, but fewer than this")
            .mustBe(count -> count >= 0, "0 or more");

    /** Sets {@link #MIN_COUNT}: empty the counts of rows with some events, but fewer than this. */
    default S setMinCount(double count) {
        return with(MIN_COUNT, count);
    }
}

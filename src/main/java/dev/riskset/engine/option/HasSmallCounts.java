package dev.riskset.engine.option;

/** The option that suppresses small counts. */
public interface HasSmallCounts<S> extends Stage<S> {
    Option<Double> MIN_COUNT = Option.of(
                    "min-count", ValueType.NUMBER, "empty the counts that are above 0, but below this")
            .mustBe(count -> count >= 0, "0 or more");

    /** Sets {@link #MIN_COUNT}: empty the counts that are above 0, but below this. */
    default S setMinCount(double count) {
        return with(MIN_COUNT, count);
    }
}

package dev.riskset.engine.option;

/** The option that says what a row's weight means. */
public interface HasWeightType<S> extends Stage<S> {
    /** What a weight means. */
    enum WeightType {
        /** The row stands for so many subjects that were all observed. */
        FREQUENCY,
        /** The row is one subject, who stands for others that were not observed. */
        SAMPLING
    }

    Option<WeightType> WEIGHT_TYPE = Option.of(
            "weight-type",
            ValueType.choice(WeightType.class),
            "sampling gives robust errors and tests; default frequency, but sampling with cluster and fractional weights");

    /**
     * Sets {@link #WEIGHT_TYPE}: sampling gives robust errors and tests; default frequency, but sampling with cluster
     * and fractional weights. One of frequency, sampling.
     */
    default S setWeightType(String type) {
        return withText(WEIGHT_TYPE, type);
    }

    /**
     * Sets {@link #WEIGHT_TYPE}: sampling gives robust errors and tests; default frequency, but sampling with cluster
     * and fractional weights.
     */
    default S setWeightType(WeightType type) {
        return with(WEIGHT_TYPE, type);
    }
}

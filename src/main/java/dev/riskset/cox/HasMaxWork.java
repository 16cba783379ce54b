package dev.riskset.cox;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The option that guards against fits whose cost grows with the square of the rows. */
public interface HasMaxWork<S> extends Stage<S> {
    Option<Double> MAX_WORK = Option.of(
                    "max-work",
                    ValueType.NUMBER,
                    "refuse terms in _t, or discrete or exact ties, above so many rows at risk summed over events")
            .orElse(1e10);

    /**
     * Sets {@link #MAX_WORK}: refuse terms in _t, or discrete or exact ties, above so many rows at risk summed over
     * events. The default is 10000000000.
     */
    default S setMaxWork(double work) {
        return with(MAX_WORK, work);
    }
}

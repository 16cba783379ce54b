package dev.riskset.registry;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The option for age bands. */
public interface HasAgeBreaks<S> extends Stage<S> {
    Option<double[]> AGE_BREAKS = Option.of(
                    "age-breaks",
                    ValueType.NUMBERS,
                    "starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open")
            .mustBe(ages -> Sequences.increase(ages) && ages[0] >= 0, "increasing from 0 or more");

    /** Sets {@link #AGE_BREAKS}: starts of the age bands, such as 0, 1, 5 to 85 by 5; the last is open. */
    default S setAgeBreaks(double... ages) {
        return with(AGE_BREAKS, ages);
    }

    /** Takes ranges, as in {@code "0, 1, 5 to 85 by 5"}. */
    default S setAgeBreaks(String ages) {
        return withText(AGE_BREAKS, ages);
    }
}

package dev.riskset.registry;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The options that smooth a life table toward a standard schedule. */
public interface HasSmoothing<S> extends Stage<S> {
    /** The methods. */
    enum Smoothing {
        TOPALS
    }

    Option<Smoothing> SMOOTHING = Option.of(
            "smoothing", ValueType.choice(Smoothing.class), "fit the rates of small areas to a standard schedule");

    /** Sets {@link #SMOOTHING}: fit the rates of small areas to a standard schedule. One of topals. */
    default S setSmoothing(String method) {
        return withText(SMOOTHING, method);
    }

    /** Sets {@link #SMOOTHING}: fit the rates of small areas to a standard schedule. */
    default S setSmoothing(Smoothing method) {
        return with(SMOOTHING, method);
    }
}

package dev.riskset.registry;

import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;

/** The options that describe counts of events in person-time. */
public interface HasEventCounts<S> extends HasRows<S> {
    Option<String> EVENTS = Option.column("events", "a count of events, or a condition");
    Option<String> EXPOSURE = Option.column("exposure", "person-time");
    Option<Double> PER = Option.of("per", ValueType.NUMBER, "report rates per so much person-time")
            .orElse(1.0)
            .mustBe(per -> per > 0 && Double.isFinite(per), "above 0");

    /** Sets {@link #EVENTS}: a count of events, or a condition. */
    default S setEventsCol(String column) {
        return with(EVENTS, column);
    }

    /** Sets {@link #EXPOSURE}: person-time. */
    default S setExposureCol(String column) {
        return with(EXPOSURE, column);
    }

    /** Sets {@link #PER}: report rates per so much person-time. The default is 1. */
    default S setPer(double per) {
        return with(PER, per);
    }
}

package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;

/** The option that makes {@code transform} predict for one time. */
public interface HasHorizon<S> extends Stage<S> {
    Option<Double> HORIZON = Option.of(
                    "horizon",
                    ValueType.NUMBER,
                    "a model's transform also predicts for this time, as a Brier score needs")
            .mustBe(time -> time > 0, "above 0");

    /** The horizon of a stage, if it has one. */
    @Internal
    static double[] asTimes(Stage<?> stage) {
        return stage.find(HORIZON).stream().mapToDouble(time -> time).toArray();
    }

    /** Sets {@link #HORIZON}: a model's transform also predicts for this time, as a Brier score needs. */
    default S setHorizon(double time) {
        return with(HORIZON, time);
    }
}

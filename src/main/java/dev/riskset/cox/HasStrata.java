package dev.riskset.cox;

import dev.riskset.engine.option.Option;
import dev.riskset.regression.HasConfMethod;
import dev.riskset.regression.HasContrasts;
import dev.riskset.regression.HasInference;
import java.util.List;

/** The options of every model with a baseline hazard. */
public interface HasStrata<S> extends HasInference<S>, HasConfMethod<S>, HasContrasts<S> {
    Option<List<String>> STRATA = Option.columns("strata", "a baseline hazard for each combination of these columns");

    /** Sets {@link #STRATA}: a baseline hazard for each combination of these columns. */
    default S setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }
}

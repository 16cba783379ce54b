package dev.riskset.parametric;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.regression.HasInference;
import java.util.List;
import java.util.Map;

/** The options of a parametric regression, whatever its family. */
public interface HasModelOptions<S> extends HasFamilyOptions<S>, HasInference<S> {
    Option<List<String>> STRATA =
            Option.columns("strata", "a scale for each level, in the Weibull, lognormal and log-logistic");
    Option<String> EXPECTED_RATE =
            Option.column("expected-rate", "the population's hazard at exit; the model is then for the excess hazard");
    Option<Map<String, String>> FIXED =
            Option.of("fixed", ValueType.MAP, "parameters whose values are known, such as gamma=3");

    /** Sets {@link #STRATA}: a scale for each level, in the Weibull, lognormal and log-logistic. */
    default S setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

    /** Sets {@link #EXPECTED_RATE}: the population's hazard at exit; the model is then for the excess hazard. */
    default S setExpectedRateCol(String column) {
        return with(EXPECTED_RATE, column);
    }

    /** Adds the known value of one parameter. */
    default S setFixed(String name, double value) {
        return withEntry(FIXED, name, Words.number(value));
    }

    /** Sets {@link #FIXED}: parameters whose values are known, such as gamma=3. */
    default S setFixed(Map<String, Double> parameters) {
        return with(FIXED, ValueType.spelt(parameters));
    }
}

package dev.riskset.regression;

import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import java.util.List;

/** The options with which every regression chooses its covariates, tests them and allows for clusters. */
public interface HasInference<S> extends HasCovariates<S>, HasWeightType<S>, HasPlots<S> {
    /** The ways to choose covariates. */
    enum Search {
        FORWARD,
        BACKWARD,
        STEPWISE,
        AIC,
        BIC
    }

    Option<String> CLUSTER = Option.column("cluster", "sandwich errors over these units");
    Option<Search> SELECTION = Option.of(
            "selection",
            ValueType.choice(Search.class),
            "choose among the covariates step by step, or take the best subset");
    Option<Double> ENTRY_P = level("entry-p", "a covariate enters below this p-value");
    Option<Double> STAY_P = level("stay-p", "a covariate leaves above this p-value");
    Option<List<String>> KEEP = Option.of(
                    "keep", ValueType.LIST, "covariates that selection always keeps, or that a penalty spares")
            .orElse(List.of());
    Option<Long> MAX_STEPS = Option.of("max-steps", ValueType.WHOLE, "stop selection after so many steps")
            .mustBe(steps -> steps >= 0, "0 or more");

    /** Sets {@link #CLUSTER}: sandwich errors over these units. */
    default S setClusterCol(String column) {
        return with(CLUSTER, column);
    }

    /**
     * Sets {@link #SELECTION}: choose among the covariates step by step, or take the best subset. One of forward,
     * backward, stepwise, aic, bic.
     */
    default S setSelection(String search) {
        return withText(SELECTION, search);
    }

    /** Sets {@link #SELECTION}: choose among the covariates step by step, or take the best subset. */
    default S setSelection(Search search) {
        return with(SELECTION, search);
    }

    /** Sets {@link #ENTRY_P}: a covariate enters below this p-value. The default is 0.15. */
    default S setEntryP(double level) {
        return with(ENTRY_P, level);
    }

    /** Sets {@link #STAY_P}: a covariate leaves above this p-value. The default is 0.15. */
    default S setStayP(double level) {
        return with(STAY_P, level);
    }

    /** Sets {@link #KEEP}: covariates that selection always keeps, or that a penalty spares. */
    default S setKeep(String... covariates) {
        return with(KEEP, List.of(covariates));
    }

    /** Sets {@link #MAX_STEPS}: stop selection after so many steps. */
    default S setMaxSteps(long steps) {
        return with(MAX_STEPS, steps);
    }

    private static Option<Double> level(String name, String doc) {
        return Option.of(name, ValueType.NUMBER, doc).orElse(0.15).mustBe(p -> p >= 0 && p <= 1, "from 0 to 1");
    }
}

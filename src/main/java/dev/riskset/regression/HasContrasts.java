package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import java.util.List;

/** The options for linear combinations of the coefficients: hypotheses, and the ratio along a covariate. */
public interface HasContrasts<S> extends HasAlong<S> {
    Option<List<String>> CONTRASTS = Option.of(
            "contrasts", ValueType.LIST, "equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0");

    /** Sets {@link #CONTRASTS}: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0. */
    default S setContrasts(String... equations) {
        return with(CONTRASTS, List.of(equations));
    }
}

package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import java.util.List;

/** The option for linear hypotheses about the coefficients. */
public interface HasContrasts<S> extends Stage<S> {
    Option<List<String>> CONTRASTS = Option.of(
            "contrasts", ValueType.LIST, "equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0");

    /** Sets {@link #CONTRASTS}: equations in bracketed terms to test, such as 2 * [age] - [stage=III] = 0. */
    default S setContrasts(String... equations) {
        return with(CONTRASTS, List.of(equations));
    }
}

package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option that tests each entry of {@code covariates} by a fit without it. */
public interface HasTermTests<S> extends Stage<S> {
    Option<Boolean> TERM_TESTS = Option.flag("term-tests", "test the dropping of each entry of covariates");

    /** Sets {@link #TERM_TESTS}: test the dropping of each entry of covariates. The default is false. */
    default S setTermTests(boolean wanted) {
        return with(TERM_TESTS, wanted);
    }
}

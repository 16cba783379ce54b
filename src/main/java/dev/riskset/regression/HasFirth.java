package dev.riskset.regression;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option of Firth's correction. */
public interface HasFirth<S> extends Stage<S> {
    Option<Boolean> FIRTH = Option.flag("firth", "Firth's correction, which keeps estimates finite with few events");

    /** Sets {@link #FIRTH}: Firth's correction, which keeps estimates finite with few events. The default is false. */
    default S setFirth(boolean wanted) {
        return with(FIRTH, wanted);
    }
}

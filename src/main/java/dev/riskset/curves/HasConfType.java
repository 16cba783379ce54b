package dev.riskset.curves;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option for the scale of a curve's confidence limits. */
public interface HasConfType<S> extends Stage<S> {
    Option<ConfType> CONF_TYPE = Option.choice("conf-type", ConfType.LOG_LOG, "scale of the confidence limits");

    /**
     * Sets {@link #CONF_TYPE}: scale of the confidence limits. One of log-log, log, plain, logit, arcsin. The default
     * is log-log.
     */
    default S setConfType(String scale) {
        return withText(CONF_TYPE, scale);
    }

    /** Sets {@link #CONF_TYPE}: scale of the confidence limits. The default is log-log. */
    default S setConfType(ConfType scale) {
        return with(CONF_TYPE, scale);
    }
}

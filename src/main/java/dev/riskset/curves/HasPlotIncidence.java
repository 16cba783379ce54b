package dev.riskset.curves;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** The option that turns a plot of survival into one of cumulative incidence. */
public interface HasPlotIncidence<S> extends Stage<S> {
    Option<Boolean> PLOT_INCIDENCE =
            Option.flag("plot-incidence", "draw the cumulative incidence, 1 - survival, in place of survival");

    /**
     * Sets {@link #PLOT_INCIDENCE}: draw the cumulative incidence, 1 - survival, in place of survival. The default is
     * false.
     */
    default S setPlotIncidence(boolean incidence) {
        return with(PLOT_INCIDENCE, incidence);
    }
}

package dev.riskset.regression.fit;

import dev.riskset.Internal;

/** What the residuals of survival models share. */
@Internal
public final class Residuals {
    private Residuals() {}

    /** The deviance residual of a row with this event indicator and cumulative hazard. */
    public static double deviance(double event, double coxSnell) {
        double martingale = event - coxSnell;
        return Math.signum(martingale)
                * Math.sqrt(Math.max(0, -2 * (martingale + (event == 0 ? 0 : Math.log(coxSnell)))));
    }
}

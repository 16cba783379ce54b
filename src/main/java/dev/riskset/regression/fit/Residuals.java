package dev.riskset.regression.fit;

import dev.riskset.Internal;

/** What the residuals of survival models share. */
@Internal
public final class Residuals {
    private Residuals() {}

    /**
     * The deviance residual sign(m)·√(−2(m + δ·log H)) of a row with the event indicator δ and the cumulative hazard H,
     * where m = δ − H is its martingale residual: Lee &amp; Wang (12.4.3).
     */
    public static double deviance(double event, double coxSnell) {
        double martingale = event - coxSnell;
        return Math.signum(martingale)
                * Math.sqrt(Math.max(0, -2 * (martingale + (event == 0 ? 0 : Math.log(coxSnell)))));
    }
}

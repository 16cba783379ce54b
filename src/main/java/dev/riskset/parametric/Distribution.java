package dev.riskset.parametric;

/** The families that {@link Parametric} fits. */
public enum Distribution {
    EXPONENTIAL(ErrorLaw.EXTREME_VALUE),
    WEIBULL(ErrorLaw.EXTREME_VALUE),
    LOGNORMAL(ErrorLaw.NORMAL),
    LOGLOGISTIC(ErrorLaw.LOGISTIC);

    final ErrorLaw law;

    Distribution(ErrorLaw law) {
        this.law = law;
    }

    boolean hasScale() {
        return this != EXPONENTIAL;
    }
}

package dev.riskset.cox;

/** The functions of time with which the proportional-hazards test lets coefficients vary. */
public enum TimeTransform {
    /** One less the Kaplan-Meier estimate just before. */
    KM,
    /** The midrank among all exit times. */
    RANK,
    IDENTITY,
    LOG
}

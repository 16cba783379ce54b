package dev.riskset.parametric.family;

/** How a cured share π joins the survival S₀ of a distribution. Either way, survival S levels off at π. */
public enum Cure {
    /** S = π + (1 − π)S₀, where S₀ is the survival of the uncured: Berkson and Gage (1952). */
    MIXTURE,

    /** S = π^(1 − S₀), so that the cumulative hazard rises to −log π. */
    NON_MIXTURE
}

package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import java.util.stream.Stream;

/** The rules for ax: how long those who die in an age interval live in it, on average. */
@Internal
public enum AxRule {
    /** Half the interval, as in Lee &amp; Wang (4.2.3). */
    MIDPOINT,
    /** What a constant hazard implies. */
    CONSTANT,
    /**
     * Andreev and Kingkade (2015) for the first year of life, {@link #child} for ages 1 to 4, and otherwise the
     * midpoint.
     */
    ANDREEV_KINGKADE,
    /**
     * Coale and Demeny's rules for ages 0 and 1 to 4, in the form of Preston, Heuveline and Guillot (2001); otherwise
     * the midpoint.
     */
    COALE_DEMENY,
    /** From the records' exact ages at death. */
    OBSERVED,
    /** From a column. */
    GIVEN;

    /** The rule of this name; any other text is a column. */
    public static AxRule of(String text) {
        return Stream.of(values())
                .filter(rule -> rule != GIVEN && Words.label(rule).equals(text))
                .findFirst()
                .orElse(GIVEN);
    }

    public boolean isForInfants() {
        return this == ANDREEV_KINGKADE || this == COALE_DEMENY;
    }

    /** Under a constant hazard m, in an interval of width n: a = 1/m − n/(exp(nm) − 1). */
    static double constant(double n, double m) {
        double x = n * m;
        // For small x the closed form loses its digits, so a series takes its place.
        return n * (x < 1e-2 ? 0.5 - x / 12 + x * x * x / 720 : 1 / x - 1 / Math.expm1(x));
    }

    /** One straight piece of a rule for young children: a = intercept + slope·m₀. */
    record Line(double intercept, double slope) {
        double at(double m0) {
            return intercept + slope * m0;
        }
    }

    /** For the first year of life: the piece of a sex's rule that holds at its death rate m₀. */
    Line infant(double m0, boolean boys) {
        if (this == COALE_DEMENY) {
            if (boys) {
                return m0 < 0.107 ? new Line(0.045, 2.684) : new Line(0.33, 0);
            }
            return m0 < 0.107 ? new Line(0.053, 2.8) : new Line(0.35, 0);
        }
        if (boys) {
            return m0 < 0.023
                    ? new Line(0.14929, -1.99545)
                    : m0 < 0.08307 ? new Line(0.02832, 3.26021) : new Line(0.29915, 0);
        }
        return m0 < 0.01724
                ? new Line(0.14903, -2.05527)
                : m0 < 0.06891 ? new Line(0.04667, 3.88089) : new Line(0.31411, 0);
    }

    /** Coale and Demeny's rule for ages 1 to 4, also from the death rate m₀ of the first year. */
    static Line child(double m0, boolean boys) {
        if (boys) {
            return m0 < 0.107 ? new Line(1.651, -2.816) : new Line(1.352, 0);
        }
        return m0 < 0.107 ? new Line(1.522, -1.518) : new Line(1.361, 0);
    }
}

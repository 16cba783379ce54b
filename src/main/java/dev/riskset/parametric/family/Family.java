package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.numeric.Jet;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A family of survival times, given by its hazard h and cumulative hazard H. Survival is S = exp(−H).
 *
 * <p>A family is described in two ways. Its <em>coefficients</em> c are what is fitted: c[0] is the linear predictor η,
 * and the rest are the {@link #extras()}, such as log σ. Its <em>parameters</em> are the textbook's, such as λ and γ.
 * Formulas take the coefficients as {@link Jet}s, which carry their derivatives along.
 */
@Internal
public interface Family extends Serializable {
    /** A parameter as the textbook names it. */
    record Parameter(String name, boolean positive) {
        static List<Parameter> positive(String... names) {
            return Stream.of(names).map(name -> new Parameter(name, true)).toList();
        }
    }

    /** What exp(b) is for a covariate's coefficient b: a ratio of times, a ratio of hazards, or neither. */
    enum Ratio {
        TIME,
        HAZARD,
        NONE
    }

    /** The names of the coefficients after η. */
    List<String> extras();

    Ratio ratio();

    /** The cumulative hazard at a time above 0. */
    Jet cumulativeHazard(double t, Jet[] c);

    /** The log hazard at a time above 0, and at 0 if {@link #allowsEventAtZero()}. */
    Jet logHazard(double t, Jet[] c);

    /**
     * Coefficients from which a fit can start: those of an exponential with this mean, or of something near it.
     */
    double[] start(double mean);

    /** h = exp(log h). A family whose formula for h can reach 0 or less overrides this. */
    default Jet hazard(double t, Jet[] c) {
        return logHazard(t, c).exp();
    }

    /** log f = log h − H. */
    default Jet logDensity(double t, Jet[] c) {
        return t > 0 ? logHazard(t, c).minus(cumulativeHazard(t, c)) : logHazard(t, c);
    }

    /** The textbook's parameters, if it has any. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** The values of the parameters at these coefficients. */
    default Jet[] parameters(Jet[] c) {
        return new Jet[0];
    }

    /** The inverse of {@link #parameters(Jet[])}. A coefficient that depends on a NaN is NaN. */
    default Jet[] coefficients(Jet[] parameters) {
        throw new InputException("this distribution has no parameters to give");
    }

    /** The coefficients as tables show them, where those used in fitting differ. */
    default Jet[] reported(Jet[] c) {
        return c;
    }

    /**
     * Whether η has an intercept. If not, the extras set the level of the hazard, and η holds only the covariates.
     */
    default boolean hasIntercept() {
        return true;
    }

    /**
     * For each coefficient, a change that alters the model markedly. The fit measures its steps in these units.
     *
     * @param time the mean exit time in the data
     * @param mean their time at risk per event
     */
    default double[] units(double[] c, double time, double mean) {
        return DoubleStream.generate(() -> 1).limit(c.length).toArray();
    }

    default boolean allowsEventAtZero() {
        return ratio() != Ratio.TIME;
    }

    /** The place in c of a coefficient that must not fall below 0, but may be 0 at the maximum. */
    default OptionalInt bounded() {
        return OptionalInt.empty();
    }

    /**
     * The largest simpler family within this one, as the values at which it holds the coefficients; NaN for the free
     * ones.
     */
    default Optional<double[]> simpler() {
        return Optional.empty();
    }

    /** The times at which the hazard jumps. */
    default double[] breaks() {
        return new double[0];
    }

    /**
     * If H falls anywhere, as a spline's can: increasing times between which it only rises or only falls. Otherwise
     * none.
     */
    default double[] turns(double[] c) {
        return new double[0];
    }

    /** The residual (log t − η)/σ of Lee &amp; Wang (11.9.4); NaN for a family that is not built on it. */
    default double standardized(double t, double[] c) {
        return Double.NaN;
    }

    /** Where the density is highest; NaN if the family has no formula for it. */
    default double mode(double[] c) {
        return Double.NaN;
    }

    /**
     * Where the hazard turns from rising to falling; NaN if it does not, or the family has no formula for it.
     */
    default double hazardPeak(double[] c) {
        return Double.NaN;
    }
}

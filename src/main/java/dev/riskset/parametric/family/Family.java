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
 * A family of survival times. Its formulas take coefficients c as {@link Jet}s, so that their derivatives follow: c[0] is the
 * linear predictor η, and the rest are the {@link #extras()}.
 */
@Internal
public interface Family extends Serializable {
    /** A parameter as the textbook names it. */
    record Parameter(String name, boolean positive) {
        static List<Parameter> positive(String... names) {
            return Stream.of(names).map(name -> new Parameter(name, true)).toList();
        }
    }

    /** What the exponential of a covariate's coefficient is. */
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

    /** The coefficients of an exponential with this mean, or of something like it. */
    double[] start(double mean);

    /** The hazard, which a family that does not keep it positive must give itself. */
    default Jet hazard(double t, Jet[] c) {
        return logHazard(t, c).exp();
    }

    default Jet logDensity(double t, Jet[] c) {
        return t > 0 ? logHazard(t, c).minus(cumulativeHazard(t, c)) : logHazard(t, c);
    }

    /** The textbook's parameters, if it has any. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** Their values. */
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

    /** If not, the extras set the level, and η holds only the covariates. */
    default boolean hasIntercept() {
        return true;
    }

    /** A marked change of each coefficient, for data whose exits average {@code time} and that have an event per {@code mean}. */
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

    /** The coefficients that make it the largest simpler family which it holds, with NaN for those that stay free. */
    default Optional<double[]> simpler() {
        return Optional.empty();
    }

    /** The times at which the hazard jumps. */
    default double[] breaks() {
        return new double[0];
    }

    /** (log t − η)/σ, if the family is built on it. */
    default double standardized(double t, double[] c) {
        return Double.NaN;
    }

    /** Where the density is highest, if a formula says. */
    default double mode(double[] c) {
        return Double.NaN;
    }

    /** Where the hazard turns from rising to falling, if a formula says. */
    default double hazardPeak(double[] c) {
        return Double.NaN;
    }
}

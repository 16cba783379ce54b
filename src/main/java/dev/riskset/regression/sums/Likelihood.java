package dev.riskset.regression.sums;

import dev.riskset.Internal;
import dev.riskset.numeric.Jet;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model in which each row depends on the coefficients only through its linear predictor η. It gives the derivatives
 * of a row's log-likelihood in η and in its few further parameters, such as a Weibull's scale. {@link LikelihoodPass}
 * turns them into those in the coefficients.
 *
 * <p>An array called a baseline holds the parameters of the model without covariates: η for a row whose centred terms
 * are all 0, then the further parameters.
 */
@Internal
public interface Likelihood extends Serializable {
    /** A simpler model with the same terms, and how its baseline becomes one of this model that fits as well. */
    record Nested(Likelihood likelihood, UnaryOperator<double[]> embedding) {}

    /** Where to start, which matters if there are several maxima. */
    enum Start {
        /** From the model without covariates, and from a nested one only if that finds no regular maximum. */
        OWN,
        /** From the best nested model, if there is one. */
        NESTED,
        /** From both. */
        BOTH
    }

    /** The further parameters. */
    List<Coefficient> extras();

    /** A design's coefficients, then the further parameters. */
    default List<Coefficient> coefficients(Design design) {
        return Stream.concat(design.coefficients(showsIntercept()).stream(), extras().stream())
                .toList();
    }

    /** Fills in a tile's derivatives, for one copy of each row. They start at 0. */
    void evaluate(Tile tile, double[] extras);

    /** A rough baseline to start from. */
    double[] guess();

    /**
     * For each element of a baseline, a change that would alter the model markedly. The search measures its steps in
     * these units.
     */
    default double[] units(double[] baseline) {
        return DoubleStream.generate(() -> 1).limit(baseline.length).toArray();
    }

    /** The baseline's known elements, with NaN for those to be estimated. */
    default double[] fixed() {
        return IntStream.rangeClosed(0, extras().size())
                .mapToDouble(j -> j == 0 && !showsIntercept() ? 0 : Double.NaN)
                .toArray();
    }

    /** If not, the intercept is fixed at 0 and left out of the tables. */
    default boolean showsIntercept() {
        return true;
    }

    /** Whether some free parameter can take up a constant added to η. If not, terms are not centred, and a constant one is not aliased. */
    default boolean absorbsConstants() {
        return Double.isNaN(fixed()[0]);
    }

    /** The baseline as tables show it, from one whose η is that of a row with all terms 0. */
    default Jet[] reported(Jet[] baseline) {
        return baseline;
    }

    /** The place in the baseline of a parameter that must not fall below 0, but may be 0 at the maximum. */
    default OptionalInt bounded() {
        return OptionalInt.empty();
    }

    /**
     * The special cases of this model, such as the Weibull of a generalized gamma. Its fit is never worse than theirs,
     * since it starts from the best of them if need be.
     */
    default List<Nested> nested() {
        return List.of();
    }

    /** Whether it is known that no second maximum can exist, so that any start which leads to one will do. */
    default boolean hasOneMaximum() {
        return false;
    }

    /** Where the search starts. */
    default Start start() {
        return Start.OWN;
    }

    /** If η must not fall below 0, but may be 0 at the maximum: this likelihood with so much of log η added to each row. */
    default Optional<Likelihood> withBarrier(double weight) {
        return Optional.empty();
    }

    /** By place in the baseline, why the data say nothing of an element. Its {@link #fixed} value is a mere stand-in. */
    default Map<Integer, String> unknowable() {
        return Map.of();
    }
}

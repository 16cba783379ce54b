package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.parametric.family.RoystonParmar;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The splines in log time of a Royston-Parmar model with time-varying effects (Lambert and Royston 2009):
 * log H(t) = η + Σ cⱼ·vⱼ(log t) + Σ γₖₗ·xₖ·uₖₗ(log t), where vⱼ are the baseline's columns, and uₖₗ those of the term xₖ.
 *
 * <p>All these splines have the same boundaries, and a column depends only on those and on its own knot. So each row's
 * log H is an ordinary {@link RoystonParmar} spline with all the knots, whose coefficients are linear in the row's terms.
 *
 * @param baseline the baseline's knots, as times
 */
@Internal
public record VaryingSpline(double[] baseline, List<Knots> varying) implements Serializable {
    /** The knots of one covariate, as times. Its components are part of the saved format. */
    public record Knots(String covariate, double[] times) implements Serializable {}

    /**
     * The spline with all the knots. Log time is not centred in it, since that would move a share of each product into its
     * term's own coefficient, and an aliased term has none.
     */
    public RoystonParmar family() {
        return new RoystonParmar(Arrays.stream(allKnots()).map(Math::log).toArray(), 0);
    }

    /** For each column of a spline with these knots, the place of its coefficient among the family's. */
    int[] columns(double[] knots) {
        double[] all = allKnots();
        return IntStream.range(0, knots.length - 1)
                .map(j -> 1 + Arrays.binarySearch(all, knots[j]))
                .toArray();
    }

    private double[] allKnots() {
        return Stream.concat(Stream.of(baseline), varying.stream().map(Knots::times))
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
    }
}

package dev.riskset.registry.forecast;

import dev.riskset.Internal;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** A fitted model with the future of its index. */
@Internal
public record Projection(Surface counts, LeeCarter model, boolean converged, RandomWalk walk) implements Serializable {
    /** Needs three or more evenly spaced periods, and deaths at every age and in every period. */
    public static Projection of(Surface counts) {
        LeeCarterFit.Outcome fit = LeeCarterFit.of(counts);
        return new Projection(
                counts, fit.model(), fit.converged(), RandomWalk.of(fit.model().k()));
    }

    /** The place of the last period that was fitted. */
    public int last() {
        return counts.periods().length - 1;
    }

    /**
     * The rate at the xth age, h periods after the last. Its limits are its values at those of k, so they leave out the errors of a
     * and b.
     *
     * @param fromObserved whether to scale it by observed / fitted rate of the last period, if that cell has deaths and exposure
     */
    public Estimate rate(int h, int x, boolean fromObserved, Wald wald) {
        double observed = counts.rate(last(), x);
        double scale = fromObserved && observed > 0 ? observed / model.rate(last(), x) : 1;
        DoubleUnaryOperator rate = index -> scale * Math.exp(model.logRate(x, index));
        Estimate k = walk.after(h, wald);
        return new Estimate(
                rate.applyAsDouble(k.value()),
                model.b()[x] < 0 ? k.limits().mapDecreasing(rate) : k.limits().map(rate));
    }
}

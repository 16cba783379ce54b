package dev.riskset.parametric.fit;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.numeric.Jet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cox-Snell residuals r, which are a censored sample of the unit exponential if the model fits, and those made from
 * them.
 */
@Internal
public final class CoxSnell {
    private CoxSnell() {}

    /**
     * r = H(time) − H(entry) for each row, at its coefficients c: Lee &amp; Wang (8.4.1) and (11.9.5), which have no
     * entry.
     */
    public static double[] of(GroupModel model, Block rows, List<Jet[]> c) {
        SurvivalLikelihood likelihood = model.likelihood();
        double[] time = rows.numbers(likelihood.followUp().time());
        double[] entry = rows.numbersOr(likelihood.followUp().entry(), 0);
        return IntStream.range(0, rows.size())
                .mapToDouble(i -> likelihood.cumulativeHazard(time[i], c.get(i)).value()
                        - likelihood.cumulativeHazard(entry[i], c.get(i)).value())
                .toArray();
    }

    /**
     * r, plus the unit exponential's mean 1 if the row is censored: Lee &amp; Wang (8.4.3), after Crowley and Hu
     * (1977).
     */
    public static double plusMean(double event, double residual) {
        return residual + 1 - event;
    }

    /** r, plus the unit exponential's median log 2 if the row is censored: Lee &amp; Wang (8.4.4). */
    public static double plusMedian(double event, double residual) {
        return residual + Math.log(2) * (1 - event);
    }

    /** δ − r, where δ is 1 for an event and 0 for a censoring. */
    public static double martingale(double event, double residual) {
        return event - residual;
    }
}

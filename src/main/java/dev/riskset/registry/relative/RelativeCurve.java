package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.RelativeSurvival;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One group's survival at the end of each interval, crude or standardised for age.
 *
 * @param counts as observed, whatever weights made the steps
 */
@Internal
public record RelativeCurve(RelativeSums counts, List<RelativeStep> steps) {
    /**
     * The running products of the intervals' factors. The variances of their logarithms add up.
     *
     * @param given the index of the break at which the steps start. Above 0 they are conditional on being alive then
     */
    public static RelativeCurve of(RelativeSurvival.Method method, Bands breaks, RelativeSums sums, int given) {
        List<RelativeStep> steps = new ArrayList<>();
        RelativeStep last = RelativeStep.START;
        CrudeProbability disease = CrudeProbability.START;
        CrudeProbability others = CrudeProbability.START;
        double logVariance = 0;
        for (int k = given; k < sums.intervals(); k++) {
            RelativeInterval interval = new RelativeInterval(method, sums, k, breaks.at(k + 1) - breaks.at(k));
            if (interval.exposure() > 0 && !Double.isNaN(last.observed())) {
                logVariance += interval.logVariance();
                disease = disease.next(last.observed(), interval, interval.fromDisease());
                others = others.next(last.observed(), interval, interval.fromOthers());
                last = last.next(interval.factors(), logVariance, disease.estimate(), others.estimate());
            } else {
                last = RelativeStep.NONE;
            }
            steps.add(last);
        }
        return new RelativeCurve(sums, steps);
    }

    /** Survival to the break with this index. At the origin it is certain, and has the columns that later steps have. */
    public RelativeStep atBreak(int index) {
        if (index > 0) {
            return steps.get(index - 1);
        }
        double expected = Double.isNaN(steps.get(0).expected()) ? Double.NaN : 1;
        return new RelativeStep(
                RelativeStep.Factors.NONE, 1, expected, 1, 0, RelativeStep.Crude.ZERO, RelativeStep.Crude.ZERO);
    }

    /** The traditional standardisation: at each time, the age groups' {@link RelativeStep#mean} under their shares. */
    public static RelativeCurve weightedMean(List<RelativeCurve> ageGroups, double[] shares) {
        int intervals = ageGroups.get(0).steps.size();
        List<RelativeStep> steps = IntStream.range(0, intervals)
                .mapToObj(k -> RelativeStep.mean(
                        ageGroups.stream().map(group -> group.steps.get(k)).toList(), shares))
                .toList();
        return new RelativeCurve(
                RelativeSums.pooled(
                        ageGroups.stream().map(RelativeCurve::counts).toList()),
                steps);
    }

    /**
     * The standardisation of Brenner, Arndt, Gefeller and Hakulinen (2004): one curve, in which each patient has the
     * weight w·N/n. The patient's age group has the share w of the standard, and n of the N patients.
     */
    public static RelativeCurve brenner(
            RelativeSurvival.Method method, Bands breaks, List<RelativeSums> ageGroups, double[] shares, int given) {
        RelativeSums counts = RelativeSums.pooled(ageGroups);
        RelativeSums weighted = new RelativeSums(counts.intervals());
        for (int g = 0; g < shares.length; g++) {
            RelativeSums group = ageGroups.get(g);
            if (group.patients() > 0) {
                weighted.add(shares[g] * counts.patients() / group.patients(), group);
            }
        }
        return new RelativeCurve(counts, of(method, breaks, weighted, given).steps);
    }
}

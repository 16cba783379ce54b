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
    /** The running products of the intervals' factors. The variances of their logarithms add up. */
    public static RelativeCurve of(RelativeSurvival.Method method, Bands breaks, RelativeSums sums) {
        List<RelativeStep> steps = new ArrayList<>();
        RelativeStep last = RelativeStep.START;
        double logVariance = 0;
        for (int k = 0; k < breaks.size() - 1; k++) {
            RelativeInterval interval = new RelativeInterval(method, sums, k, breaks.at(k + 1) - breaks.at(k));
            logVariance += interval.logVariance();
            last = last.next(interval, logVariance);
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
        return new RelativeStep(RelativeStep.Factors.NONE, 1, expected, 1, 0, 0, 0);
    }

    /** The traditional standardisation: at each time, the age groups' {@link RelativeStep#mean} under their shares. */
    public static RelativeCurve weightedMean(List<RelativeCurve> ageGroups, double[] shares) {
        int intervals = ageGroups.get(0).steps.size();
        List<RelativeStep> steps = IntStream.range(0, intervals)
                .mapToObj(k -> RelativeStep.mean(
                        ageGroups.stream().map(group -> group.steps.get(k)).toList(), shares))
                .toList();
        return new RelativeCurve(pooled(ageGroups, intervals), steps);
    }

    /**
     * The standardisation of Brenner, Arndt, Gefeller and Hakulinen (2004): one curve, in which each patient has the
     * weight w·N/n. The patient's age group has the share w of the standard, and n of the N patients.
     */
    public static RelativeCurve brenner(
            RelativeSurvival.Method method, Bands breaks, List<RelativeCurve> ageGroups, double[] shares) {
        int intervals = breaks.size() - 1;
        RelativeSums counts = pooled(ageGroups, intervals);
        RelativeSums weighted = new RelativeSums(intervals);
        for (int g = 0; g < shares.length; g++) {
            RelativeSums group = ageGroups.get(g).counts;
            if (group.patients() > 0) {
                weighted.add(shares[g] * counts.patients() / group.patients(), group);
            }
        }
        return new RelativeCurve(counts, of(method, breaks, weighted).steps);
    }

    private static RelativeSums pooled(List<RelativeCurve> ageGroups, int intervals) {
        RelativeSums counts = new RelativeSums(intervals);
        ageGroups.forEach(group -> counts.merge(group.counts));
        return counts;
    }
}

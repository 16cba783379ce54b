package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Alternative;
import dev.riskset.numeric.Wald;
import dev.riskset.parametric.fit.FollowUpTotals;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.FDistribution;

/** The tests for two samples that particular families allow (Lee &amp; Wang, 10.2 to 10.4). */
@Internal
public record TwoSampleTests(
        JointFit fit, List<FollowUpTotals> samples, double nullRatio, Alternative side, double level) {
    /** F for equal rates, where λᵖT is gamma with a known shape in each sample. */
    public void addF(double power, double[] shapes, Table.Rows rows) {
        double ratio = fit.estimate(0, 0) / fit.estimate(1, 0);
        double statistic = Math.pow(nullRatio / ratio, power);
        FDistribution f = FDistribution.of(2 * shapes[0], 2 * shapes[1]);
        rows.add(
                "f",
                "lambda",
                statistic,
                2 * shapes[0],
                2 * shapes[1],
                side.f(statistic, 2 * shapes[0], 2 * shapes[1]),
                ratio,
                DoubleStream.of(1 - level, 1 + level)
                        .map(twice -> ratio * Math.pow(f.inverseCumulativeProbability(twice / 2), 1 / power))
                        .toArray());
    }

    /** Thoman and Bain's statistics, with large-sample p-values in place of their tables. */
    public void addThomanBain(Table.Rows rows) {
        for (int j = 1; j >= 0; j--) {
            double ratio = fit.estimate(0, j) / fit.estimate(1, j);
            double logError = Math.hypot(fit.error(0, j) / fit.estimate(0, j), fit.error(1, j) / fit.estimate(1, j));
            double z = Math.log(ratio / nullRatio) / logError;
            rows.add(
                    "thoman-bain",
                    fit.family().parameters().get(j).name(),
                    j == 1 ? ratio : -(fit.estimate(0, 1) + fit.estimate(1, 1)) / 2 * Math.log(ratio),
                    null,
                    null,
                    side.normal(j == 1 ? z : -z),
                    Wald.at(level).ratio(ratio, logError));
        }
    }

    /** The pooled t test of log times. */
    public void addT(Table.Rows rows) {
        double[] n = samples.stream().mapToDouble(FollowUpTotals::size).toArray();
        double df = n[0] + n[1] - 2;
        double variance = (n[0] * Math.pow(fit.estimate(0, 1), 2) + n[1] * Math.pow(fit.estimate(1, 1), 2)) / df;
        double t = (fit.estimate(0, 0) - fit.estimate(1, 0)) / Math.sqrt(variance * (1 / n[0] + 1 / n[1]));
        rows.add("t", "mu", t, df, null, side.t(t, df), null, null, null);
    }
}

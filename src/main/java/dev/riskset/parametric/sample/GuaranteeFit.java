package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.OrderStatistics;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Lifetime;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.regression.fit.Attempt;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The two-parameter exponential, S(t) = exp(−λ(t − G)) from the guarantee time G on: Lee &amp; Wang (7.2.26) and
 * §7.2.2. The likelihood is highest at its edge, where G is the first event time, so the delta method does not apply.
 *
 * @param events r
 * @param guarantee t₁, the first event time
 * @param atRisk n, the number at risk at t₁
 * @param lived T, the total time lived beyond t₁
 */
@Internal
public record GuaranteeFit(double size, double events, double guarantee, double atRisk, double lived)
        implements Serializable {
    /** λ and G. */
    public static final int PARAMETERS = 2;

    /** Finds the first event time, then sums T and n in a pass each. */
    public static Attempt<GuaranteeFit> of(FollowUpTotals totals, FollowUp followUp, Passes passes) {
        if (totals.events() == 0) {
            return Attempt.failed(Attempt.NO_EVENTS);
        }
        double first = OrderStatistics.of(
                passes,
                rows -> new double[][] {rows.numbers(followUp.time()), followUp.events(rows)},
                events -> new double[1])[0];
        TimeTolerance tolerance = new TimeTolerance(first);
        double lived = passes.sum(
                followUp.time(), followUp.weight(), time -> tolerance.before(first, time) ? time - first : 0);
        if (lived == 0) {
            return Attempt.failed("nobody is followed beyond the first event, so the rate is infinite");
        }
        double atRisk =
                passes.sum(followUp.time(), followUp.weight(), time -> tolerance.before(time, first) ? 0.0 : 1.0);
        return Attempt.of(new GuaranteeFit(totals.size(), totals.events(), first, atRisk, lived));
    }

    /** λ̂ = r/T, which without censoring is Lee &amp; Wang (7.2.27). */
    public double rate() {
        return events / lived;
    }

    /** t₁ + T/r. */
    public double mean() {
        return guarantee + lived / events;
    }

    public Lifetime lifetime() {
        return Lifetime.of(Distribution.EXPONENTIAL, Map.of("lambda", rate(), "guarantee", guarantee));
    }

    /** l = r(log λ̂ − 1). */
    public double logLikelihood() {
        return events * (Math.log(rate()) - 1);
    }

    /** −2l plus a penalty for each parameter: 2 for AIC, the log of the size for BIC. */
    public double criterion(double penalty) {
        return PARAMETERS * penalty - 2 * logLikelihood();
    }

    /** 2λT is χ² on 2(r − 1) degrees of freedom: the reciprocal of Lee &amp; Wang (7.2.33). */
    public ConfLimits rateLimits(double level) {
        return SampleLimits.rate(events - 1, lived, level);
    }

    /**
     * From t₁ − gT/n, but not below 0, to t₁, with g = (1 − level)^(−1/(r − 1)) − 1: Lee &amp; Wang (7.2.38) and
     * (7.2.39).
     */
    public ConfLimits guaranteeLimits(double level) {
        if (events <= 1) {
            return ConfLimits.NONE;
        }
        double g = Math.expm1(-Math.log(1 - level) / (events - 1));
        return new ConfLimits(Math.max(0, guarantee - lived / atRisk * g), guarantee);
    }

    /**
     * λ = (r − 1)/T with error λ/√(r − 1): Lee &amp; Wang (7.2.44) and (7.2.45). With that λ, G = max(t₁ − 1/(nλ), 0)
     * with error √(r/(r − 1))/(nλ): (7.2.40) and (7.2.41).
     */
    public List<PointEstimate> unbiased() {
        double rate = events > 1 ? (events - 1) / lived : Double.NaN;
        return List.of(
                new PointEstimate("unbiased", "lambda", rate, rate / Math.sqrt(events - 1)),
                new PointEstimate(
                        "unbiased",
                        "guarantee",
                        Math.max(0, guarantee - 1 / (atRisk * rate)),
                        Math.sqrt(events / (events - 1)) / (atRisk * rate)));
    }
}

package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.RelativeSurvival;
import dev.riskset.registry.lexis.LifeLine;
import dev.riskset.registry.lexis.RateCursor;
import dev.riskset.registry.lexis.Records;

/**
 * Follows each patient through the intervals of follow-up, and adds to {@link RelativeSums}.
 *
 * <p>A patient's expected survival is S*(t) = exp(−∫λ), from the origin to t, where λ is the population's death rate at
 * the patient's age and calendar time. Pohar Perme, Stare and Estève (2012) weight the patient at time t by
 *
 * <pre>
 * W(t) = 1/S*(t) = exp(∫λ)
 * </pre>
 *
 * <p>so that each stands in for the like patients whom other causes have removed by then. The integral starts at the
 * origin even if entry is delayed. A death adds W and W², and time at risk adds ∫W and ∫λW. {@link RelativeInterval}
 * turns these sums into net survival.
 *
 * <p>The walk carries u, which is W for Pohar Perme and S* for the other methods. Over h years in which λ is constant,
 * u is multiplied by exp(x), with x = λh for W and −λh for S*, and ∫u = u·h·(exp(x) − 1)/x. So the integrals are exact,
 * whereas R's {@code relsurv::rs.surv} takes daily steps.
 */
@Internal
public final class RelativeWalk {
    /** Years by the calendar are up to this much shorter than 365.25 days. */
    private static final double DAY = 1 / 365.0 + Bands.ON_BREAK;

    private final RelativeSurvival.Method method;
    private final Bands breaks;
    private final double end;
    private final LifeLine life;
    private final double year;
    private final double tolerance;
    /** +1 if u is the weight W, and −1 if it is the expected survival S*. */
    private final double sign;

    /** W or S* at the instant {@code at}, which the walk has reached. */
    private double u;

    private double at;

    public RelativeWalk(RelativeSurvival.Method method, Bands breaks, Records records, LifeLine life) {
        this.method = method;
        this.breaks = breaks;
        this.end = records.end();
        this.life = life;
        year = records.clock().year;
        tolerance = records.clock().tolerance;
        sign = method == RelativeSurvival.Method.POHAR_PERME ? 1 : -1;
    }

    /** Adds the patient at whom the life line stands, who is a newcomer unless an earlier calendar period had them. */
    public void walk(RateCursor rates, RelativeSums sums, boolean newcomer) {
        double weight = life.weight();
        double from = life.from();
        double to = Math.max(from, life.to());
        int first = Math.max(0, breaks.indexOf((from - life.origin()) / year));
        sums.overall()[RelativeSums.PATIENTS] += weight;
        sums.overall()[RelativeSums.REACHED] +=
                (to - life.origin()) / year >= breaks.at(breaks.size() - 1) - DAY ? 1 : 0;
        if (first == breaks.size() - 1) {
            return;
        }
        sums.overall()[RelativeSums.NEWCOMERS] += newcomer ? weight : 0;
        rates.moveTo(sign > 0 ? life.origin() : from);
        u = sign > 0 ? Math.exp(rates.integrate(life.origin(), from)) : 1;
        at = from;
        double[] totals = sums.totals();
        boolean observed = true;
        for (int k = first; k < breaks.size() - 1 && (observed || at < horizon(to, at)); k++) {
            int cell = RelativeSums.MEASURES * k;
            double stop = life.origin() + breaks.at(k + 1) * year;
            double before = u;
            if (observed) {
                totals[cell + RelativeSums.AT_RISK] +=
                        k > first || from <= life.origin() + breaks.at(k) * year + tolerance ? weight : 0;
                follow(rates, to > stop + tolerance ? stop : to, weight, totals, cell, true);
                observed = to >= stop - tolerance;
                if (!observed) {
                    addExit(weight, totals, cell);
                }
            }
            if (!observed) {
                follow(rates, Math.min(stop, horizon(to, stop)), weight, totals, cell, false);
            }
            totals[cell + RelativeSums.SURVIVAL] +=
                    weight * (method == RelativeSurvival.Method.ACTUARIAL ? u / before : u);
        }
        sums.overall()[RelativeSums.BEYOND] += rates.wentBeyond() ? 1 : 0;
    }

    /**
     * Until when a patient who left at {@code to} counts towards expected survival; the interval ends at {@code stop}.
     */
    private double horizon(double to, double stop) {
        return switch (method) {
            case EDERER1 -> Double.POSITIVE_INFINITY;
            case HAKULINEN -> life.died() ? end : to;
            case ACTUARIAL -> stop;
            case POHAR_PERME, EDERER2 -> to;
        };
    }

    /** Adds a death or a censoring. {@code weight} is the frequency of the row, here and throughout, and not W. */
    private void addExit(double weight, double[] totals, int cell) {
        if (life.died()) {
            double inverse = sign > 0 ? u : 1;
            totals[cell + RelativeSums.EVENTS] += weight;
            totals[cell + RelativeSums.SQUARED_EVENTS] += weight;
            totals[cell + RelativeSums.WEIGHTED_EVENTS] += weight * inverse;
            totals[cell + RelativeSums.SQUARED_WEIGHTS] += weight * inverse * inverse;
        } else {
            totals[cell + RelativeSums.CENSORED] += weight;
        }
    }

    /**
     * Moves on to {@code to}, adding ∫u and ∫λu; and person-years and expected deaths, if the patient is still
     * observed.
     */
    private void follow(RateCursor rates, double to, double weight, double[] totals, int cell, boolean observed) {
        while (at < to - tolerance) {
            double stop = rates.end() < to ? rates.end() : to;
            double rate = rates.take(at, stop);
            double years = (stop - at) / year;
            double integral = u * years * meanGrowth(sign * rate * years);
            if (observed) {
                totals[cell + RelativeSums.EXPOSURE] += weight * years;
                totals[cell + RelativeSums.EXPECTED] += weight * years * rate;
            }
            totals[cell + RelativeSums.WEIGHTED_EXPOSURE] += weight * integral;
            totals[cell + RelativeSums.WEIGHTED_EXPECTED] += weight * integral * rate;
            u += sign * rate * integral;
            at = stop;
        }
    }

    /** (exp(x) − 1)/x. For an x as small as a month's hazard, the series is several times as fast as {@code expm1}. */
    private static double meanGrowth(double x) {
        return Math.abs(x) < 0.02
                ? 1
                        + x
                                * (1.0 / 2
                                        + x
                                                * (1.0 / 6
                                                        + x
                                                                * (1.0 / 24
                                                                        + x
                                                                                * (1.0 / 120
                                                                                        + x
                                                                                                * (1.0 / 720
                                                                                                        + x
                                                                                                                * (1.0
                                                                                                                        / 5040))))))
                : Math.expm1(x) / x;
    }
}

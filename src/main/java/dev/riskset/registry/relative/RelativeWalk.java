package dev.riskset.registry.relative;

import dev.riskset.Internal;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.RelativeSurvival;
import dev.riskset.registry.lexis.LifeLine;
import dev.riskset.registry.lexis.RateCursor;
import dev.riskset.registry.lexis.Records;

/** Walks patients' life lines through the intervals of follow-up. Between changes of the rate every integral is exact. */
@Internal
public final class RelativeWalk {
    private final RelativeSurvival.Method method;
    private final Bands breaks;
    private final double end;
    private final LifeLine life;
    private final double year;
    private final double tolerance;
    /** +1 if u is 1/S*, and −1 if it is S*. */
    private final double sign;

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

    /** Adds the life line's present row. */
    public void walk(RateCursor rates, RelativeSums sums) {
        double weight = life.weight();
        double from = life.from();
        double to = Math.max(from, life.to());
        int first = Math.max(0, breaks.indexOf((from - life.origin()) / year));
        sums.overall()[RelativeSums.PATIENTS] += weight;
        if (first == breaks.size() - 1) {
            return;
        }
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

    /** How long expected survival is followed after an exit at {@code to}, in an interval that ends at {@code stop}. */
    private double horizon(double to, double stop) {
        return switch (method) {
            case EDERER1 -> Double.POSITIVE_INFINITY;
            case HAKULINEN -> life.died() ? end : to;
            case ACTUARIAL -> stop;
            case POHAR_PERME, EDERER2 -> to;
        };
    }

    private void addExit(double weight, double[] totals, int cell) {
        if (life.died()) {
            double inverse = sign > 0 ? u : 1;
            totals[cell + RelativeSums.EVENTS] += weight;
            totals[cell + RelativeSums.WEIGHTED_EVENTS] += weight * inverse;
            totals[cell + RelativeSums.SQUARED_WEIGHTS] += weight * inverse * inverse;
        } else {
            totals[cell + RelativeSums.CENSORED] += weight;
        }
    }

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

    /** (exp(x) − 1) / x; by its series for a month's hazard, which is several times as fast as the library's. */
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

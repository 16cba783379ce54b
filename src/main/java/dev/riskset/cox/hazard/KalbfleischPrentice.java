package dev.riskset.cox.hazard;

import dev.riskset.engine.block.Sums;

/**
 * Kalbfleisch and Prentice's baseline survival, a product of one factor α per event time: Lee &amp; Wang (12.3.6). R's
 * {@code survfit} with {@code stype = 1} checks it.
 */
final class KalbfleischPrentice {
    private KalbfleischPrentice() {}

    /**
     * λ = −log α at each event time, in units of that time's shift. It solves Σ w·r/(exp(λr) − 1) = R − E over the
     * events, of weight w and risk r. That is Lee &amp; Wang (12.3.7) with E, the events' part of the total risk R,
     * taken from both sides. The left side is convex and Breslow's estimate lies below the root, so Newton's steps rise
     * to it. One pass takes a step at every time.
     */
    static double[] rates(Stretch stretch, RowRisks rowRisks, RiskSums sums) {
        EventTimes eventTimes = stretch.eventTimes();
        int width = sums.vectors().width();
        double[] shifts = new double[eventTimes.size()];
        double[] rates = new double[eventTimes.size()];
        double[] rest = new double[eventTimes.size()];
        for (int t = eventTimes.from(); t < eventTimes.to(); t++) {
            double total = sums.atRisk()[t * width];
            shifts[t] = sums.vectors().shift(sums.atRisk(), t * width);
            rest[t] = total - sums.events()[t * width];
            rates[t] = rest[t] > 1e-13 * total ? eventTimes.events()[t] / total : Double.POSITIVE_INFINITY;
        }
        double largestStep = 1;
        for (int round = 0; round < 100 && largestStep > 1e-7; round++) {
            Sums sides = stretch.fold(() -> Sums.zeros(2 * rates.length), (state, spans) -> {
                RowRisks.Bound bound = spans.bind(rowRisks);
                for (int i = 0; i < spans.size(); i++) {
                    if (spans.kind[i] == RiskSetColumns.EVENT) {
                        int t = spans.hi[i] - 1;
                        double risk = bound.risk(i, -shifts[t]);
                        double term = rates[t] * risk < 1e-20 ? 1 / rates[t] : risk / Math.expm1(rates[t] * risk);
                        state.add(2 * t, spans.weight[i] * term);
                        state.add(2 * t + 1, spans.weight[i] * term * (term + risk));
                    }
                }
            });
            largestStep = 0;
            for (int t = eventTimes.from(); t < eventTimes.to(); t++) {
                if (sides.get(2 * t + 1) > 0) {
                    double step = (sides.get(2 * t) - rest[t]) / sides.get(2 * t + 1);
                    rates[t] += step;
                    largestStep = Math.max(largestStep, step / rates[t]);
                }
            }
        }
        return rates;
    }
}

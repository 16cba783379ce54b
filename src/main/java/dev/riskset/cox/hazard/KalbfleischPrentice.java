package dev.riskset.cox.hazard;

import dev.riskset.engine.block.Sums;

/** Kalbfleisch and Prentice's baseline survival (Lee &amp; Wang, 12.3.7), a product of one factor α per event time. */
final class KalbfleischPrentice {
    private KalbfleischPrentice() {}

    /**
     * λ = −log α at each cell, which solves Σ r/(exp(λr) − 1) = R − E over its events. The left side is convex and Breslow's
     * estimate lies below the root, so Newton's steps rise to it; all cells take theirs in the same pass. Each is in units of its cell's shift.
     */
    static double[] rates(Stretch stretch, RowRisks covariates, RiskSums sums) {
        EventTimes cells = stretch.cells();
        int width = sums.vectors().width();
        double[] shifts = new double[cells.size()];
        double[] rates = new double[cells.size()];
        double[] rest = new double[cells.size()];
        for (int cell = cells.from(); cell < cells.to(); cell++) {
            double total = sums.atRisk()[cell * width];
            shifts[cell] = sums.vectors().shift(sums.atRisk(), cell * width);
            rest[cell] = total - sums.events()[cell * width];
            rates[cell] = rest[cell] > 1e-13 * total ? cells.events()[cell] / total : Double.POSITIVE_INFINITY;
        }
        double largestStep = 1;
        for (int round = 0; round < 100 && largestStep > 1e-7; round++) {
            Sums sides = stretch.fold(() -> Sums.zeros(2 * rates.length), (state, spans) -> {
                RowRisks.Bound bound = spans.bind(covariates);
                for (int i = 0; i < spans.size(); i++) {
                    if (spans.kind[i] == RiskSetColumns.EVENT) {
                        int cell = spans.hi[i] - 1;
                        double risk = bound.risk(i, -shifts[cell]);
                        double term =
                                rates[cell] * risk < 1e-20 ? 1 / rates[cell] : risk / Math.expm1(rates[cell] * risk);
                        state.add(2 * cell, spans.weight[i] * term);
                        state.add(2 * cell + 1, spans.weight[i] * term * (term + risk));
                    }
                }
            });
            largestStep = 0;
            for (int cell = cells.from(); cell < cells.to(); cell++) {
                if (sides.get(2 * cell + 1) > 0) {
                    double step = (sides.get(2 * cell) - rest[cell]) / sides.get(2 * cell + 1);
                    rates[cell] += step;
                    largestStep = Math.max(largestStep, step / rates[cell]);
                }
            }
        }
        return rates;
    }
}

package dev.riskset.cox;

import dev.riskset.engine.block.Sums;

/** Kalbfleisch and Prentice's baseline survival (Lee &amp; Wang, 12.3.7), a product of one factor α per event time. */
final class KalbfleischPrentice {
    private KalbfleischPrentice() {}

    /**
     * λ = −log α at each cell, which solves Σ r/(exp(λr) − 1) = R − E over its events. The left side is convex and Breslow's
     * estimate lies below the root, so Newton's steps rise to it; all cells take theirs in the same pass.
     */
    static double[] rates(Stretch stretch, Covariates covariates, RiskSums sums) {
        Cells cells = stretch.cells();
        double[] rates = new double[cells.size()];
        double[] rest = new double[cells.size()];
        for (int cell = cells.from(); cell < cells.to(); cell++) {
            double total = sums.atRisk()[cell * sums.width()];
            rest[cell] = total - sums.events()[cell * sums.width()];
            rates[cell] = rest[cell] > 1e-13 * total ? cells.events()[cell] / total : Double.POSITIVE_INFINITY;
        }
        double largestStep = 1;
        for (int round = 0; round < 100 && largestStep > 1e-7; round++) {
            Sums sides = stretch.fold(() -> Sums.zeros(2 * rates.length), (state, spans) -> {
                double[] risk = spans.bind(covariates).risk();
                for (int i = 0; i < spans.size(); i++) {
                    if (spans.kind[i] == Risks.EVENT) {
                        int cell = spans.hi[i] - 1;
                        double term = risk[i] / Math.expm1(rates[cell] * risk[i]);
                        state.add(2 * cell, spans.weight[i] * term);
                        state.add(2 * cell + 1, spans.weight[i] * term * (term + risk[i]));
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

package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;

/**
 * Mantel and Haenszel's pooled effects of a level against the reference, with the variances of Sato, of Greenland and Robins, and
 * of Robins, Breslow and Greenland. For one stratum they are the usual ones. Each measure is an estimate with the error of
 * itself or, for a ratio, of its log.
 */
@Internal
public final class MantelHaenszelEffects implements Mergeable<MantelHaenszelEffects> {
    /** An estimate with its standard error; for a ratio, that of its logarithm. */
    record Measure(double value, double error) {}

    // Σn₁n₀/N, Σ(R − S), ΣT and Σ(R + S)/2, for the risk difference.
    private double weight;
    private double difference;
    private double sumT;
    private double meanRs;

    // Σan₀/N, Σcn₁/N and Σ(adn₁ + bcn₀)/N², for the risk ratio.
    private double levelRisk;
    private double referenceRisk;
    private double riskVariance;

    // ΣR, ΣS, ΣPR, Σ(PS + QR) and ΣQS, for the odds ratio.
    private double sumR;
    private double sumS;
    private double sumPr;
    private double sumPsQr;
    private double sumQs;

    static MantelHaenszelEffects of(Fourfold table) {
        MantelHaenszelEffects effects = new MantelHaenszelEffects();
        effects.add(table);
        return effects;
    }

    /** Adds a stratum, unless it lacks the level or the reference. */
    void add(Fourfold table) {
        double a = table.a();
        double c = table.c();
        double n1 = a + table.b();
        double n0 = c + table.d();
        if (n1 == 0 || n0 == 0) {
            return;
        }
        double n = n1 + n0;
        double r = a * table.d() / n;
        double s = table.b() * c / n;
        double p = (a + table.d()) / n;
        double q = (table.b() + c) / n;
        weight += n1 * n0 / n;
        difference += r - s;
        sumT += (n1 * n1 * c - n0 * n0 * a + n1 * n0 * (n0 - n1) / 2) / (n * n);
        meanRs += (r + s) / 2;
        levelRisk += a * n0 / n;
        referenceRisk += c * n1 / n;
        riskVariance += (a * table.d() * n1 + table.b() * c * n0) / (n * n);
        sumR += r;
        sumS += s;
        sumPr += p * r;
        sumPsQr += p * s + q * r;
        sumQs += q * s;
    }

    @Override
    public void merge(MantelHaenszelEffects later) {
        weight += later.weight;
        difference += later.difference;
        sumT += later.sumT;
        meanRs += later.meanRs;
        levelRisk += later.levelRisk;
        referenceRisk += later.referenceRisk;
        riskVariance += later.riskVariance;
        sumR += later.sumR;
        sumS += later.sumS;
        sumPr += later.sumPr;
        sumPsQr += later.sumPsQr;
        sumQs += later.sumQs;
    }

    Measure riskDifference() {
        double estimate = difference / weight;
        double sum = estimate * sumT + meanRs;
        // A variance within round-off of 0 gives the error 0, or NaN if there is no estimate.
        return new Measure(estimate, sum > 1e-15 * meanRs ? Math.sqrt(sum) / weight : 0 * estimate);
    }

    Measure riskRatio() {
        return ratio(levelRisk, referenceRisk, riskVariance / (levelRisk * referenceRisk));
    }

    Measure oddsRatio() {
        return ratio(sumR, sumS, (sumPr / (sumR * sumR) + sumPsQr / (sumR * sumS) + sumQs / (sumS * sumS)) / 2);
    }

    /** NaN where the ratio would be 0 or infinite. */
    private static Measure ratio(double above, double below, double logVariance) {
        return above > 0 && below > 0
                ? new Measure(above / below, Math.sqrt(logVariance))
                : new Measure(Double.NaN, Double.NaN);
    }
}

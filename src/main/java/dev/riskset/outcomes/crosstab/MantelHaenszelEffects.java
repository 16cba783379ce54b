package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;

/**
 * The effects of a level against the reference, pooled over strata in the manner of Mantel and Haenszel (1959). With
 * one stratum they and their errors are the usual ones of a 2 × 2 table.
 *
 * <p>A stratum has the cells a, b, c and d of a {@link Fourfold}, with n₁ = a + b, n₀ = c + d and N = n₁ + n₀. Write R
 * = ad/N, S = bc/N, P = (a + d)/N and Q = (b + c)/N. All sums are over the strata.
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

    /**
     * D = Σ(R − S)/W with W = Σn₁n₀/N. Its variance is (D·ΣT + Σ(R + S)/2)/W², where T = (n₁²c − n₀²a + n₁n₀(n₀ −
     * n₁)/2)/N²: Sato (1989).
     */
    Measure riskDifference() {
        double estimate = difference / weight;
        double sum = estimate * sumT + meanRs;
        // A variance within round-off of 0 gives the error 0, or NaN if there is no estimate.
        return new Measure(estimate, sum > 1e-15 * meanRs ? Math.sqrt(sum) / weight : 0 * estimate);
    }

    /**
     * U/L, with U = Σan₀/N and L = Σcn₁/N. Its logarithm has the variance Σ((adn₁ + bcn₀)/N²)/(UL): Greenland and
     * Robins (1985).
     */
    Measure riskRatio() {
        return ratio(levelRisk, referenceRisk, riskVariance / (levelRisk * referenceRisk));
    }

    /**
     * ΣR/ΣS. Its logarithm has the variance [ΣPR/(ΣR)² + Σ(PS + QR)/(ΣR·ΣS) + ΣQS/(ΣS)²]/2: Robins, Breslow and
     * Greenland (1986), and R's {@code mantelhaen.test}. With one stratum these are Lee &amp; Wang (14.1.5) and the
     * square of (14.1.6).
     */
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

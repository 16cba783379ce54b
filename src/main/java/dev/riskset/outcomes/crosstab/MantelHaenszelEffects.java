package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Vectors;

/**
 * Mantel and Haenszel's pooled effects of a level against the reference, with the variances of Sato, of Greenland and Robins, and
 * of Robins, Breslow and Greenland. For one stratum they are the usual ones. Each measure is an estimate with the error of
 * itself or, for a ratio, of its log.
 */
@Internal
public final class MantelHaenszelEffects implements Mergeable<MantelHaenszelEffects> {
    private final double[] difference = new double[4];
    private final double[] risks = new double[3];
    private final double[] odds = new double[5];

    public static MantelHaenszelEffects of(Fourfold table) {
        MantelHaenszelEffects effects = new MantelHaenszelEffects();
        effects.add(table);
        return effects;
    }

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
        Vectors.add(difference, new double[] {
            r - s, n1 * n0 / n, (n1 * n1 * c - n0 * n0 * a + n1 * n0 * (n0 - n1) / 2) / (n * n), (r + s) / 2
        });
        Vectors.add(risks, new double[] {a * n0 / n, c * n1 / n, (a * table.d() * n1 + table.b() * c * n0) / (n * n)});
        Vectors.add(odds, new double[] {r, s, p * r, p * s + q * r, q * s});
    }

    @Override
    public void merge(MantelHaenszelEffects later) {
        Vectors.add(difference, later.difference);
        Vectors.add(risks, later.risks);
        Vectors.add(odds, later.odds);
    }

    public double[] riskDifference() {
        double estimate = difference[0] / difference[1];
        double sum = estimate * difference[2] + difference[3];
        return new double[] {estimate, sum > 1e-15 * difference[3] ? Math.sqrt(sum) / difference[1] : 0 * estimate};
    }

    public double[] riskRatio() {
        return ratio(risks[0], risks[1], risks[2] / (risks[0] * risks[1]));
    }

    public double[] oddsRatio() {
        return ratio(
                odds[0],
                odds[1],
                (odds[2] / (odds[0] * odds[0]) + odds[3] / (odds[0] * odds[1]) + odds[4] / (odds[1] * odds[1])) / 2);
    }

    private static double[] ratio(double above, double below, double variance) {
        return above > 0 && below > 0
                ? new double[] {above / below, Math.sqrt(variance)}
                : new double[] {Double.NaN, Double.NaN};
    }
}

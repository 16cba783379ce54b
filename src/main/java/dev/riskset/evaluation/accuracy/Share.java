package dev.riskset.evaluation.accuracy;

import dev.riskset.engine.Mergeable;
import java.util.Arrays;

/**
 * A score R = Σwa/Σwd over rows, with its standard error √Σw(∂R/∂w)²: the infinitesimal jackknife. For a mean, d is 1.
 * For a share of pairs, a and d are a row's agreeing partners and all its partners. With m rows in each unit that is
 * counted, ∂R/∂w = m(a − Rd)/Σwd.
 *
 * <p>R is not known while the rows are summed, and Σw(a − Rd)² would lose its digits if it were multiplied out. So the
 * squares are kept around the least-squares slope b of a on d, and Σw(a − Rd)² = Σw(a − bd)² + (R − b)²Σwd².
 */
final class Share implements Mergeable<Share> {
    private final int members;
    private double part;
    private double whole;
    private double squares;
    private double slope;
    private double residual;

    private Share(int members) {
        this.members = members;
    }

    static Share ofPairs(double[] weight, double[] agreeing, double[] all) {
        return of(2, weight, agreeing, all);
    }

    static Share mean(double[] weight, double[] values) {
        double[] ones = new double[weight.length];
        Arrays.fill(ones, 1);
        return of(1, weight, values, ones);
    }

    private static Share of(int members, double[] w, double[] a, double[] d) {
        Share share = new Share(members);
        double products = 0;
        for (int i = 0; i < w.length; i++) {
            share.part += w[i] * a[i];
            share.whole += w[i] * d[i];
            share.squares += w[i] * d[i] * d[i];
            products += w[i] * d[i] * a[i];
        }
        share.slope = share.squares == 0 ? 0 : products / share.squares;
        for (int i = 0; i < w.length; i++) {
            double gap = a[i] - share.slope * d[i];
            share.residual += w[i] * gap * gap;
        }
        return share;
    }

    @Override
    public void merge(Share later) {
        double theirs = later.squares == 0 ? 0 : later.squares / (squares + later.squares);
        double gap = later.slope - slope;
        residual += later.residual + gap * gap * squares * theirs;
        slope += gap * theirs;
        squares += later.squares;
        part += later.part;
        whole += later.whole;
    }

    /** NaN if nothing was counted. */
    double value() {
        return whole == 0 ? Double.NaN : Math.max(0, Math.min(1, part / whole));
    }

    double error() {
        double gap = value() - slope;
        return members * Math.sqrt(residual + gap * gap * squares) / whole;
    }
}

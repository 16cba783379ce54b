package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.numeric.ConfLimits;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A 2 × 2 table: a level with a events and b others among n₁, against the reference with c events and d others among
 * n₀.
 */
@Internal
public record Fourfold(double a, double b, double c, double d) {
    /** Two rows of a table; {@code event} is the column of the events, or −1 if there are none. */
    static Fourfold of(Counts counts, int level, int reference, int event) {
        double a = event < 0 ? 0 : counts.cells()[level][event];
        double c = event < 0 ? 0 : counts.cells()[reference][event];
        return new Fourfold(a, counts.rows()[level] - a, c, counts.rows()[reference] - c);
    }

    boolean hasZero() {
        return a == 0 || b == 0 || c == 0 || d == 0;
    }

    /** (1/n₁ + 1/n₀)/2, by which a correction for continuity widens the limits of the risk difference. */
    double continuityCorrection() {
        return (1 / (a + b) + 1 / (c + d)) / 2;
    }

    boolean hasZeroMargin() {
        return a + b == 0 || c + d == 0 || a + c == 0 || b + d == 0;
    }

    /** With ½ added to each cell. */
    Fourfold smoothed() {
        return new Fourfold(a + 0.5, b + 0.5, c + 0.5, d + 0.5);
    }

    /**
     * The table with the same margins and the odds ratio ψ. Its first cell is the root A of A(d − a + A) = ψ(a + b −
     * A)(a + c − A) that leaves no cell negative.
     */
    public Fourfold withOddsRatio(double ratio) {
        double linear = ratio * (2 * a + b + c) + d - a;
        double constant = ratio * (a + b) * (a + c);
        double root = Math.sqrt(linear * linear - 4 * (ratio - 1) * constant);
        // Of the root's two forms, take the one in which nothing cancels.
        return moved((linear > 0 ? 2 * constant / (linear + root) : (linear - root) / (2 * (ratio - 1))) - a);
    }

    /** V = 1/(1/a + 1/b + 1/c + 1/d), the large-sample variance of a, given the margins. */
    double variance() {
        return 1 / (1 / a + 1 / b + 1 / c + 1 / d);
    }

    /**
     * The limits of the odds ratio by Cornfield (1956). They are the odds ratios of the two tables with the same
     * margins whose first cell A and {@link #variance} V satisfy |a − A| − ½ = z·√V.
     */
    ConfLimits cornfield(double z) {
        return new ConfLimits(cornfield(z, -1), cornfield(z, 1));
    }

    /** The upper limit for a direction of 1, and the lower for −1. */
    private double cornfield(double z, int direction) {
        double room = direction > 0 ? Math.min(b, c) : Math.min(a, d);
        if (room <= 0.5) {
            return direction > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        Fourfold limit = moved(direction
                * new BrentSolver(1e-15, 1e-14, 0)
                        .solve(
                                1000,
                                shift -> shift
                                        - 0.5
                                        - z * Math.sqrt(moved(direction * shift).variance()),
                                0.5,
                                room));
        return limit.a * limit.d / (limit.b * limit.c);
    }

    /**
     * Fisher's two-sided p-value, as in R's {@code fisher.test}; NaN for fractional counts. It is the total
     * hypergeometric probability of the tables with these margins that are at most 1 + 10⁻⁷ times as probable as this
     * one. Each probability is found from its neighbour's, outward from the mode, so no factorial is needed.
     */
    double fisher() {
        if (DoubleStream.of(a, b, c, d).anyMatch(count -> count != Math.rint(count))) {
            return Double.NaN;
        }
        Fourfold mode = moved(Math.floor((a + b + 1) * (a + c + 1) / (a + b + c + d + 2)) - a);
        int toward = a > mode.a ? 1 : -1;
        double observed = 0;
        for (Fourfold table = mode; table.a != a; table = table.moved(toward)) {
            observed += table.logStep(toward);
            if (observed < -800) {
                // The p-value is below the smallest double.
                return 0;
            }
        }
        // Tables under e⁻⁴⁵ times as probable as the observed one cannot change the sums.
        double all = 0;
        double tail = 0;
        for (int direction : new int[] {-1, 1}) {
            Fourfold table = direction < 0 ? mode : mode.moved(1);
            for (double log = direction < 0 ? 0 : mode.logStep(1);
                    log > observed - 45;
                    table = table.moved(direction)) {
                all += Math.exp(log);
                tail += log <= observed + 1e-7 ? Math.exp(log - observed) : 0;
                log += table.logStep(direction);
            }
        }
        return Math.min(1, Math.exp(observed + Math.log(tail / all)));
    }

    /** log(P(a ± 1)/P(a)) for the hypergeometric probabilities P, with the sign of the direction. */
    private double logStep(int direction) {
        return Math.log(direction > 0 ? b * c / ((a + 1) * (d + 1)) : a * d / ((b + 1) * (c + 1)));
    }

    /** The table with the same margins and a + shift in its first cell. */
    private Fourfold moved(double shift) {
        return new Fourfold(a + shift, b - shift, c - shift, d + shift);
    }
}

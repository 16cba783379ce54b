package dev.riskset.evaluation.accuracy;

import dev.riskset.Internal;
import dev.riskset.cox.incidence.AalenJohansen;
import dev.riskset.numeric.ConfLimits;
import java.util.List;

/**
 * The scores of one series. A share that has no pairs is NaN.
 */
@Internal
public final class Accuracy {
    /** A measure with its standard error and confidence limits. */
    public record Score(double value, double error, ConfLimits limits) {
        public static final Score NONE = bare(Double.NaN);

        static Score bare(double value) {
            return new Score(value, Double.NaN, ConfLimits.NONE);
        }

        static Score of(Share share, double z) {
            double margin = z * share.error();
            return new Score(
                    share.value(),
                    share.error(),
                    new ConfLimits(share.value() - margin, share.value() + margin).within(0, 1));
        }
    }

    /** A bin that is not empty, with its weight and its mean risk. */
    public record Bin(double size, double risk) {}

    private final ScoreSums sums;
    private final BandTotals totals;
    private final double lastExit;
    private final boolean outlived;

    Accuracy(ScoreSums sums, BandTotals totals, double lastExit, boolean outlived) {
        this.sums = sums;
        this.totals = totals;
        this.lastExit = lastExit;
        this.outlived = outlived;
    }

    public double size() {
        return totals.total(BandTotals.Of.ALL);
    }

    public double cases() {
        return totals.total(BandTotals.Of.CASES);
    }

    public double lastExit() {
        return lastExit;
    }

    /** Whether some row is followed beyond the horizon. If none is, only the two concordances mean anything. */
    public boolean isOutlived() {
        return outlived;
    }

    /** Here and below, z is the normal quantile of the limits. */
    public Score harrell(double z) {
        return Score.of(sums.harrell(), z);
    }

    public Score uno(double z) {
        return Score.of(sums.uno(), z);
    }

    public Score auc(double z) {
        return Score.of(sums.auc(), z);
    }

    public Score brier(double z) {
        return Score.of(sums.brier(), z);
    }

    /** F(1 − F): the Brier score of giving everybody the incidence F as their risk. */
    public static Score nullBrier(AalenJohansen.Incidence observed) {
        return Score.bare(observed.value() * (1 - observed.value()));
    }

    /** The share of that score which the predictions remove. */
    public Score scaledBrier(AalenJohansen.Incidence observed) {
        return Score.bare(1 - sums.brier().value() / nullBrier(observed).value());
    }

    /** The incidence over the mean risk, which is taken as fixed. The limits are normal on the log scale. */
    public Score observedOverExpected(AalenJohansen.Incidence observed, double z) {
        double expected =
                sums.bins().values().stream().mapToDouble(Bins.Content::risks).sum() / size();
        double ratio = observed.value() / expected;
        double factor = Math.exp(z * observed.error() / observed.value());
        return new Score(ratio, observed.error() / expected, new ConfLimits(ratio / factor, ratio * factor));
    }

    /** From low risks to high. */
    public List<Bin> bins() {
        return sums.bins().values().stream()
                .map(bin -> new Bin(bin.weight(), bin.risks() / bin.weight()))
                .toList();
    }

    /** The lowest risk in each of those. */
    double[] binStarts() {
        return sums.bins().values().stream().mapToDouble(Bins.Content::lowest).toArray();
    }
}

package dev.riskset.evaluation.accuracy;

import dev.riskset.cox.concordance.RankBands;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.order.Marks;
import dev.riskset.numeric.RadixSort;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;

/**
 * The second half of the work: it completes the pairs of a band's rows, and sums every score over them.
 *
 * <p>The AUC and the Brier score weight a row by u. That is 1/G(τ) beyond the horizon τ, 1/g after an event of any cause,
 * and 0 after a censoring. The AUC pairs each case with each other row, by the factor uᵢuⱼ: Blanche et al. (2013). The
 * Brier score is Σwu(y − p)²/W for the risk p, where y is 1 for a case: Graf et al. (1999).
 */
final class WithinBand {
    private final Block rows;
    private final int band;
    private final BandTotals totals;
    private final double[] weight;
    private final double[] prediction;
    private final Exits exits;
    private final double[] u;

    /** By rank, the prediction. */
    private final double[] levels;

    /** The rows are in order of time, with the slots of {@link AcrossBands}. Of a tied band they may be just some. */
    WithinBand(Block rows, int band, BandTotals totals, DoublePredicate isBeyond) {
        this.rows = rows;
        this.band = band;
        this.totals = totals;
        weight = rows.numbers(Marks.WEIGHT);
        prediction = rows.numbers(Marks.PAYLOAD);
        levels = new double[rows.size()];
        int[] rank = new int[rows.size()];
        int ranks = 0;
        for (int i : RadixSort.by(prediction, RadixSort.identity(rows.size()))) {
            if (ranks == 0 || prediction[i] > levels[ranks - 1]) {
                levels[ranks++] = prediction[i] + 0.0;
            }
            rank[i] = ranks - 1;
        }
        exits = new Exits(
                rows.numbers(Marks.TIME),
                rows.numbers(Marks.KIND),
                weight,
                rows.numbers(AcrossBands.INVERSE),
                rank,
                ranks);
        u = new double[rows.size()];
        Arrays.setAll(
                u,
                i -> exits.kind()[i] != Predictions.CENSORED
                        ? exits.inverse()[i]
                        : isBeyond.test(exits.time()[i]) ? totals.inverseAtHorizon() : 0);
    }

    ScoreSums sums(Bins bins) {
        double[] harrell = rows.numbers(AcrossBands.HARRELL_AGREEING);
        double[] uno = rows.numbers(AcrossBands.UNO_AGREEING);
        if (!RankBands.isTie(band)) {
            RowPairs within = new RowPairs(exits, new BandTotals(), new BandTotals(), rank -> 0.5);
            harrell = Vectors.plus(harrell, within.harrellAgreeing);
            uno = Vectors.plus(uno, within.unoAgreeing);
        }
        return new ScoreSums(
                Share.ofPairs(weight, harrell, rows.numbers(AcrossBands.HARRELL_ALL)),
                Share.ofPairs(weight, uno, rows.numbers(AcrossBands.UNO_ALL)),
                auc(),
                brier(),
                binned(bins));
    }

    private Share auc() {
        double[] cases = new double[exits.ranks()];
        double[] others = new double[exits.ranks()];
        if (RankBands.isTie(band)) {
            cases[0] = casesIn(band, band + 1);
            others[0] = othersIn(band, band + 1);
        } else {
            for (int i = 0; i < u.length; i++) {
                (exits.isCase(i) ? cases : others)[exits.rank()[i]] += weight[i] * u[i];
            }
        }
        double[] casesBelow = upToMiddle(casesIn(0, band), cases);
        double[] othersBelow = upToMiddle(othersIn(0, band), others);
        double allCases = casesIn(0, Integer.MAX_VALUE);
        double allOthers = othersIn(0, Integer.MAX_VALUE);
        double[] agreeing = new double[u.length];
        double[] all = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            int rank = exits.rank()[i];
            agreeing[i] = u[i] * (exits.isCase(i) ? othersBelow[rank] : allCases - casesBelow[rank]);
            all[i] = u[i] * (exits.isCase(i) ? allOthers : allCases);
        }
        return Share.ofPairs(weight, agreeing, all);
    }

    /** Σwu over the cases in some bands. */
    private double casesIn(int from, int to) {
        return totals.between(BandTotals.Of.CASES_OVER_G, from, to);
    }

    private double othersIn(int from, int to) {
        return totals.between(BandTotals.Of.COMPETING_OVER_G, from, to)
                + totals.between(BandTotals.Of.BEYOND, from, to) * totals.inverseAtHorizon();
    }

    /** For each rank, a start plus the weights below it and half of its own. */
    private static double[] upToMiddle(double start, double[] weights) {
        double[] sums = new double[weights.length];
        double below = start;
        for (int rank = 0; rank < sums.length; rank++) {
            sums[rank] = below + weights[rank] / 2;
            below += weights[rank];
        }
        return sums;
    }

    private Share brier() {
        double[] loss = new double[u.length];
        for (int i = 0; i < loss.length; i++) {
            double miss = (exits.isCase(i) ? 1 : 0) - prediction[i];
            loss[i] = u[i] * miss * miss;
        }
        return Share.mean(weight, loss);
    }

    private SortedMap<Integer, Bins.Content> binned(Bins bins) {
        double[] weights = new double[exits.ranks()];
        for (int i = 0; i < weight.length; i++) {
            weights[exits.rank()[i]] += weight[i];
        }
        double total = totals.total(BandTotals.Of.ALL);
        double below = totals.between(BandTotals.Of.ALL, 0, band);
        SortedMap<Integer, Bins.Content> contents = new TreeMap<>();
        for (int bin = 1, rank = 0; rank < weights.length; bin++) {
            int first = rank;
            double size = 0;
            double risks = 0;
            for (; rank < weights.length && !bins.isAbove(bin, levels[rank], below + size, total); rank++) {
                size += weights[rank];
                risks += weights[rank] * levels[rank];
            }
            if (rank > first) {
                contents.put(bin, new Bins.Content(size, risks, levels[first]));
            }
            below += size;
        }
        return contents;
    }
}

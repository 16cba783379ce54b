package dev.riskset.outcomes.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Matrices;
import dev.riskset.outcomes.Link;
import dev.riskset.outcomes.crosstab.Discrepancy;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How well a binary model fits and discriminates. Nothing is approximated by sampling. One shuffle brings the rows into
 * {@link PredictionBands}, and one walk through each band's {@link CovariatePatterns} forms the sums of all the checks.
 *
 * @param weight the slot of the weights
 * @param bins the most bins of the calibration
 * @param fixed whether bins are of equal width rather than of equal weight
 */
@Internal
public record BinaryChecks(int weight, int bins, boolean fixed) implements Serializable {
    /** The observed and expected weight of a bin's events, and of its other rows. */
    public record Bin(double events, double others, double expectedEvents, double expectedOthers)
            implements Serializable {
        public double size() {
            return events + others;
        }
    }

    /** The bins that are not empty, from low predictions to high. */
    public record Calibration(List<Bin> bins) implements Serializable {
        /**
         * C = Σ(O − E)²/(E(1 − E/n)) over g bins, each with n rows, O events and E expected events, on g − 2 degrees
         * of freedom: Lee &amp; Wang (14.2.12). That is Pearson's sum over both the events and the others.
         */
        public ChiSquare hosmerLemeshow() {
            return new ChiSquare(
                    bins.stream()
                            .mapToDouble(bin -> Discrepancy.pearson(bin.events, bin.expectedEvents)
                                    + Discrepancy.pearson(bin.others, bin.expectedOthers))
                            .sum(),
                    Math.max(0, bins.size() - 2));
        }
    }

    /**
     * What the checks find.
     *
     * @param cStatistic the share of pairs of an event and a non-event in which the event has the higher prediction; a
     *     tie counts ½. R's {@code survival::concordance} checks it
     * @param calibration the rows in bins of their predicted probability p. A bin's expected events are Σp
     * @param overPatterns Pearson's statistic and the deviance over the distinct covariate patterns. The events and the
     *     others of a pattern of n rows are compared with np and n(1 − p). The degrees of freedom are the patterns less
     *     the parameters. R's {@code glm} gives the same when it is fitted to one row per pattern
     */
    public record Findings(double cStatistic, Calibration calibration, FitTests overPatterns) implements Serializable {}

    /** Two plain passes and a shuffle. A fit that has not converged gets no figures. */
    public Findings of(GroupFit<BinaryLikelihood> model, Passes passes) {
        if (!model.fit().maximum().converged()) {
            ChiSquare none = new ChiSquare(Double.NaN, 0);
            return new Findings(Double.NaN, new Calibration(List.of()), new FitTests(none, none));
        }
        Design design = model.fit().design();
        double[] coefficients = model.fit().parametersReached();
        Link link = model.detail().link();
        int outcome = model.detail().outcome();
        PredictionBands bands = PredictionBands.of(passes, model.predictors(), outcome, weight);
        double[] ends = binEnds(link, bands.events() + bands.others());
        Totals totals = passes.foldByIdentifier(
                rows -> {
                    TermRows terms = design.rows(rows);
                    double[] eta = terms.predictors(coefficients);
                    return CovariatePatterns.pack(
                            bands.containing(eta),
                            eta,
                            terms.hashes(),
                            rows.numbers(outcome),
                            rows.numbersOr(weight, 1));
                },
                () -> new Totals(bins),
                (state, rows) -> walk(new CovariatePatterns(rows), bands, link, ends, state));
        int df = (int) Math.max(0, totals.patterns - model.fit().parameters());
        return new Findings(
                totals.concordant / (bands.events() * bands.others()),
                totals.calibration(),
                new FitTests(new ChiSquare(totals.pearson, df), new ChiSquare(totals.deviance, df)));
    }

    /**
     * Where each bin but the last ends: at an η for bins of equal width, and else at a running weight. The small margins
     * absorb round-off.
     */
    private double[] binEnds(Link link, double total) {
        return IntStream.range(1, bins)
                .mapToDouble(bin -> fixed
                        ? link.predictor((double) bin / bins) + 1e-12
                        : total * bin / bins * (1 - 1e-14) - 1e-9 * Math.min(1, total))
                .toArray();
    }

    /** Adds the patterns of some whole bands, from low predictions to high. */
    private void walk(CovariatePatterns patterns, PredictionBands bands, Link link, double[] ends, Totals totals) {
        int band = -1;
        int bin = 0;
        double eta = Double.NaN;
        // The weights at a lower η, and those met so far at this one.
        double eventsBelow = 0;
        double othersBelow = 0;
        double eventsTied = 0;
        double othersTied = 0;
        while (patterns.next()) {
            if (patterns.eta() != eta) {
                boolean sameBand = patterns.band() == band;
                band = patterns.band();
                eta = patterns.eta();
                eventsBelow = sameBand ? eventsBelow + eventsTied : bands.eventsBelow()[band];
                othersBelow = sameBand ? othersBelow + othersTied : bands.othersBelow()[band];
                eventsTied = 0;
                othersTied = 0;
                // A bin of equal weight ends where the running weight first reaches its share, so ties stay together.
                while (bin < ends.length && (fixed ? eta : eventsBelow + othersBelow) > ends[bin]) {
                    bin++;
                }
            }
            double events = patterns.events();
            double others = patterns.others();
            totals.concordant += events * othersBelow + (events * (othersTied + others) + eventsTied * others) / 2;
            eventsTied += events;
            othersTied += others;
            double size = events + others;
            totals.add(bin, events, others, size * link.probability(eta), size * link.complement(eta));
        }
    }

    /** The sums over some patterns. */
    private static final class Totals implements Mergeable<Totals> {
        /** For each bin, the components of its {@link Bin}. */
        private final double[][] bins;

        private double concordant;
        private double pearson;
        private double deviance;
        private long patterns;

        Totals(int count) {
            bins = new double[count][4];
        }

        void add(int bin, double events, double others, double expectedEvents, double expectedOthers) {
            double[] sums = bins[bin];
            sums[0] += events;
            sums[1] += others;
            sums[2] += expectedEvents;
            sums[3] += expectedOthers;
            pearson += Discrepancy.pearson(events, expectedEvents) + Discrepancy.pearson(others, expectedOthers);
            deviance += Discrepancy.deviance(events, expectedEvents) + Discrepancy.deviance(others, expectedOthers);
            patterns++;
        }

        @Override
        public void merge(Totals later) {
            Matrices.add(bins, later.bins);
            concordant += later.concordant;
            pearson += later.pearson;
            deviance += later.deviance;
            patterns += later.patterns;
        }

        Calibration calibration() {
            return new Calibration(Stream.of(bins)
                    .map(sums -> new Bin(sums[0], sums[1], sums[2], sums[3]))
                    .filter(bin -> bin.size() > 0)
                    .toList());
        }
    }
}

package dev.riskset.cox.fit;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.hazard.EfronSums;
import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RangeTree;
import dev.riskset.cox.hazard.RiskSums;
import dev.riskset.cox.hazard.RowHazards;
import dev.riskset.cox.hazard.RowRisks;
import dev.riskset.cox.hazard.ShiftedVectors;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.hazard.Squares;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.regression.sums.LikelihoodSums;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The partial likelihood from a deep and shifted sweep. Its information Σ e(x − x̄)(x − x̄)′ is summed from squares of gaps, so
 * nothing cancels however far the terms lie from 0, and still no matrix is kept per time.
 *
 * <p>A row's steps come in a few pieces. Over a piece of hazard H and mean μ, Σ h(x − x̄)² = H(x − μ)² + Σ h(x̄ − μ)². The first
 * part is a square per row and piece. The second is built up as the piece was: joining hazards A and B adds AB/(A + B) times the
 * square of the gap between their means, once for the total risk of all rows whose pieces hold that join.
 */
final class Scatter {
    private Scatter() {}

    /** Adds the rows' share of the log-likelihood and information, and all of the score. */
    static void addRows(LikelihoodSums sum, RiskLayout.View view, Kernel kernel) {
        Spans spans = view.spans();
        RowRisks.Bound bound = view.bound();
        RowHazards hazards = view.hazards();
        int size = sum.information().length;
        ShiftedVectors vectors = new ShiftedVectors(size, true);
        Squares squares = new Squares(sum.information(), kernel);
        double[] x = new double[size];
        double[] score = new double[size];
        double logLikelihood = 0;
        for (int i = 0; i < spans.size(); i++) {
            int row = i;
            double weight = spans.weight[i];
            Arrays.fill(x, 0);
            bound.values().add(i, 1, x, 0);
            hazards.forEachPiece(spans, i, (pieces, at) -> {
                if (pieces[at] != 0) {
                    squares.addGap(weight * pieces[at] * bound.risk(row, vectors.shift(pieces, at)), x, 0, pieces, at);
                }
            });
            double event = weight * hazards.event(spans, i);
            if (event != 0) {
                double[] escaped = hazards.escaped();
                int at = (spans.hi[i] - 1) * vectors.width();
                double shift = vectors.shift(escaped, at);
                squares.addGap(-weight * escaped[at] * bound.risk(i, shift), x, 0, escaped, at);
                logLikelihood += event * (bound.eta()[i] + shift);
                Arrays.fill(x, 0);
                hazards.addSchoenfeld(spans, bound, i, 1, x);
                Kernel.scalar().addScaled(event, x, score, size);
            }
        }
        squares.flush();
        sum.add(new Evaluation(logLikelihood, score, Matrices.triangle(size)));
    }

    /** Adds the information that lies within the pieces of some steps. */
    static void addSteps(HazardSteps steps, Squares squares) {
        RiskSums.Parts risks = requireNonNull(steps.sums.parts());
        EventTimes eventTimes = steps.eventTimes;
        int width = steps.depth.width();
        Joins joins = new Joins(steps.depth, eventTimes.start(), squares);
        joins.along(steps.increments, 0, eventTimes.size(), risks.early(), t -> t * width);
        joins.along(steps.increments, eventTimes.from(), eventTimes.to(), risks.through(), t -> 0);
        if (steps.lingering.length > 0) {
            joins.along(steps.lingering, eventTimes.size() - 1, -1, risks.lingering(), t -> t * width);
            joins.along(steps.lingering, eventTimes.from(), eventTimes.to(), risks.through(), t -> width);
        }
        if (!risks.late().isEmpty()) {
            double[] nodes = RangeTree.summing(steps.depth, steps.increments).nodes();
            for (int node = 1; node < eventTimes.size(); node++) {
                joins.add(
                        nodes,
                        2 * node * width,
                        nodes,
                        (2 * node + 1) * width,
                        risks.late().nodes(),
                        node * width);
            }
        }
        IntStream.range(eventTimes.from(), eventTimes.to()).forEach(t -> addTied(steps, t, squares));
        squares.flush();
    }

    /**
     * Efron's steps differ within an event time. With E the events' share of the risk and δ the risk set's mean less
     * theirs, step k has x̄ = the mean + Eδf/D. So the spread of x̄ over that time's hazard, less that over the part
     * escaped, is a multiple of (Eδ)².
     */
    private static void addTied(HazardSteps steps, int t, Squares squares) {
        EfronSums efron = steps.efronSums[t];
        if (efron == null || efron.mixed() == 0) {
            return;
        }
        double[] atRisk = steps.sums.atRisk();
        double[] events = steps.sums.events();
        int at = t * steps.depth.width();
        double share = events[at] / atRisk[at];
        double spread = efron.ownSquares()
                - efron.mixed() * efron.mixed() / efron.hazard()
                + share * efron.ownSquares() * efron.ownSquares() / efron.own();
        squares.add(steps.multiplier[t] * spread, share / atRisk[at], atRisk, at, 1 / atRisk[at], events, at);
    }

    private record Joins(ShiftedVectors vectors, int[] start, Squares squares) {
        /** Joins the hazards of the event times from one up or down to another, afresh in each stratum. */
        void along(double[] hazards, int from, int to, double[] risks, IntUnaryOperator riskAt) {
            double[] running = new double[vectors.width()];
            for (int t = from, step = from < to ? 1 : -1; t != to; t += step) {
                if (t != from && start[t] != start[t - step]) {
                    Arrays.fill(running, 0);
                }
                add(running, 0, hazards, t * running.length, risks, riskAt.applyAsInt(t));
                vectors.add(hazards, t * running.length, running, 0);
            }
        }

        void add(double[] a, int aAt, double[] b, int bAt, double[] risks, int riskAt) {
            if (a[aAt] != 0 && b[bAt] != 0 && risks[riskAt] != 0) {
                double logA = vectors.logMass(a, aAt);
                double logB = vectors.logMass(b, bAt);
                double smaller = Math.exp(vectors.logMass(risks, riskAt) + Math.min(logA, logB));
                squares.addGap(smaller / (1 + Math.exp(-Math.abs(logA - logB))), a, aAt, b, bAt);
            }
        }
    }
}

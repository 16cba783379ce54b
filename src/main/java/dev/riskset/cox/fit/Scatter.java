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
        RowHazards exposures = view.exposures();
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
            exposures.forEachPiece(spans, i, (pieces, at) -> {
                if (pieces[at] != 0) {
                    squares.addGap(weight * pieces[at] * bound.risk(row, vectors.shift(pieces, at)), x, 0, pieces, at);
                }
            });
            double event = weight * exposures.event(spans, i);
            if (event != 0) {
                double[] escaped = exposures.escaped();
                int at = (spans.hi[i] - 1) * vectors.width();
                double shift = vectors.shift(escaped, at);
                squares.addGap(-weight * escaped[at] * bound.risk(i, shift), x, 0, escaped, at);
                logLikelihood += event * (bound.eta()[i] + shift);
                Arrays.fill(x, 0);
                exposures.addSchoenfeld(spans, bound, i, 1, x);
                Kernel.scalar().addScaled(event, x, score, size);
            }
        }
        squares.flush();
        sum.add(new Evaluation(logLikelihood, score, Matrices.triangle(size)));
    }

    /** Adds the information that lies within the pieces of some steps. */
    static void addSteps(HazardSteps steps, Squares squares) {
        RiskSums.Parts risks = requireNonNull(steps.sums.parts());
        EventTimes cells = steps.cells;
        int width = steps.depth.width();
        Joins joins = new Joins(steps.depth, cells.start(), squares);
        joins.along(steps.increments, 0, cells.size(), risks.early(), cell -> cell * width);
        joins.along(steps.increments, cells.from(), cells.to(), risks.through(), cell -> 0);
        if (steps.lingering.length > 0) {
            joins.along(steps.lingering, cells.size() - 1, -1, risks.lingering(), cell -> cell * width);
            joins.along(steps.lingering, cells.from(), cells.to(), risks.through(), cell -> width);
        }
        if (!risks.late().isEmpty()) {
            double[] nodes = RangeTree.summing(steps.depth, steps.increments).nodes();
            for (int node = 1; node < cells.size(); node++) {
                joins.add(
                        nodes,
                        2 * node * width,
                        nodes,
                        (2 * node + 1) * width,
                        risks.late().nodes(),
                        node * width);
            }
        }
        IntStream.range(cells.from(), cells.to()).forEach(cell -> addTied(steps, cell, squares));
        squares.flush();
    }

    /**
     * Efron's steps differ within a cell. With E the events' share of the risk and δ the risk set's mean less theirs, step k has
     * x̄ = the mean + Eδf/D. So the spread of x̄ over the cell's hazard, less that over the part escaped, is a multiple of (Eδ)².
     */
    private static void addTied(HazardSteps steps, int cell, Squares squares) {
        EfronSums ties = steps.ties[cell];
        if (ties == null || ties.mixed() == 0) {
            return;
        }
        double[] atRisk = steps.sums.atRisk();
        double[] events = steps.sums.events();
        int at = cell * steps.depth.width();
        double share = events[at] / atRisk[at];
        double spread = ties.ownSquares()
                - ties.mixed() * ties.mixed() / ties.hazard()
                + share * ties.ownSquares() * ties.ownSquares() / ties.own();
        squares.add(steps.multiplier[cell] * spread, share / atRisk[at], atRisk, at, 1 / atRisk[at], events, at);
    }

    private record Joins(ShiftedVectors vectors, int[] start, Squares squares) {
        /** Joins the hazards of the cells from one up or down to another, afresh in each stratum. */
        void along(double[] hazards, int from, int to, double[] risks, IntUnaryOperator riskAt) {
            double[] running = new double[vectors.width()];
            for (int cell = from, step = from < to ? 1 : -1; cell != to; cell += step) {
                if (cell != from && start[cell] != start[cell - step]) {
                    Arrays.fill(running, 0);
                }
                add(running, 0, hazards, cell * running.length, risks, riskAt.applyAsInt(cell));
                vectors.add(hazards, cell * running.length, running, 0);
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

package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.TieMethod;
import dev.riskset.cox.hazard.EfronSums;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSums;
import dev.riskset.cox.hazard.RowHazards;
import dev.riskset.cox.hazard.RowRisks;
import dev.riskset.cox.hazard.ShiftedVectors;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.hazard.Squares;
import dev.riskset.cox.hazard.SweepRequest;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.sums.CrossProducts;
import dev.riskset.regression.sums.LikelihoodSums;
import dev.riskset.regression.sums.Sandwich;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cox's log partial likelihood l on one group's rows, with its score U and information I. R's {@code coxph} checks
 * them.
 *
 * <p>A row has the weight w, terms x, linear predictor η = b′x + offset, risk r = exp(η), and δ = 1 if it ends in an
 * event. At an event time of a stratum, d is the weight of the events. R and R₁ sum w·r and w·r·x over the rows at
 * risk, and E and E₁ over the events. The time is taken in <i>steps</i>, each with a mass a and a fraction f of the
 * events already gone:
 *
 * <pre>
 * Efron (1977),   Lee &amp; Wang (12.1.16):  steps k = 0 … d − 1, with a = 1 and f = k/d
 * Breslow (1974), Lee &amp; Wang (12.1.15):  one step, with a = d and f = 0
 *
 * D = R − f·E              a step's denominator
 * x̄ = (R₁ − f·E₁)/D        its mean of x
 * H = r·Σ a/D              a row's cumulative hazard, over the steps at which it is at risk;
 *                          those of its own event count 1 − f times
 *
 * l = Σ w·δ·η − Σ a·log D                    each first sum is over rows, each second over steps
 * U = Σ w·δ·x − Σ a·x̄ = Σ w·(δ − H)·x
 * I = Σ w·H·xx′ − Σ a·x̄x̄′
 * </pre>
 *
 * <p>If d is not whole, Efron's last step has what remains of it as its mass. Under sampling weights there is a step
 * for each of the m rows with the event, with a = d/m and f = k/m.
 *
 * <p>{@link RiskSums} forms R, R₁, E and E₁, and {@link EfronSums} the sums over one time's steps. From them come
 * Σ a·log D in {@link HazardSteps#logDenominators}, Σ a·x̄x̄′ in {@link HazardSteps#addOuterProducts}, and H in
 * {@link RowHazards#hazard}. The sums over rows are formed in {@link #addRows}. So I costs one X′WX and one or two
 * squares per event time, and no matrix is kept per time.
 *
 * <p>Where these plain sums would overflow, or the difference in I lose its digits, they are <i>shifted</i> (see
 * {@link ShiftedVectors}) and {@link Scatter} gives I. {@link ExactTies} has the other two methods for ties.
 *
 * @param rows about how many rows there are, by which the kernel is chosen
 * @param shifted whether the sums are shifted
 */
@Internal
public record PartialLikelihood(
        RiskLayout layout, TieMethod ties, Settings.KernelChoice kernel, long rows, boolean shifted)
        implements Serializable {
    /** Plain sums serve while the information is at least this share of Σ w·H·x², and so keeps about eleven digits. */
    private static final double KEPT = 1e-5;

    /**
     * An evaluation, with what shows whether round-off has spoilt it.
     *
     * @param moments the diagonal of Σ w·H·xx′
     * @param wide whether the risks are out of the range of plain sums
     * @param shifted whether the sums were shifted
     */
    record Result(Evaluation evaluation, double[] moments, boolean wide, boolean shifted) {
        /** Whether plain sums would spoil one of these terms. */
        boolean needsShifts(int[] terms) {
            return wide || Arrays.stream(terms).anyMatch(j -> !(evaluation.information()[j][j] >= KEPT * moments[j]));
        }
    }

    private record State<S extends Mergeable<S>>(
            CrossProducts rows, LikelihoodSums steps, LikelihoodSums scatter, Sums wide, S further)
            implements Mergeable<State<S>> {
        @Override
        public void merge(State<S> later) {
            rows.merge(later.rows);
            steps.merge(later.steps);
            scatter.merge(later.scatter);
            wide.merge(later.wide);
            further.merge(later.further);
        }
    }

    PartialLikelihood shifted(boolean wanted) {
        return new PartialLikelihood(layout, ties, kernel, rows, wanted);
    }

    SweepRequest request(Design design, double[] coefficients) {
        return new SweepRequest(RowRisks.of(design, coefficients, kernel, rows, shifted), ties == TieMethod.EFRON);
    }

    /**
     * l, U and I at some coefficients. If plain sums would spoil one of {@code terms}, it starts again with shifted
     * ones.
     */
    Result at(Passes passes, Design design, double[] coefficients, int[] terms) {
        SweepRequest request = request(design, coefficients);
        Result result =
                ties.enumerates() ? enumerated(passes, design, request) : at(passes, design, sweep(passes, request));
        return !shifted && result.needsShifts(terms) ? shifted(true).at(passes, design, coefficients, terms) : result;
    }

    /**
     * Under the discrete or exact method. A time without ties is the same in all methods, so only the others are
     * enumerated.
     */
    private Result enumerated(Passes passes, Design design, SweepRequest request) {
        Result single = at(passes, design, sweep(passes, request.times((time, events) -> events > 1 ? 0 : 1)));
        boolean discrete = ties == TieMethod.DISCRETE;
        Evaluation tied = layout.foldStretches(
                        passes,
                        () -> new LikelihoodSums(design.size()),
                        (sum, stretch) -> ExactTies.add(stretch, request.rowRisks(), discrete, sum))
                .finish();
        return new Result(single.evaluation.plus(1, tied), single.moments, single.wide, shifted);
    }

    /** The sweep that an evaluation needs. {@link Scatter} needs the means of the terms at each step. */
    RiskLayout.Sweep sweep(Passes passes, SweepRequest request) {
        return layout.sweep(passes, shifted ? request.deepened() : request);
    }

    /** The same for each of some multipliers. */
    List<RiskLayout.Sweep> sweeps(Passes passes, SweepRequest request, List<SweepRequest.Multiplier> multipliers) {
        return layout.sweeps(passes, shifted ? request.deepened() : request, multipliers);
    }

    /** Under Efron's or Breslow's method, from a {@link #sweep} whose values are the design's terms. Shifted steps must not have negative multipliers. */
    Result at(Passes passes, Design design, RiskLayout.Sweep sweep) {
        return at(passes, design, sweep, () -> Sums.zeros(0), (none, steps) -> {}, (none, view) -> {}).result;
    }

    /** An evaluation, and a further state that was filled in the same pass. */
    record Joint<S>(Result result, S further) {}

    /** The same, while a further state sees every step and every row. */
    <S extends Mergeable<S>> Joint<S> at(
            Passes passes,
            Design design,
            RiskLayout.Sweep sweep,
            Fn.Zero<S> zero,
            Fn.Add<S, HazardSteps> atSteps,
            Fn.Add<S, RiskLayout.View> atRows) {
        Settings.KernelChoice choice = kernel;
        long size = rows;
        boolean scattered = shifted;
        State<S> state = sweep.fold(
                passes,
                () -> new State<S>(
                        new CrossProducts(design),
                        new LikelihoodSums(design.size()),
                        new LikelihoodSums(scattered ? design.size() : 0),
                        Sums.zeros(1),
                        zero.get()),
                (sums, steps) -> {
                    atSteps.accept(sums.further, steps);
                    sums.rows.addLogLikelihood(-steps.logDenominators());
                    sums.wide.add(0, steps.isWide() ? 1 : 0);
                    steps.addOuterProducts(new Squares(sums.steps.information(), choice.forRows(size)));
                    if (scattered) {
                        Scatter.addSteps(steps, new Squares(sums.scatter.information(), choice.forRows(size)));
                    }
                },
                (sums, view) -> {
                    atRows.accept(sums.further, view);
                    if (scattered) {
                        Scatter.addRows(sums.scatter, view, choice.forRows(size));
                    } else {
                        addRows(sums.rows, view, design, choice, size);
                    }
                });
        Evaluation squares = state.steps.finish();
        Evaluation whole = shifted
                ? state.rows.finish().plus(1, state.scatter.finish())
                : state.rows.finish().plus(-1, squares);
        Result result = new Result(
                whole,
                IntStream.range(0, design.size())
                        .mapToDouble(j -> whole.information()[j][j] + squares.information()[j][j])
                        .toArray(),
                state.wide.get(0) > 0,
                shifted);
        return new Joint<>(result, state.further);
    }

    /** Adds Σ w·δ·η to l, Σ w·(δ − H)·x to U, and Σ w·H·xx′ to I. */
    private static void addRows(
            CrossProducts sums, RiskLayout.View view, Design design, Settings.KernelChoice kernel, long rows) {
        Spans spans = view.spans();
        double[] score = new double[spans.size()];
        double[] curvature = new double[spans.size()];
        double[] scratch = view.hazards().scratch();
        double events = 0;
        for (int i = 0; i < score.length; i++) {
            double event = spans.weight[i] * view.hazards().event(spans, i);
            curvature[i] = spans.weight[i] * view.hazards().hazard(spans, view.bound(), i, scratch);
            score[i] = event - curvature[i];
            events += event * view.bound().eta()[i];
        }
        sums.addLogLikelihood(events);
        sums.add(design, spans.rows, score, curvature, kernel, rows);
    }

    /**
     * The middle Σ uu′ of the sandwich variance I⁻¹(Σ uu′)I⁻¹ of Lin and Wei (1989), over the clusters in a slot. A
     * cluster's u sums weight × score residual over its rows, under each of the requests, end to end. With
     * {@code repeated}, a cluster of weight 3 counts as three clusters.
     */
    double[][] meat(Passes passes, List<SweepRequest> requests, int cluster, boolean repeated) {
        List<RiskLayout.Sweep> sweeps = requests.stream()
                .map(request -> layout.sweep(passes, request.deepened()))
                .toList();
        int size = requests.get(0).rowRisks().vectors().size();
        return Sandwich.meat(passes, size * sweeps.size(), block -> {
            List<RiskLayout.View> views =
                    sweeps.stream().map(sweep -> sweep.view(block)).toList();
            double[] scratch = views.get(0).hazards().scratch();
            double[] score = new double[size];
            ShiftedVectors scores = new ShiftedVectors(size, false);
            return Sandwich.of(block.numbers(cluster), (row, sums) -> {
                for (int part = 0; part < views.size(); part++) {
                    RiskLayout.View view = views.get(part);
                    double weight = view.spans().weight[row];
                    Arrays.fill(score, 0);
                    view.hazards().addScore(view.spans(), view.bound(), row, score, scratch);
                    scores.add(repeated ? Math.sqrt(weight) : weight, score, 0, sums, part * size);
                }
            });
        });
    }
}

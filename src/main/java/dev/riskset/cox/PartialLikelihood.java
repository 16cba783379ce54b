package dev.riskset.cox;

import dev.riskset.engine.Mergeable;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.regression.CrossProducts;
import dev.riskset.regression.Design;
import dev.riskset.regression.EvaluationSum;
import dev.riskset.regression.Sandwich;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Cox's log partial likelihood on one group's rows (Lee &amp; Wang, 12.1).
 *
 * <p>Its information is Σ e·xx′ over rows less Σ a·x̄x̄′ over steps, where e is a row's cumulative hazard. So it costs one X'WX and
 * one square per event time, and no matrix is kept per time.
 *
 * @param rows about how many there are
 */
record PartialLikelihood(RiskLayout layout, TieMethod ties, Settings.KernelChoice kernel, long rows)
        implements Serializable {
    /** {@code moments} is the diagonal of Σ e·xx′, against which an information is told from round-off. */
    record Result(Evaluation evaluation, double[] moments) {}

    private record State(CrossProducts rows, EvaluationSum steps) implements Mergeable<State> {
        @Override
        public void merge(State later) {
            rows.merge(later.rows);
            steps.merge(later.steps);
        }
    }

    Recipe recipe(Design design, double[] coefficients) {
        return new Recipe(Covariates.of(design, coefficients, kernel, rows), ties == TieMethod.EFRON);
    }

    Result at(Passes passes, Design design, double[] coefficients) {
        Recipe recipe = recipe(design, coefficients);
        if (!ties.enumerates()) {
            return at(passes, design, layout.sweep(passes, recipe));
        }
        Result single = at(passes, design, layout.sweep(passes, recipe.times((time, events) -> events > 1 ? 0 : 1)));
        boolean discrete = ties == TieMethod.DISCRETE;
        Evaluation tied = layout.foldStretches(
                        passes,
                        () -> new EvaluationSum(design.size()),
                        (sum, stretch) -> TiedTimes.add(stretch, recipe.covariates(), discrete, sum))
                .finish();
        return new Result(single.evaluation.plus(1, tied), single.moments);
    }

    /** Under Efron's or Breslow's method, from a sweep whose values are the design's terms. */
    Result at(Passes passes, Design design, RiskLayout.Sweep sweep) {
        Settings.KernelChoice choice = kernel;
        long size = rows;
        State state = sweep.fold(
                passes,
                () -> new State(new CrossProducts(design), new EvaluationSum(design.size())),
                (sums, steps) -> {
                    sums.rows.addLogLikelihood(-steps.logDenominators());
                    steps.addOuterProducts(sums.steps.information(), choice.forRows(size));
                },
                (sums, view) -> addRows(sums.rows, view, design, choice, size));
        Evaluation moments = state.rows.finish();
        return new Result(
                moments.plus(-1, state.steps.finish()),
                IntStream.range(0, design.size())
                        .mapToDouble(j -> moments.information()[j][j])
                        .toArray());
    }

    private static void addRows(
            CrossProducts sums, RiskLayout.View view, Design design, Settings.KernelChoice kernel, long rows) {
        Spans spans = view.spans();
        double[] score = new double[spans.size()];
        double[] curvature = new double[spans.size()];
        double[] scratch = new double[1];
        double events = 0;
        for (int i = 0; i < score.length; i++) {
            double hazard = view.exposures().hazard(spans, i, scratch);
            double event = spans.weight[i] * view.exposures().event(spans, i);
            curvature[i] = hazard == 0 ? 0 : spans.weight[i] * view.bound().risk()[i] * hazard;
            score[i] = event - curvature[i];
            events += event * view.bound().eta()[i];
        }
        sums.addLogLikelihood(events);
        sums.add(design, spans.rows, score, curvature, kernel, rows);
    }

    /** Σuu′ over the clusters in a slot. With {@code repeated}, a cluster of weight 3 is three clusters. */
    double[][] meat(Passes passes, Design design, double[] coefficients, int cluster, boolean repeated) {
        RiskLayout.Sweep sweep =
                layout.sweep(passes, recipe(design, coefficients).deepened());
        int width = design.size();
        return Sandwich.meat(passes, width, block -> {
            RiskLayout.View view = sweep.view(block);
            double[] scratch = new double[width];
            return Sandwich.of(block.numbers(cluster), (row, sums) -> {
                double factor = repeated ? Math.sqrt(view.spans().weight[row]) : view.spans().weight[row];
                view.exposures().addSchoenfeld(view.spans(), view.bound(), row, factor, sums);
                view.exposures().addDrift(view.spans(), view.bound(), row, -factor, sums, scratch);
            });
        });
    }
}

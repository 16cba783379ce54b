package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.TieMethod;
import dev.riskset.cox.hazard.EfronSums;
import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.pass.Settings;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.penalty.PathLikelihood;
import dev.riskset.regression.penalty.TermSums;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The {@link PartialLikelihood} as a penalty needs it, over rows that its layout has arranged. */
@Internal
public record CoxPathLikelihood(PartialLikelihood likelihood, Design design, Passes passes) implements PathLikelihood {
    /** A segment finds its event times in its own rows, but a shared table of them must be made anew. */
    @Override
    public PathLikelihood over(Passes part) {
        RiskLayout layout = likelihood.layout() instanceof SharedLayout shared
                ? SharedLayout.of(shared.riskSets(), part)
                : likelihood.layout();
        return new CoxPathLikelihood(
                new PartialLikelihood(layout, likelihood.ties(), likelihood.kernel(), likelihood.rows(), false),
                design,
                part);
    }

    @Override
    public int[] estimable() {
        return CoxFitter.estimable(design, likelihood, passes);
    }

    /** The information only steers the steps, so it is shifted only against overflow. */
    @Override
    public Evaluation at(double[] point) {
        return likelihood.at(passes, design, point, new int[0]).evaluation();
    }

    /** U = Σ w·(δ − H)·x needs only the hazard, so the terms are not summed over risk sets. */
    @Override
    public Slope slope(double[] point) {
        Design terms = design;
        int size = design.size();
        Settings.KernelChoice kernel = likelihood.kernel();
        long count = likelihood.rows();
        // After the score come l and the number of stretches whose risks are too wide for plain sums.
        Sums sums = likelihood
                .sweep(passes, likelihood.request(design, point).stepsOnly())
                .fold(
                        passes,
                        () -> Sums.zeros(size + 2),
                        (state, steps) -> {
                            state.add(size, -steps.logDenominators());
                            state.add(size + 1, steps.isWide() ? 1 : 0);
                        },
                        (state, view) -> addRows(state, view, terms, kernel.forRows(count)));
        return sums.get(size + 1) > 0
                ? Slope.of(at(point))
                : new Slope(sums.get(size), Arrays.copyOf(sums.values(), size));
    }

    private static void addRows(Sums sums, RiskLayout.View view, Design design, Kernel kernel) {
        Spans spans = view.spans();
        double[] residuals = new double[spans.size()];
        double[] scratch = view.hazards().scratch();
        double events = 0;
        for (int i = 0; i < residuals.length; i++) {
            double event = spans.weight[i] * view.hazards().event(spans, i);
            residuals[i] = event - spans.weight[i] * view.hazards().hazard(spans, view.bound(), i, scratch);
            events += event * view.bound().eta()[i];
        }
        sums.add(design.size(), events);
        TermSums.add(design, spans.rows, residuals, sums.values(), kernel);
    }

    /** −Σ a·log(d − k), which l reaches when the events of each time have all the risk. */
    @Override
    public double saturated() {
        boolean efron = likelihood.ties() == TieMethod.EFRON;
        return likelihood
                .layout()
                .foldStretches(passes, () -> Sums.zeros(1), (sum, stretch) -> {
                    EventTimes times = stretch.eventTimes();
                    for (int t = times.from(); t < times.to(); t++) {
                        double events = times.events()[t];
                        if (events > 0) {
                            sum.add(
                                    0,
                                    -events
                                            * (Math.log(events)
                                                    + EfronSums.of(efron, times.tied(t), 1)
                                                                    .logs()
                                                            / times.tied(t)));
                        }
                    }
                })
                .get(0);
    }

    /** The copy of a row in the segment of its entry does not count. */
    @Override
    public Fn<Block, double[]> weights() {
        FollowUp followUp = likelihood.layout().riskSets().followUp();
        return rows -> {
            Spans spans = new Spans(rows, followUp);
            return IntStream.range(0, rows.size())
                    .mapToDouble(i -> spans.isCopy(i) ? 0 : spans.weight[i])
                    .toArray();
        };
    }

    @Override
    public Fn<Block, double[]> sizes() {
        FollowUp followUp = likelihood.layout().riskSets().followUp();
        return rows -> Vectors.times(followUp.weights(rows), followUp.events(rows));
    }
}

package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.TieMethod;
import dev.riskset.cox.layout.SegmentedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Surrogate;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Fitter;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Reparameterization;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Fits Cox models to one group's rows; on large data, starting from a fit to the survey's sample. */
@Internal
public final class CoxFitter implements Fitter {
    /** A sample is no guide if its information on a number, scaled up, is off by more than this factor. */
    private static final double UNLIKE = 4;

    /** Shifted sums resolve a spread within risk sets of 1e-9 of a term's size: the square of that, over the share taken for round-off. */
    private static final double RESOLVED = 1e-7;

    /** In units; gives a step its direction where one row has all the risk of each risk set, and the information underflows. */
    private static final double LEAST_INFORMATION = 1e-30;

    private final ModelSpec spec;
    private final boolean repeated;
    private final PartialLikelihood likelihood;
    private final Passes passes;
    private final double events;
    private final double factor;
    private final Optional<Guide> guide;
    private volatile boolean shifted;

    private record Guide(PartialLikelihood likelihood, Passes passes) {}

    /** The estimable terms, and a marked change of each coefficient. */
    private record Terms(int[] free, double[] units) {}

    /** {@code passes} are arranged already. */
    public CoxFitter(
            ModelSpec spec,
            boolean repeated,
            PartialLikelihood likelihood,
            Passes passes,
            Sample sample,
            double events) {
        this.spec = spec;
        this.repeated = repeated;
        this.likelihood = likelihood;
        this.passes = passes;
        this.events = events;
        factor = (double) sample.seen() / (double) sample.size();
        guide = sample.rows()
                .filter(any -> sample.isSmall()
                        && !likelihood.ties().enumerates()
                        && !likelihood.layout().riskSets().competing())
                .map(rows -> {
                    SegmentedLayout layout =
                            SegmentedLayout.local(likelihood.layout().riskSets(), rows);
                    return new Guide(
                            new PartialLikelihood(
                                    layout, likelihood.ties(), likelihood.kernel(), likelihood.rows(), false),
                            layout.arrange(Passes.over(List.of(rows))));
                });
    }

    /** With sums that serve at the estimates of all fits so far. */
    public PartialLikelihood likelihood() {
        return likelihood.shifted(shifted);
    }

    /** The likelihood along a search. It shifts its sums for as long as the last point needed that. */
    private static final class Search implements Objective {
        private final Passes passes;
        private final Design design;
        private final Terms terms;
        private PartialLikelihood likelihood;

        Search(PartialLikelihood likelihood, Passes passes, Design design, Terms terms) {
            this.likelihood = likelihood;
            this.passes = passes;
            this.design = design;
            this.terms = terms;
        }

        @Override
        public Evaluation at(double[] point) {
            return noting(likelihood.at(passes, design, point, terms.free));
        }

        Evaluation noting(PartialLikelihood.Result result) {
            likelihood = likelihood.shifted(result.needsShifts(terms.free));
            double[][] information = result.evaluation().information();
            for (int j : terms.free) {
                information[j][j] = Math.max(information[j][j], LEAST_INFORMATION / (terms.units[j] * terms.units[j]));
            }
            return result.evaluation();
        }

        @Override
        public double[] units(double[] point) {
            return terms.units;
        }
    }

    @Override
    public Fit fit(Design design) {
        return guide.filter(any -> design.size() > 1)
                .flatMap(sample -> fromSample(design, sample))
                .orElseGet(() -> fromZero(design));
    }

    private Fit fromZero(Design design) {
        double[] zero = new double[design.size()];
        PartialLikelihood.Result first = likelihood.at(passes, design, zero, slopes(design));
        Terms terms = likelihood.ties().enumerates() || design.formula().offset() != Block.ABSENT
                ? terms(design, likelihood, passes, events)
                : terms(design, first, events);
        Search search = new Search(likelihood, passes, design, terms);
        return finish(search, NewtonRaphson.maximize(search.knowing(zero, search.noting(first)), zero, terms.free));
    }

    /** Empty if the sample turns out a poor guide, at its own maximum or at that of all rows. */
    private Optional<Fit> fromSample(Design design, Guide sample) {
        double[] zero = new double[design.size()];
        Terms terms = terms(design, sample.likelihood, sample.passes, events / factor);
        Search onSample = new Search(sample.likelihood, sample.passes, design, terms);
        // In a sample of many small strata, few rows still have company.
        if (terms.free.length < design.size() - 1 || !(-onSample.at(zero).logLikelihood() > events / factor)) {
            return Optional.empty();
        }
        Maximum start = NewtonRaphson.maximize(onSample, zero, terms.free);
        if (!start.isRegular()) {
            return Optional.empty();
        }
        Search search = new Search(likelihood.shifted(onSample.likelihood.shifted()), passes, design, terms);
        Evaluation first = search.at(start.parameters());
        if (!resembles(design, start.evaluation(), first)) {
            return Optional.empty();
        }
        return Optional.of(Surrogate.maximize(
                        search.knowing(start.parameters(), first), onSample, factor, start.parameters(), terms.free))
                .filter(maximum -> maximum.isRegular() && resembles(design, start.evaluation(), maximum.evaluation()))
                .map(maximum -> finish(search, maximum));
    }

    /** An outlier that the sample missed shows in the information. The sample's units would then take a long step for a negligible one. */
    private boolean resembles(Design design, Evaluation sample, Evaluation whole) {
        return whole.isFinite()
                && Arrays.stream(slopes(design))
                        .filter(j -> !design.isIndicator(j))
                        .mapToDouble(j -> whole.information()[j][j] / (factor * sample.information()[j][j]))
                        .allMatch(ratio -> ratio < UNLIKE && ratio > 1 / UNLIKE);
    }

    @Override
    public double scoreStatistic(Fit smaller, Design larger) {
        int[] free = terms(larger, likelihood, passes, events).free;
        double[] point = larger.embed(smaller.design(), smaller.maximum().parameters());
        return ChosenFit.Null.at(
                        likelihood.at(passes, larger, point, free).evaluation().select(free))
                .score();
    }

    @Override
    public <R> List<R> together(List<Supplier<R>> tasks) {
        return passes.together(tasks);
    }

    /** The model without covariates has no parameters, so it is one evaluation. */
    public static Fn<Passes, ChosenFit.Null> nullTest(PartialLikelihood likelihood, Design design, int[] free) {
        return group -> ChosenFit.Null.at(likelihood
                .at(likelihood.layout().arrange(group), design, new double[design.size()], free)
                .evaluation()
                .select(free));
    }

    private static int[] slopes(Design design) {
        return IntStream.range(1, design.size()).toArray();
    }

    /** At equal risks, since under a wide offset a term that varies can have next to no information. */
    private static Terms terms(Design design, PartialLikelihood likelihood, Passes passes, double events) {
        PartialLikelihood summed = new PartialLikelihood(
                likelihood.layout(),
                likelihood.ties().enumerates() ? TieMethod.BRESLOW : likelihood.ties(),
                likelihood.kernel(),
                likelihood.rows(),
                false);
        Design level = design.over(design.formula().withOffset(Block.ABSENT));
        return terms(design, summed.at(passes, level, new double[design.size()], slopes(design)), events);
    }

    /** A term that is constant within every risk set has no information. */
    private static Terms terms(Design design, PartialLikelihood.Result atZero, double events) {
        double[][] information = atZero.evaluation().information();
        double[] sizes = IntStream.range(0, design.size())
                .mapToDouble(j ->
                        atZero.shifted() ? information[j][j] + RESOLVED * atZero.moments()[j] : atZero.moments()[j])
                .toArray();
        return new Terms(
                Arrays.stream(Matrices.independentColumns(information, sizes))
                        .filter(j -> j > 0)
                        .toArray(),
                IntStream.range(0, design.size())
                        .mapToDouble(j -> design.isIndicator(j) ? 1 : Math.sqrt(events / information[j][j]))
                        .toArray());
    }

    private Fit finish(Search search, Maximum maximum) {

        Design design = search.design;
        int[] free = search.terms.free;
        PartialLikelihood last = search.likelihood;
        if (last.shifted()) {
            shifted = true;
        }
        return Fit.of(
                design,
                maximum,
                free,
                Reparameterization.ofSlopes(design, maximum.parameters(), free),
                () -> spec.isClustered() && free.length > 0
                        ? Optional.of(last.meat(
                                passes, List.of(last.request(design, maximum.parameters())), spec.cluster(), repeated))
                        : Optional.empty(),
                events > 0 ? List.of() : List.of(Attempt.NO_EVENTS));
    }
}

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
import dev.riskset.numeric.Surrogate;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.FirthFitter;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Fitter;
import dev.riskset.regression.fit.Landscape;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Reparameterization;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Maximises the {@link PartialLikelihood} of one group's rows by Newton-Raphson. On large data it starts from a fit to
 * a sample.
 */
@Internal
public final class CoxFitter implements Fitter {
    /**
     * A sample is no guide if its information on a numeric term, scaled up to all rows, is off by more than this
     * factor.
     */
    private static final double UNLIKE = 4;

    /**
     * Lets shifted sums find a term whose spread within risk sets is only 1e-9 of its size. This is the square of that
     * ratio, divided by the share of a variance that is taken for round-off.
     */
    private static final double RESOLVED = 1e-7;

    private final ModelSpec spec;
    private final boolean repeated;
    private final PartialLikelihood likelihood;
    private final Passes passes;
    private final double events;
    private final double factor;
    private final Optional<Guide> guide;
    private volatile boolean shifted;

    /** The likelihood of the sample, and the passes over it. */
    private record Guide(PartialLikelihood likelihood, Passes passes) {}

    /** The estimable terms, and for each coefficient the size of a change that matters. */
    record Terms(int[] free, double[] units) {}

    /**
     * A fitter for one group.
     *
     * @param repeated whether a cluster of weight 3 counts as three in the sandwich
     * @param passes over rows that the likelihood's layout has arranged
     * @param events the total weight of the events
     */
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

    /** The likelihood, with shifted sums if any fit so far needed them at its estimates. */
    public PartialLikelihood likelihood() {
        return likelihood.shifted(shifted);
    }

    @Override
    public Fit fit(Design design) {
        return guide.filter(any -> design.size() > 1)
                .flatMap(sample -> fromSample(design, sample))
                .orElseGet(() -> fromZero(design));
    }

    /** Fits the whole design with Firth's correction. The group must have events. */
    public ChosenFit firth(Design design, Survey survey) {
        CoxLandscape model = new CoxLandscape(likelihood, design, events);
        Terms terms = model.terms(passes);
        ChosenFit chosen = new FirthFitter(
                        spec, design, terms.free, model.of(terms.free, true), () -> model.firth(passes, terms), passes)
                .fit(survey, nullTest(likelihood, design, terms.free));
        shifted = likelihood
                .at(passes, design, chosen.fit().maximum().parameters(), terms.free)
                .shifted();
        return chosen;
    }

    /** What a plain fit maximised. */
    public Landscape landscape(Fit fit) {
        return new CoxLandscape(likelihood, fit.design(), events)
                .of(fit.estimates().free(), false);
    }

    private Fit fromZero(Design design) {
        double[] zero = new double[design.size()];
        PartialLikelihood.Result first = likelihood.at(passes, design, zero, slopes(design));
        Terms terms = likelihood.ties().enumerates() || design.formula().offset() != Block.ABSENT
                ? terms(design, likelihood, passes, events)
                : terms(design, first, events);
        CoxSearch search = new CoxSearch(likelihood, passes, design, terms);
        return finish(
                design,
                terms.free,
                search,
                NewtonRaphson.maximize(search.knowing(zero, search.noting(first)), zero, terms.free));
    }

    /** Empty if the sample turns out a poor guide, at its own maximum or at that of all rows. */
    private Optional<Fit> fromSample(Design design, Guide sample) {
        double[] zero = new double[design.size()];
        Terms terms = terms(design, sample.likelihood, sample.passes, events / factor);
        CoxSearch onSample = new CoxSearch(sample.likelihood, sample.passes, design, terms);
        // In a sample from many small strata, most rows are alone in their risk sets and tell nothing.
        if (terms.free.length < design.size() - 1 || !(-onSample.at(zero).logLikelihood() > events / factor)) {
            return Optional.empty();
        }
        Maximum start = NewtonRaphson.maximize(onSample, zero, terms.free);
        if (!start.isRegular()) {
            return Optional.empty();
        }
        CoxSearch search =
                new CoxSearch(likelihood.shifted(onSample.likelihood().shifted()), passes, design, terms);
        Evaluation first = search.at(start.parameters());
        if (!resembles(design, start.evaluation(), first)) {
            return Optional.empty();
        }
        return Optional.of(Surrogate.maximize(
                        search.knowing(start.parameters(), first), onSample, factor, start.parameters(), terms.free))
                .filter(maximum -> maximum.isRegular() && resembles(design, start.evaluation(), maximum.evaluation()))
                .map(maximum -> finish(design, terms.free, search, maximum));
    }

    /**
     * Whether the sample's information, scaled up, is near that of all rows. It is not if the sample missed an outlier,
     * and a long step would then look negligible in the sample's units.
     */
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

    /** The terms that are neither constant within every risk set nor combinations of earlier ones. */
    static int[] estimable(Design design, PartialLikelihood likelihood, Passes passes) {
        // The weight of the events scales only the units.
        return terms(design, likelihood, passes, 1).free;
    }

    /**
     * Finds the estimable terms at b = 0 and without the offset, since a widely varying offset can leave next to no
     * information.
     */
    static Terms terms(Design design, PartialLikelihood likelihood, Passes passes, double events) {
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

    private Fit finish(Design design, int[] free, CoxSearch search, Maximum maximum) {
        PartialLikelihood last = search.likelihood();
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

package dev.riskset.cox;

import dev.riskset.cox.fit.CoxFitter;
import dev.riskset.cox.fit.CoxGroup;
import dev.riskset.cox.fit.Frailty;
import dev.riskset.cox.fit.PartialLikelihood;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.layout.EventCensus;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.cox.layout.SegmentedLayout;
import dev.riskset.cox.layout.Segmenter;
import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Maps;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Groups;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Selection;
import dev.riskset.regression.penalty.Penalty;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * How a cohort's rows become Cox models: the choice of a layout, and then a fit to each group.
 *
 * @param weighting what the weights mean, with the clusters that the options name
 * @param counted the slot of a factor by which each row's weight counts toward {@code n}; if absent, all count in full
 * @param repeated whether the clusters are persons, so that one of weight 3 counts as three
 * @param frailty the slot of the groups that share a frailty
 */
record CoxPlan(
        ModelSpec spec,
        Weighting weighting,
        RiskSetColumns riskSets,
        TieMethod ties,
        int counted,
        boolean repeated,
        int frailty,
        double maxWork)
        implements Serializable {
    /** Up to this many numbers in the table of event times, every task can have it. */
    private static final long SHARED_NUMBERS = 1 << 22;

    private static final int SHARED_TIMES = 1 << 17;

    /** Makes the cohort's first pass, lays out its rows, and fits every group. */
    CoxFits fit(Cohort cohort) {
        return fit(cohort, Block.ABSENT, null);
    }

    /**
     * The same for pieces of rows, or with a penalty.
     *
     * @param first the slot that is 1 in one piece of each row, or {@link Block#ABSENT}
     */
    CoxFits fit(Cohort cohort, int first, @Nullable Penalty penalty) {
        return fit(cohort, first, penalty, survey -> Design.of(spec.formula(), survey));
    }

    /** The same where {@code designs} gives each group its terms. */
    CoxFits fit(Cohort cohort, int first, @Nullable Penalty penalty, Fn<Survey, Design> designs) {
        FollowUp followUp = riskSets.followUp();
        Groups<Survey> groups = spec.survey(
                cohort,
                2,
                rows -> {
                    double[] weight = followUp.weights(rows);
                    double[] kind = followUp.events(rows);
                    double events = 0;
                    for (int i = 0; i < kind.length; i++) {
                        events += weight[i] * RiskSetColumns.isEvent(kind[i]);
                    }
                    return new double[] {Vectors.dot(weight, rows.numbersOr(counted, 1)), events};
                },
                first);
        // Where a person was cut into several rows, the rows are not a sample of people.
        RiskSetColumns weighted =
                (counted == Block.ABSENT ? weighting.isSampleOfPeople(cohort) : weighting.isSampling(cohort))
                        ? riskSets.asSampled()
                        : riskSets;
        return new CoxPlan(spec, weighting, weighted, ties, counted, repeated, frailty, maxWork)
                .fit(cohort, groups, penalty, designs);
    }

    private CoxFits fit(Cohort cohort, Groups<Survey> groups, @Nullable Penalty penalty, Fn<Survey, Design> designs) {

        RiskLayout common = layOut(cohort, groups, designs).orElse(null);
        boolean firth = FewEvents.firth(cohort.stage());
        SortedMap<Key, CoxGroup> models =
                groups.fit((survey, passes) -> fit(survey, designs.apply(survey), passes, common, penalty, firth));
        InputException.check(
                models.values().stream().anyMatch(model -> model.chosen().events() > 0),
                Attempt.NO_EVENTS + "; check the data and the options that describe them");
        return new CoxFits(cohort, this, groups.blocks(), models);
    }

    /** Segments the large groups' rows, unless their event times are few. Gives their layout, unless each needs its own. */
    private Optional<RiskLayout> layOut(Cohort cohort, Groups<Survey> groups, Fn<Survey, Design> designs) {
        SortedMap<Key, Survey> large = groups.largeSurveys();
        if (large.isEmpty()) {
            return Optional.empty();
        }
        int by = cohort.by().slot();

        long width = large.values().stream()
                .mapToInt(survey -> designs.apply(survey).size())
                .max()
                .orElseThrow();
        long mostTimes =
                cohort.scope().settings().allowsShortcuts() ? Math.min(SHARED_TIMES, SHARED_NUMBERS / width) : -1;
        EventCensus census =
                cohort.blocks().fold(() -> new EventCensus(mostTimes), (state, rows) -> state.add(riskSets, by, rows));
        if (census.isComplete()) {
            return by == Block.ABSENT ? Optional.of(SharedLayout.of(riskSets, census)) : Optional.empty();
        }
        double rows = large.values().stream()
                .mapToDouble(survey -> (double) survey.sample().seen())
                .sum();
        double capacity = Math.min(Math.ceil(rows / 3), Math.max(10_000, 2e6 / (width + 4.0)));
        TimeTolerance tolerance = census.tolerance();
        groups.rearrange(Segmenter.plan(
                riskSets,
                by,
                Maps.mapValues(large, Survey::sample),
                capacity,
                !ties.enumerates(),
                tolerance,
                census.firstEvent())::arrange);
        return Optional.of(new SegmentedLayout(riskSets, tolerance, false, null));
    }

    private CoxGroup fit(
            Survey survey,
            Design design,
            Passes group,
            @Nullable RiskLayout common,
            @Nullable Penalty penalty,
            boolean firth) {
        RiskLayout plain = group.gathered()
                .<RiskLayout>map(rows -> SegmentedLayout.local(riskSets, rows))
                .orElseGet(() -> common == null ? SharedLayout.of(riskSets, group) : common);
        Passes passes = plain.arrange(group);
        if (ties.enumerates()) {
            checkWork(
                    plain.counted(passes)
                            .foldStretches(
                                    passes,
                                    () -> Sums.zeros(1),
                                    (work, stretch) -> work.add(
                                            0,
                                            Vectors.dot(
                                                    stretch.eventTimes().atRisk(),
                                                    stretch.eventTimes().events())))
                            .get(0),
                    "rows at risk times events",
                    "use efron");
        }
        PartialLikelihood unshifted = new PartialLikelihood(
                riskSets.competing() ? plain.counted(passes) : plain,
                ties,
                spec.kernel(),
                survey.sample().seen(),
                false);
        if (penalty != null) {
            return CoxGroup.penalized(penalty, unshifted, design, survey, passes);
        }
        double size = survey.weight();
        double events = survey.events();
        CoxFitter fitter = new CoxFitter(spec, repeated, unshifted, passes, survey.sample(), events);
        if (firth && events > 0) {
            ChosenFit chosen = fitter.firth(design, survey);
            return new CoxGroup(fitter.likelihood(), chosen, null);
        }
        Selection.Choice choice = spec.selection().choose(fitter, design, size);
        PartialLikelihood likelihood = fitter.likelihood();
        Fit fit = choice.fit();
        Frailty.Estimate shared =
                frailty == Block.ABSENT ? null : new Frailty(likelihood, passes, fit, frailty).estimate();
        return new CoxGroup(
                likelihood,
                new ChosenFit(
                        shared == null ? choice : new Selection.Choice(shared.fit(), List.of(), List.of()),
                        size,
                        events,
                        CoxFitter.nullTest(
                                unshifted, fit.design(), fit.estimates().free()),
                        fitter.landscape(fit)),
                shared);
    }

    void checkWork(double work, String what, String remedy) {
        InputException.check(
                work <= maxWork,
                "the " + what + " sum to " + Words.number(work) + " over the event times, above max-work; " + remedy
                        + ", or raise max-work and wait");
    }
}

package dev.riskset.parametric;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.parametric.family.Family;
import dev.riskset.parametric.family.Parameters;
import dev.riskset.parametric.fit.FollowUpTotals;
import dev.riskset.parametric.sample.JointFit;
import dev.riskset.parametric.sample.SampleLikelihood;
import dev.riskset.regression.design.Survey;
import dev.riskset.regression.fit.Attempt;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits a family to several groups under what is assumed of its parameters, and tests which of them differ. */
record ParameterComparison(
        ModelPlan model,
        Distribution distribution,
        int group,
        String groupName,
        Map<String, double[]> fixed,
        List<String> common)
        implements Serializable {
    private static final int MOST_GROUPS = 100;

    /** {@code tests} are the likelihood-ratio ones, by the parameter that they make equal. */
    record Outcome(
            List<Key> levels,
            List<FollowUpTotals> samples,
            double[][] fixed,
            JointFit fit,
            Map<String, ChiSquare> tests)
            implements Serializable {
        /** The known γ of a Weibull or gamma sample. */
        double shape(int sample) {
            return fixed[sample][1];
        }
    }

    Attempt<Outcome> fit(Survey survey, Passes passes) {
        SortedMap<Key, Sums> levels = passes.fold(
                        Keyed<Sums>::new,
                        (state, block) -> block.split(block.factor(group))
                                .forEach((level, rows) ->
                                        state.put(level, new Sums(FollowUpTotals.sums(model.followUp(), rows)))))
                .sorted();
        InputException.check(
                levels.size() <= MOST_GROUPS,
                groupName + " has over " + MOST_GROUPS + " levels; join levels, or use a regression");
        List<FollowUpTotals> samples =
                levels.values().stream().map(FollowUpTotals::of).toList();
        if (samples.size() < 2 || samples.stream().anyMatch(sample -> sample.events() == 0)) {
            return Attempt.failed(
                    groupName + (samples.size() < 2 ? " has a single level" : " has a level with no events")
                            + ", so nothing can be compared");
        }
        Family family = distribution.family();
        double[][] known = IntStream.range(0, samples.size())
                .mapToObj(g -> Parameters.ordered(family, fixedIn(g, samples.size()), CompareParametric.FIXED.name()))
                .toArray(double[][]::new);
        SampleLikelihood pooled = new SampleLikelihood(
                requireNonNull(model.fixing(startingValues(samples.size()))
                        .fit(distribution, survey, passes)
                        .result()),
                model.spec(),
                survey.sample().seen());
        Function<List<Jet[]>, List<Jet>> parts =
                parameters -> pooled.at(passes, group, List.copyOf(levels.keySet()), parameters);
        List<String> names =
                family.parameters().stream().map(Family.Parameter::name).toList();
        List<String> differing = names.stream()
                .filter(name -> !fixed.containsKey(name) && !common.contains(name))
                .toList();
        Function<List<String>, JointFit> letting =
                differ -> JointFit.of(pooled, parts, known, j -> !differ.contains(names.get(j)));
        JointFit full = letting.apply(differing);
        Map<String, ChiSquare> tests = new LinkedHashMap<>(Map.of("all", full.against(letting.apply(List.of()))));
        differing.stream()
                .filter(name -> differing.size() > 1 && names.indexOf(name) > 0)
                .forEach(name -> tests.put(
                        name,
                        full.against(letting.apply(differing.stream()
                                .filter(other -> !other.equals(name))
                                .toList()))));
        return Attempt.of(new Outcome(List.copyOf(levels.keySet()), samples, known, full, tests));
    }

    /**
     * The pooled fit, from which the joint fits start, holds all but the first parameter at the first group's known
     * values.
     */
    private Map<String, Double> startingValues(int groups) {
        Map<String, Double> shapes = fixedIn(0, groups);
        shapes.remove(distribution.family().parameters().get(0).name());
        return shapes;
    }

    private Map<String, Double> fixedIn(int level, int groups) {
        Map<String, Double> own = new HashMap<>();
        fixed.forEach((name, values) -> {
            InputException.check(
                    values.length == 1 || values.length == groups,
                    "fixed: " + name + " has " + values.length + " values for " + groups
                            + " groups; give one, or one for each");
            own.put(name, values[values.length == 1 ? 0 : level]);
        });
        return own;
    }
}

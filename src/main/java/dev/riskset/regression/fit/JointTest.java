package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Effect;
import dev.riskset.regression.design.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Wald's test that several terms of one variable are 0, as in R's {@code rms::anova}. A spline counts as its column. */
@Internal
public record JointTest(String variable, String test, ChiSquare wald) {
    /** For each variable: of all its terms, of those that bend, of those that it shares, and of its products with time. Each needs an estimated term. */
    public static List<JointTest> of(Fit fit) {
        Formula formula = fit.design().formula();
        Map<String, List<Effect>> effects = new LinkedHashMap<>();
        fit.design()
                .effects()
                .forEach(effect -> variables(formula, effect)
                        .forEach(name -> effects.computeIfAbsent(name, first -> new ArrayList<>())
                                .add(effect)));
        List<JointTest> tests = new ArrayList<>();
        effects.forEach((name, own) -> {
            tests.add(new JointTest(name, "overall", wald(fit, own.stream())));
            tests.add(new JointTest(
                    name, "nonlinear", wald(fit, own.stream().filter(effect -> bends(formula, effect, name)))));
            tests.add(new JointTest(
                    name,
                    "interaction",
                    wald(
                            fit,
                            own.stream()
                                    .filter(effect -> variables(formula, effect).size() > 1))));
            tests.add(new JointTest(
                    name,
                    "time-varying",
                    fit.estimates().wald(among(own.stream()).and(Coefficient::varies))));
        });
        return tests.stream().filter(test -> test.wald.df() > 0).toList();
    }

    /** Those that the user listed, and not the number of a recurrent event. */
    private static List<String> variables(Formula formula, Effect effect) {
        return formula.entries().get(effect.entry()).parts().stream()
                .map(formula.variables()::get)
                .filter(variable -> variable.counted() == 0)
                .map(Formula.Variable::name)
                .distinct()
                .toList();
    }

    private static boolean bends(Formula formula, Effect effect, String name) {
        return IntStream.range(0, effect.numbers().length)
                .anyMatch(k -> effect.bases().get(k).column() > 1
                        && formula.variables().get(effect.numbers()[k]).name().equals(name));
    }

    private static ChiSquare wald(Fit fit, Stream<Effect> effects) {
        return fit.estimates().wald(among(effects));
    }

    private static Predicate<Coefficient> among(Stream<Effect> effects) {
        Set<String> terms = effects.flatMap(effect -> effect.terms().stream()).collect(Collectors.toSet());
        return coefficient -> coefficient.isCovariate() && terms.contains(coefficient.term());
    }
}

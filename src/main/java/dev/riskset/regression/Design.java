package dev.riskset.regression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The terms of one group's model. Term 0 is always the intercept; a model that has none keeps it fixed at 0. */
public final class Design implements Serializable {
    /** The most terms in a model. Its information matrix then has 72 MB. */
    public static final int MOST_TERMS = 3000;

    public static final String INTERCEPT = "(intercept)";

    private final Formula formula;
    private final List<Effect> effects;
    private final List<String> terms;

    private Design(Formula formula, List<Effect> effects) {
        this.formula = formula;
        this.effects = effects;
        this.terms = Stream.concat(Stream.of(INTERCEPT), effects.stream().flatMap(effect -> effect.terms().stream()))
                .toList();
        checkSize(terms.size());
    }

    /** The terms that a formula has in the surveyed rows. */
    public static Design of(Formula formula, Survey survey) {
        Block sample = survey.sample().rows().orElseThrow();
        return new Design(
                formula,
                IntStream.range(0, formula.entries().size())
                        .mapToObj(entry -> Effect.of(
                                        formula,
                                        entry,
                                        variable -> referenceFirst(
                                                formula.variables().get(variable), survey.levels(variable)))
                                .centredOn(formula, sample))
                        .toList());
    }

    private static List<Key> referenceFirst(Formula.Variable variable, List<Key> levels) {
        return levels.stream()
                .sorted(Comparator.comparing(level -> !level.toString().equals(variable.reference())))
                .toList();
    }

    static void checkSize(long terms) {
        InputException.check(
                terms <= MOST_TERMS,
                "covariates make over " + Words.count(MOST_TERMS, "term")
                        + "; join rare levels, or leave out an id or an interaction");
    }

    /** The names of the terms. */
    public List<String> terms() {
        return terms;
    }

    public int size() {
        return terms.size();
    }

    public Formula formula() {
        return formula;
    }

    /** Only these entries of the formula. */
    public Design only(Collection<Integer> entries) {
        return new Design(
                formula,
                effects.stream()
                        .filter(effect -> entries.contains(effect.entry()))
                        .toList());
    }

    /** The same terms over the slots of {@link Formula#in other rows}. */
    public Design over(Formula other) {
        return new Design(other, effects);
    }

    /** What is subtracted from each term while fitting. */
    public double[] centres() {
        return DoubleStream.concat(
                        DoubleStream.of(0),
                        effects.stream()
                                .flatMapToDouble(effect ->
                                        DoubleStream.generate(effect::centre).limit(effect.size())))
                .toArray();
    }

    /** The levels that a categorical variable has here. */
    Set<Key> levels(int variable) {
        return effects.stream()
                .flatMap(effect -> IntStream.range(0, effect.factors().length)
                        .filter(k -> effect.factors()[k] == variable)
                        .mapToObj(effect.levels()::get))
                .findFirst()
                .map(Map::keySet)
                .orElse(Set.of());
    }

    List<Effect> effects() {
        return effects;
    }

    /** Hands over the centred terms of each row in turn; a row with a missing value or an unseen level has NaN. */
    public void forEachRow(Block rows, java.util.function.ObjIntConsumer<double[]> action) {
        List<double[]> values =
                effects.stream().map(effect -> effect.values(formula, rows)).toList();
        List<int[]> chosen =
                effects.stream().map(effect -> effect.termOfRows(formula, rows)).toList();
        for (int i = 0; i < rows.size(); i++) {
            double[] x = new double[size()];
            x[0] = 1;
            for (int e = 0, first = 1;
                    e < effects.size();
                    first += effects.get(e++).size()) {
                int term = chosen.get(e).length == 0 ? 0 : chosen.get(e)[i];
                if (term >= 0) {
                    x[first + term] = values.get(e)[i] - effects.get(e).centre();
                } else if (term == Effect.UNSEEN || Double.isNaN(values.get(e)[i])) {
                    x[0] = Double.NaN;
                }
            }
            action.accept(x, i);
        }
    }
}

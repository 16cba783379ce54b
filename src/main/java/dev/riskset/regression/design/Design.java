package dev.riskset.regression.design;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The terms of one group's model. Term 0 is always the intercept; a model that has none keeps it fixed at 0. */
@Internal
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
        Block sample = survey.sampledRows();
        IntFunction<List<Key>> levels =
                variable -> referenceFirst(formula.variables().get(variable), survey.levels(variable));
        return new Design(
                formula,
                IntStream.range(0, formula.entries().size())
                        .boxed()
                        .flatMap(entry -> bases(formula, entry, survey::knots).stream()
                                .map(bases ->
                                        Effect.of(formula, entry, bases, levels).centredOn(formula, sample)))
                        .toList());
    }

    /** Every way to choose a column for each of an entry's numeric parts. The first part's varies fastest. */
    private static List<List<Basis>> bases(Formula formula, int entry, IntFunction<List<Double>> knots) {
        List<List<Basis>> choices = List.of(List.of());
        for (int part : formula.entries().get(entry).parts()) {
            if (!formula.variables().get(part).categorical()) {
                List<List<Basis>> earlier = choices;
                choices = Basis.of(knots.apply(part)).stream()
                        .flatMap(basis -> earlier.stream()
                                .map(head -> Stream.concat(head.stream(), Stream.of(basis))
                                        .toList()))
                        .toList();
                checkSize(choices.size());
            }
        }
        return choices;
    }

    /**
     * An effect in a saved model. Its components are part of the saved format.
     *
     * @param levels of each of its categorical variables, the reference first
     * @param bases of each of its numeric variables; absent from models of format 1, which have no splines
     */
    public record Part(
            int entry,
            List<List<Key>> levels,
            double centre,
            @Nullable List<Basis> bases) {}

    public static Design of(Formula formula, List<Part> parts) {
        return new Design(
                formula,
                parts.stream()
                        .map(part -> {
                            Iterator<List<Key>> levels = part.levels.iterator();
                            List<Basis> bases = part.bases != null
                                    ? part.bases
                                    : bases(formula, part.entry, variable -> List.of())
                                            .get(0);
                            return Effect.of(formula, part.entry, bases, variable -> levels.next())
                                    .centredAt(part.centre);
                        })
                        .toList());
    }

    public List<Part> parts() {
        return effects.stream()
                .map(effect -> new Part(
                        effect.entry(),
                        effect.levels().stream()
                                .map(places -> places.keySet().stream()
                                        .sorted(Comparator.comparing(places::get))
                                        .toList())
                                .toList(),
                        effect.centre(),
                        effect.bases()))
                .toList();
    }

    /** The intercept alone, with the formula's offset. */
    public static Design bare(Formula formula) {
        return new Design(formula, List.of());
    }

    private static List<Key> referenceFirst(Formula.Variable variable, List<Key> levels) {
        if (variable.counted() > 0) {
            return LongStream.rangeClosed(0, variable.counted())
                    .mapToObj(level -> new Key(level))
                    .toList();
        }
        return levels.stream()
                .sorted(Comparator.comparing(level -> variable.reference() == null || !level.is(variable.reference())))
                .toList();
    }

    public static void checkSize(long terms) {
        if (terms > MOST_TERMS) {
            throw new InputException("covariates make over " + Words.count(MOST_TERMS, "term")
                    + "; join rare levels, or leave out an id or an interaction");
        }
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

    public Design without(int entry) {
        return only(entries().stream().filter(other -> other != entry).toList());
    }

    /** The entries of the formula that it holds. */
    public List<Integer> entries() {
        return effects.stream().map(Effect::entry).distinct().toList();
    }

    /** Those entries by name, as in {@code age + stage}. */
    public String describe() {
        return effects.isEmpty()
                ? "(none)"
                : entries().stream()
                        .map(entry -> formula.entries().get(entry).name())
                        .collect(Collectors.joining(" + "));
    }

    /** The warnings of entries that make no term, and of the terms with these names, which have no estimate. */
    public List<String> leftOut(List<String> aliased) {
        return Stream.concat(
                        effects.stream()
                                .filter(effect -> effect.size() == 0)
                                .map(effect ->
                                        formula.entries().get(effect.entry()).name()
                                                + " is constant, with a single level, and was left out"),
                        aliased.isEmpty()
                                ? Stream.empty()
                                : Stream.of("no estimate for " + String.join(", ", aliased)
                                        + ": constant, or a combination of earlier terms"))
                .toList();
    }

    /** A coefficient for each term. An intercept that is not shown gets the name {@link Coefficient#HIDDEN}. */
    public List<Coefficient> coefficients(boolean showsIntercept) {
        return Stream.concat(
                        Stream.of(Coefficient.of(showsIntercept ? INTERCEPT : Coefficient.HIDDEN)),
                        effects.stream()
                                .flatMap(effect -> effect.terms().stream()
                                        .map(term -> new Coefficient(term, Key.ALL, effect.entry()))))
                .toList();
    }

    /**
     * Takes the coefficients of a design with fewer entries, which lead {@code point}, to their places in this one. The
     * others are 0.
     */
    public double[] embed(Design part, double[] point) {
        double[] all = new double[size()];
        all[0] = point[0];
        for (int e = 0, from = 1, to = 1;
                e < effects.size();
                to += effects.get(e++).size()) {
            if (part.entries().contains(effects.get(e).entry())) {
                System.arraycopy(point, from, all, to, effects.get(e).size());
                from += effects.get(e).size();
            }
        }
        return all;
    }

    /** Whether a term is only ever 0 or 1. */
    public boolean isIndicator(int term) {
        int rest = term - 1;
        for (Effect effect : effects) {
            if (rest >= 0 && rest < effect.size()) {
                return effect.numbers().length == 0;
            }
            rest -= effect.size();
        }
        return true;
    }

    public Design uncentred() {
        return new Design(
                formula, effects.stream().map(effect -> effect.centredAt(0)).toList());
    }

    /** The terms of some rows. */
    public TermRows rows(Block block) {
        return new TermRows(this, block);
    }

    /** Refuses rows to be scored that have a level which the fit has not seen. */
    public void refuseUnseenLevels(Block rows) {
        for (int v = 0; v < formula.variables().size(); v++) {
            Set<Key> known = levels(v);
            for (Key level : known.isEmpty()
                    ? new Key[0]
                    : rows.factor(formula.slots()[v]).levels()) {
                if (level.get(0) != null && !known.contains(level)) {
                    throw new InputException(
                            "predict: " + formula.variables().get(v).name() + " has the level '" + level
                                    + "', which the fit has not seen; it knows " + Words.some(new TreeSet<>(known)));
                }
            }
        }
    }

    /** The same terms, read from the slots of other rows, such as those to be scored. */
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
    public Set<Key> levels(int variable) {
        return effects.stream()
                .flatMap(effect -> IntStream.range(0, effect.factors().length)
                        .filter(k -> effect.factors()[k] == variable)
                        .mapToObj(effect.levels()::get))
                .findFirst()
                .map(Map::keySet)
                .orElse(Set.of());
    }

    /** The knots that a variable has here; none unless it is a spline. */
    public List<Double> knots(int variable) {
        return effects.stream()
                .flatMap(effect -> IntStream.range(0, effect.numbers().length)
                        .filter(k -> effect.numbers()[k] == variable)
                        .mapToObj(effect.bases()::get))
                .findFirst()
                .map(Basis::knots)
                .orElse(List.of());
    }

    /** Whether a level is the one with which a variable's others are compared. */
    public boolean isReference(int variable, Key level) {
        return effects.stream()
                .anyMatch(effect -> IntStream.range(0, effect.factors().length)
                        .anyMatch(k -> effect.factors()[k] == variable
                                && effect.levels().get(k).getOrDefault(level, 0) == Effect.REFERENCE));
    }

    public List<Effect> effects() {
        return effects;
    }
}

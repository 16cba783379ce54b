package dev.riskset.regression.design;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sample;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fit learns in its first pass: the levels of the categorical variables, a sample of the rows, and some totals
 * that the model asks for.
 */
@Internal
public final class Survey implements Mergeable<Survey> {
    private final List<String> names;
    private final List<Set<Key>> levels;
    private final Sample sample;
    private final Sums totals;
    private final long cohortRows;
    private final Map<Integer, List<Double>> knots = new HashMap<>();
    private transient @Nullable Block sampledRows;

    public Survey(Formula formula, int totals, Sample sample) {
        this(formula, totals, sample, 0);
    }

    /** The survey of one group, in a cohort of so many rows. */
    public Survey(Formula formula, int totals, Sample sample, long cohortRows) {
        this.cohortRows = cohortRows;
        this.sample = sample;
        this.names = formula.variables().stream().map(Formula.Variable::name).toList();
        this.levels = names.stream().<Set<Key>>map(name -> new HashSet<>()).toList();
        this.totals = Sums.zeros(totals);
    }

    public void add(Formula formula, Block rows) {
        for (int v = 0; v < levels.size(); v++) {
            if (formula.variables().get(v).categorical()) {
                addLevels(v, List.of(rows.factor(formula.slots()[v]).levels()));
            }
        }
        sample.add(rows);
    }

    @Override
    public void merge(Survey later) {
        IntStream.range(0, levels.size()).forEach(v -> addLevels(v, later.levels.get(v)));
        sample.merge(later.sample);
        totals.merge(later.totals);
    }

    /** Finds the knots of the formula's splines, once all rows have been added. The splines share their passes. */
    public Survey placeKnots(Formula formula, Quantiles quantiles, Passes passes) {
        List<Integer> splines = formula.splines();
        List<List<Double>> placed = passes.together(splines.stream()
                .<Supplier<List<Double>>>map(v -> () -> {
                    Spline spline = requireNonNull(formula.variables().get(v).spline());
                    return spline.listed().isEmpty()
                            ? Arrays.stream(quantiles.of(passes, formula.slots()[v], spline.shares()))
                                    .distinct()
                                    .boxed()
                                    .toList()
                            : spline.listed();
                })
                .toList());
        IntStream.range(0, splines.size()).forEach(k -> knots.put(splines.get(k), placed.get(k)));
        return this;
    }

    /** Empty for a variable that is no spline. */
    List<Double> knots(int variable) {
        return knots.getOrDefault(variable, List.of());
    }

    /** Totals that the model keeps for itself. */
    public Sums totals() {
        return totals;
    }

    /** The weight of the rows, which every model that asks for it keeps as its first total. */
    public double weight() {
        return totals.get(0);
    }

    /** The weight of the events, kept likewise as the second. */
    public double events() {
        return totals.get(1);
    }

    public Sample sample() {
        return sample;
    }

    /** The rows of the finished sample. */
    public Block sampledRows() {
        if (sampledRows == null) {
            sampledRows = sample.rows().orElseThrow();
        }
        return sampledRows;
    }

    /** The rows of all groups together, which tell whether a kernel that must warm up will pay. */
    public long cohortRows() {
        return Math.max(cohortRows, sample.seen());
    }

    List<Key> levels(int variable) {
        return levels.get(variable).stream().sorted().toList();
    }

    private void addLevels(int variable, Collection<Key> seen) {
        levels.get(variable).addAll(seen);
        if (levels.get(variable).size() > Design.MOST_TERMS) {
            throw new InputException(
                    "covariates: '" + names.get(variable) + "' has over " + Words.count(Design.MOST_TERMS, "level")
                            + "; if it is an id, leave it out, and if it is a number, correct the cells that make it text");
        }
    }
}

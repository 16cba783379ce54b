package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Maps;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Subject;
import dev.riskset.regression.design.TermRows;
import dev.riskset.regression.fit.Fit;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The equation of each {@code by} group, with which new rows are scored.
 *
 * @param <D> whatever else a kind of model needs of a group
 */
@Internal
public record Equations<D extends Serializable>(Formula formula, Map<Key, Group<D>> groups) {
    /** One group. */
    public record Group<D>(Equation equation, D detail) implements Serializable {}

    /** Gives the rows that are predicted for a subject. */
    @FunctionalInterface
    public interface Reading<D> extends Serializable {
        List<Object[]> read(Equation equation, D detail, Subject subject);
    }

    /** From each group's model. */
    public static <G, D extends Serializable> Equations<D> of(
            Formula formula, Map<Key, G> models, Function<G, Fit> fit, Function<G, D> detail) {
        return new Equations<>(
                formula,
                Maps.mapValues(models, model -> new Group<>(fit.apply(model).equation(), detail.apply(model))));
    }

    /** With each group's detail in another form. */
    public <E extends Serializable> Equations<E> map(Function<D, E> function) {
        return new Equations<>(
                formula, Maps.mapValues(groups, group -> new Group<>(group.equation, function.apply(group.detail))));
    }

    /** For {@code transform}: a row of a level or group that was not fitted gets empty cells. */
    public Scoring.Scorer scorer(Layout layout, Stage<?> options, int strata, Reading<D> reading) {
        return scorer(layout, options, strata, reading, false);
    }

    /** For the option {@code predict}, which refuses such a row. */
    public Table table(Layout layout, Stage<?> options, int strata, Shape columns, Reading<D> reading) {
        return Table.of(Scoring.append(layout, columns, scorer(layout, options, strata, reading, true)));
    }

    private Scoring.Scorer scorer(Layout layout, Stage<?> options, int strata, Reading<D> reading, boolean strict) {
        Formula scored = FormulaReader.readAgain(formula, layout, options);
        int by = layout.factor(options, HasRows.BY).slot();
        Map<Key, Group<D>> known = new HashMap<>(groups);
        return Scoring.Scorer.byGroup(rows -> rows.factor(by), (key, rows) -> {
            InputException.check(
                    !strict || known.containsKey(key),
                    "predict: no model was fitted for the by group " + key + "; leave its rows out");
            Group<D> group = known.getOrDefault(key, known.values().iterator().next());
            Design design = group.equation.design().over(scored);
            if (strict) {
                design.refuseUnseenLevels(rows);
            }
            TermRows terms = design.rows(rows);
            double[] offset = rows.numbersOr(scored.offset(), 0);
            Factor stratum = rows.factor(strata);
            return Lazy.list(rows.size(), i -> {
                double[] x = terms.get(i);
                x[0] = known.containsKey(key) ? x[0] : Double.NaN;
                return reading.read(group.equation, group.detail, new Subject(x, offset[i], stratum.at(i)));
            });
        });
    }

    /** Refuses a subject whose stratum the fit has not seen, unless a value of it is missing. */
    public static void checkStratum(Subject subject, boolean seen) {
        if (!seen && !subject.stratum().labels().contains("")) {
            throw new InputException(
                    "predict: the fit has not seen the strata " + subject.stratum() + "; leave those rows out");
        }
    }

    /** The equations in a saved model. Its components are part of the saved format. */
    public record Stored<D extends Serializable>(
            List<Formula.Variable> variables, List<Formula.Entry> entries, List<StoredGroup<D>> groups) {
        public Equations<D> restore() {
            Formula formula = new Formula(variables, entries, new int[variables.size()], Block.ABSENT);
            Map<Key, Group<D>> restored = new TreeMap<>();
            groups.forEach(own -> restored.put(
                    own.key,
                    new Group<>(
                            new Equation(Design.of(formula, own.effects), own.parameters, own.free, own.covariance),
                            own.detail)));
            return new Equations<>(formula, restored);
        }
    }

    /** A group in a saved model. Its components are part of the saved format. */
    record StoredGroup<D>(
            Key key, List<Design.Part> effects, double[] parameters, int[] free, double[][] covariance, D detail) {}

    public Stored<D> stored() {
        return new Stored<>(
                formula.variables(),
                formula.entries(),
                groups.entrySet().stream()
                        .map(group -> {
                            Equation own = group.getValue().equation;
                            return new StoredGroup<>(
                                    group.getKey(),
                                    own.design().parts(),
                                    own.parameters(),
                                    own.free(),
                                    own.covariance(),
                                    group.getValue().detail);
                        })
                        .toList());
    }
}

package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.TermRows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Made-up rows in which some columns have chosen values, with the variables that Spark computes from those columns. */
final class SetRows {
    private static final String PLACE = "riskset_place";

    private final Formula formula;

    /** The places of the variables that need no other columns. */
    private final List<Integer> computed;

    /** Each setting's values of those variables. */
    private final Map<Key, Row> values = new HashMap<>();

    /** Each of the {@code settings} has a value for each of the columns. */
    SetRows(Cohort cohort, Formula formula, CovariateList listed, List<ColumnValues> columns, List<Key> settings) {
        List<Formula.Variable> variables = formula.variables();
        this.formula = new Formula(
                variables,
                formula.entries(),
                IntStream.range(0, variables.size()).toArray(),
                Block.ABSENT);
        Shape shape = Shape.EMPTY.wholes(PLACE);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (ColumnValues column : columns) {
            shape = shape.and(column.type(), column.name());
            names.add(column.name());
        }
        computed = IntStream.range(0, variables.size())
                .filter(v -> !variables.get(v).feature()
                        && names.containsAll(listed.columns(variables.get(v).name())))
                .boxed()
                .toList();
        Table table =
                Table.of(shape, rows -> IntStream.range(0, settings.size()).forEach(i -> rows.add(i, settings.get(i))));
        Layout layout = new Layout(table.toFrame(cohort.result().spark()), "values and at", cohort.stage());
        evaluate(layout, new CovariateList(cohort.stage(), layout))
                .forEach(row -> values.put(settings.get((int) row.getLong(0)), row));
    }

    private List<Row> evaluate(Layout layout, CovariateList written) {
        Shape added = Shape.EMPTY;
        List<Formula.Input> read = new ArrayList<>();
        for (int v : computed) {
            Formula.Variable variable = formula.variables().get(v);
            read.add(new Formula.Input(
                    variable.name(),
                    variable.categorical(),
                    FormulaReader.slot(layout, written.resolve(variable.name()), variable)));
            added = added.and(variable.categorical() ? DataTypes.StringType : DataTypes.DoubleType, column(v));
        }
        return Scoring.append(
                        layout,
                        added,
                        rows -> Lazy.list(
                                rows.size(),
                                i -> List.<Object[]>of(read.stream()
                                        .map(own -> own.categorical()
                                                ? rows.factor(own.slot()).at(i)
                                                : (Object) rows.numbers(own.slot())[i])
                                        .toArray())))
                .collectAsList();
    }

    private static String column(int variable) {
        return "riskset_variable_" + variable;
    }

    /** Whether a variable needs no other columns. */
    boolean computes(int variable) {
        return computed.contains(variable);
    }

    /** The terms of some settings, in a design that needs no other columns. */
    TermRows terms(Design design, List<Key> settings) {
        return design.over(formula).rows(variables(design, settings));
    }

    /** A row for each setting, with the variables that it {@link #computes} in the slots of their places. */
    Block variables(Design design, List<Key> settings) {
        List<Row> rows = settings.stream()
                .map(setting -> requireNonNull(values.get(setting)))
                .toList();
        double[][] numbers = new double[formula.variables().size()][0];
        Factor[] factors = new Factor[numbers.length];
        for (int v : computed) {
            if (formula.variables().get(v).categorical()) {
                List<Key> levels = rows.stream()
                        .map(row -> level(design.levels(v), row.getAs(column(v))))
                        .toList();
                List<Key> distinct = levels.stream().distinct().toList();
                factors[v] =
                        new Factor(levels.stream().mapToInt(distinct::indexOf).toArray(), distinct.toArray(Key[]::new));
            } else {
                numbers[v] = rows.stream()
                        .mapToDouble(row -> Objects.requireNonNullElse(row.<Double>getAs(column(v)), Double.NaN))
                        .toArray();
            }
        }
        return new Block(rows.size(), numbers, factors);
    }

    /** The level with a label. One that the fit has not seen makes the row's terms empty. */
    private static Key level(Set<Key> known, @Nullable String label) {
        return known.stream()
                .filter(level -> label != null && level.is(label))
                .findFirst()
                .orElse(Key.ALL);
    }
}

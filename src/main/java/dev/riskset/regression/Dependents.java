package dev.riskset.regression;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.text.Domain;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.standard.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataTypes;

/**
 * All that a model computes from the column of {@code standardize}: variables, the offset and strata. It makes the
 * {@link Setting}s that replace them. What needs no other column is the same in every row, and {@link SetRows} computes it
 * once. For anything else the cohort is read again, with a further slot for each value.
 */
final class Dependents {
    private static final int MOST_COMPUTED_VALUES = 200;
    private static final Pattern WINDOW = Pattern.compile("(?i)\\)\\s*OVER\\s*\\(");

    private final Cohort cohort;
    private final Formula formula;
    private final Option<List<String>> strataOption;
    private final Grouping strata;
    private final CovariateList listed;
    private final Source column;

    /** The aliases of the column and of the variables that use it, which later expressions may do by name. */
    private final Set<String> aliases = new HashSet<>();

    private final List<Integer> variables = new ArrayList<>();
    private final boolean inOffset;
    private final List<Integer> inStrata;

    Dependents(Cohort cohort, Formula formula, Option<List<String>> strataOption, int strataSlot) {
        this.cohort = cohort;
        this.formula = formula;
        this.strataOption = strataOption;
        strata = new Grouping(strataSlot, cohort.layout().resolve(cohort.stage(), strataOption));
        listed = new CovariateList(cohort.stage(), cohort.layout());
        column = cohort.source(HasStandardize.STANDARDIZE);
        aliases.add(column.alias());
        for (int v = 0; v < formula.variables().size(); v++) {
            Formula.Variable variable = formula.variables().get(v);
            if (!variable.feature() && depends(listed.resolve(variable.name()))) {
                variables.add(v);
                aliases.add(listed.resolve(variable.name()).alias());
            }
        }
        inOffset = cohort.stage().has(HasCovariates.OFFSET) && depends(cohort.source(HasCovariates.OFFSET));
        inStrata = IntStream.range(0, strata.size())
                .filter(j -> depends(strata.sources().get(j)))
                .boxed()
                .toList();
        InputException.check(
                !variables.isEmpty() || movesStrata(),
                "standardize: neither covariates nor strata use '" + column.text() + "'; name a column that they do");
    }

    private boolean depends(Source source) {
        boolean depends = aliases.contains(source.alias())
                || source.expression().stream()
                        .flatMap(expression -> expression.operands().stream())
                        .anyMatch(operand -> aliases.contains(operand.sql()));
        InputException.check(
                !depends || !WINDOW.matcher(listed.written(source.text())).find(),
                "standardize: " + source.describe() + " looks at other rows, whose '" + column.text()
                        + "' would be set too; put in the number in place of the function with OVER");
        return depends;
    }

    boolean movesStrata() {
        return !inStrata.isEmpty();
    }

    /** Whether the column is itself one of the strata, and no other of them uses it. */
    private boolean isStratum() {
        return inStrata.size() == 1
                && strata.sources().get(inStrata.get(0)).text().equalsIgnoreCase(column.text());
    }

    /**
     * Gives the setting of any of some values under a group's design. This must come between the cohort's first pass and
     * the fit.
     */
    BiFunction<Design, Key, Setting> settings(ColumnValues own, List<Key> values) {
        List<Integer> expressions = variables.stream().filter(v -> !isBare(v)).toList();
        SetRows constants = expressions.isEmpty() ? null : new SetRows(cohort, formula, listed, List.of(own), values);
        List<Integer> mixed = expressions.stream()
                .filter(v -> !requireNonNull(constants).computes(v))
                .toList();
        Map<Key, List<Copy>> copies = computeInEveryRow(own, values, mixed);
        return (design, value) -> {
            Setting setting = new Setting();
            for (int v : variables) {
                int slot = formula.slots()[v];
                if (!mixed.contains(v)) {
                    Block row = isBare(v) ? null : requireNonNull(constants).variables(design, List.of(value));
                    if (formula.variables().get(v).categorical()) {
                        setting.fix(slot, row == null ? value : row.factor(v).at(0));
                    } else {
                        setting.fix(slot, row == null ? number(value) : row.numbers(v)[0]);
                    }
                }
            }
            if (isStratum()) {
                setting.fixPart(strata.slot(), inStrata.get(0), value);
            }
            copies.getOrDefault(value, List.of()).forEach(copy -> setting.copy(copy.slot, copy.categorical, copy.from));
            return setting;
        };
    }

    private boolean isBare(int variable) {
        return formula.variables().get(variable).name().equalsIgnoreCase(column.text())
                && listed.written(formula.variables().get(variable).name()).equalsIgnoreCase(column.text());
    }

    private static double number(Key value) {
        return value.get(0) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** A slot of the model, and the one that replaces it for a value. */
    private record Copy(int slot, boolean categorical, int from) {}

    private Map<Key, List<Copy>> computeInEveryRow(ColumnValues own, List<Key> values, List<Integer> mixed) {
        if (mixed.isEmpty() && !inOffset && (isStratum() || !movesStrata())) {
            return Map.of();
        }
        InputException.check(
                values.size() <= MOST_COMPUTED_VALUES,
                "standardize: expressions must be computed in every row for " + values.size() + " values of '"
                        + column.text() + "', and " + MOST_COMPUTED_VALUES
                        + " is the most; give fewer values, and one reference for all by groups");
        Map<Key, List<Copy>> copies = new HashMap<>();
        for (Key value : values) {
            Object cell = own.type().equals(DataTypes.StringType) ? value.toString() : requireNonNull(value.get(0));
            copies.put(value, cohort.layout().supposing(column, cell, () -> askAgain(mixed)));
        }
        cohort.readAgain();
        double rows = cohort.survey(() -> Sums.zeros(1), (count, block) -> count.add(0, block.size()))
                .get(0);
        InputException.check(
                (long) rows == cohort.notes().rows().used(),
                "standardize: with some value of '" + column.text()
                        + "', an expression that uses it is infinite or no number; choose other values");
        return copies;
    }

    private List<Copy> askAgain(List<Integer> mixed) {
        Layout layout = cohort.layout();
        List<Copy> copies = new ArrayList<>();
        for (int v : variables) {
            Formula.Variable variable = formula.variables().get(v);
            // Each is resolved, since a later one may use its name.
            Source source = listed.resolve(variable.name());
            if (mixed.contains(v)) {
                int slot = variable.categorical()
                        ? layout.factor(List.of(source), false).slot()
                        : layout.number(source, Domain.FINITE, false);
                copies.add(new Copy(formula.slots()[v], variable.categorical(), slot));
            }
        }
        if (inOffset) {
            int slot = layout.number(cohort.source(HasCovariates.OFFSET), Domain.FINITE, false);
            copies.add(new Copy(formula.offset(), false, slot));
        }
        if (movesStrata() && !isStratum()) {
            List<Source> sources = layout.resolve(cohort.stage(), strataOption);
            copies.add(
                    new Copy(strata.slot(), true, layout.factor(sources, false).slot()));
        }
        return copies;
    }
}

package dev.riskset.regression;

import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.ModelSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table {@code level_counts}: the weight of the rows and of the events at each level of each covariate in the final model. A
 * numeric covariate has one row, with its group's totals.
 *
 * @param counted the slot of the share with which a row counts toward {@code n}; if absent, all count in full
 * @param events each row's events, before weighting
 */
record LevelCounts(int counted, Fn<Block, double[]> events) {
    private static final Shape COLUMNS =
            Shape.EMPTY.texts("variable", "level").flags("reference").numbers("n", "events");
    private static final Pattern EVENT_TIME = Pattern.compile("(?<![\\w.])_t(?!\\w)");

    /** A {@code by} column may have one of the table's names, which must not stop the analysis. */
    static boolean canFollow(Shape keys) {
        return keys.names().stream().noneMatch(key -> COLUMNS.names().stream().anyMatch(key::equalsIgnoreCase));
    }

    Table table(Cohort cohort, ModelSpec spec, Shape keys, SortedMap<Key, ChosenFit> fits) {
        List<Formula.Variable> variables = spec.formula().variables();
        int[] categorical = fits.values().stream()
                .flatMapToInt(chosen -> variablesIn(chosen.fit().design()))
                .distinct()
                .filter(v -> variables.get(v).categorical())
                .toArray();
        Map<Key, Sums> totals = categorical.length == 0 ? Map.of() : pass(cohort, spec, categorical);
        return Table.of(
                keys.and(COLUMNS),
                rows -> fits.forEach((key, chosen) -> {
                    Design design = chosen.fit().design();
                    variablesIn(design).forEach(v -> {
                        Formula.Variable variable = variables.get(v);
                        if (!variable.categorical()) {
                            rows.add(key, variable.name(), null, false, chosen.size(), chosen.events());
                        }
                        boolean moving = changesWithTime(cohort, variable.name());
                        design.levels(v).stream().sorted().forEach(level -> {
                            Sums own = totals.getOrDefault(
                                    new Key((long) v).concat(key).concat(level), Sums.zeros(2));
                            rows.add(
                                    key,
                                    variable.name(),
                                    level.toString(),
                                    design.isReference(v, level),
                                    moving ? Double.NaN : own.get(0),
                                    Double.isNaN(chosen.events()) ? Double.NaN : own.get(1));
                        });
                    });
                }));
    }

    /** Those that the user listed, and not the number of a recurrent event. */
    private static IntStream variablesIn(Design design) {
        // A column may be two variables, with a spline and without.
        Set<String> named = new HashSet<>();
        return design.entries().stream()
                .flatMap(entry -> design.formula().entries().get(entry).parts().stream())
                .mapToInt(v -> v)
                .distinct()
                .filter(v -> design.formula().variables().get(v).counted() == 0)
                .filter(v -> named.add(design.formula().variables().get(v).name()));
    }

    /** A person moves between the levels of a covariate in {@code _t}, so those have events but no number of people. */
    private boolean changesWithTime(Cohort cohort, String name) {
        return counted != Block.ABSENT
                && Stream.concat(
                                Stream.of(name),
                                cohort.stage().value(HasCovariates.COVARIATES).stream()
                                        .filter(text ->
                                                text.matches("(?is).*\\sAS\\s+`?" + Pattern.quote(name) + "`?")))
                        .anyMatch(text -> EVENT_TIME.matcher(text).find());
    }

    /** The sums by variable, group and level. It reads the cohort's own blocks, since a fit's layout may hold a row twice. */
    private Map<Key, Sums> pass(Cohort cohort, ModelSpec spec, int[] categorical) {
        int by = cohort.by().slot();
        int weight = spec.weight();
        int share = counted;
        int[] slots = spec.formula().slots();
        Fn<Block, double[]> happened = events;
        return cohort.blocks()
                .<Keyed<Sums>>fold(Keyed::new, (state, rows) -> {
                    double[] weights = rows.numbersOr(weight, 1);
                    double[] sizes = Vectors.times(weights, rows.numbersOr(share, 1));
                    double[] weighted = Vectors.times(weights, happened.apply(rows));
                    for (int v : categorical) {
                        Factor own = by == Block.ABSENT
                                ? rows.factor(slots[v])
                                : rows.factor(by).cross(rows.factor(slots[v]));
                        Key[] named = Stream.of(own.levels())
                                .map(new Key((long) v)::concat)
                                .toArray(Key[]::new);
                        Sums.addColumns(state, new Factor(own.codes(), named), sizes, weighted);
                    }
                })
                .states();
    }
}

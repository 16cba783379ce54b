package dev.riskset.outcomes;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.outcomes.description.Description;
import dev.riskset.outcomes.description.Description.Group;
import dev.riskset.outcomes.description.Moments;
import dev.riskset.outcomes.description.Quartiles;
import dev.riskset.outcomes.description.Shares;
import dev.riskset.outcomes.description.Variables.Variable;
import java.util.List;
import java.util.Optional;

/** The rows that a {@link Description} gives to the tables {@code variables} and {@code levels}. */
record DescribeTables(List<Variable> variables, Optional<Double> minCount) {
    static final String ALL = "(all)";
    static final Shape VARIABLES = Shape.EMPTY
            .texts("variable", "group")
            .numbers("n", "missing", "mean", "sd", "min", "q1", "median", "q3", "max", "smd");

    private static final int FIGURES_OF_A_NUMBER = 7;

    void variables(Description description, Table.Rows rows) {
        for (Variable variable : variables) {
            for (Group group : description.groups()) {
                rows.add(
                        variable.name(),
                        label(group),
                        group.n(variable),
                        group.missing(variable),
                        variable.hasLevels()
                                ? new Object[FIGURES_OF_A_NUMBER]
                                : figures(group.moments(variable), group.quartiles(variable)),
                        description.smd(group, variable));
            }
        }
    }

    /** An extreme is one person's value, so {@code min-count} empties it. */
    private double[] figures(Moments moments, Quartiles quartiles) {
        return new double[] {
            moments.mean(),
            moments.sd(),
            minCount.isPresent() ? Double.NaN : moments.min(),
            quartiles.q1(),
            quartiles.median(),
            quartiles.q3(),
            minCount.isPresent() ? Double.NaN : moments.max()
        };
    }

    Shape levelColumns() {
        Shape columns = Shape.EMPTY.texts("variable", "level", "group").numbers("n", "percent", "smd");
        return minCount.isPresent() ? columns.flags("suppressed") : columns;
    }

    void levels(Description description, Table.Rows rows) {
        variables.stream().filter(Variable::hasLevels).forEach(factor -> {
            for (Key level : description.levels(factor)) {
                for (Group group : description.groups()) {
                    Shares shares = group.shares(factor);
                    double[] figures = {
                        shares.weight(level), 100 * shares.share(level), description.smd(group, factor, level)
                    };
                    boolean hidden = hides(shares.weight(level));
                    rows.add(
                            factor.name(),
                            level,
                            label(group),
                            hidden ? new Object[figures.length] : figures,
                            minCount.isPresent() ? new Key(hidden) : Key.ALL);
                }
            }
        });
    }

    /** Whether a count is small. Fifty weights of 0.1 make 5, in whichever order they were added. */
    boolean hides(double count) {
        return count > 0 && count < minCount.orElse(0.0) * (1 - Moments.ROUND_OFF);
    }

    private static String label(Group group) {
        return group.key().equals(Key.ALL) ? ALL : group.key().toString();
    }
}

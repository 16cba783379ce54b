package dev.riskset.outcomes;

import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.outcomes.crosstab.Levels;
import dev.riskset.outcomes.crosstab.MeanComparison;

/** The rows that a {@link MeanComparison} gives to the tables {@code means} and {@code comparisons}. */
final class MeanTables {
    static final Shape TESTS = Shape.EMPTY.texts("variable", "test").numbers("statistic", "df", "df2", "p_value");

    private MeanTables() {}

    static void means(MeanComparison comparison, Table.Rows rows) {
        Levels levels = comparison.levels();
        for (int k = 0; k < levels.size(); k++) {
            rows.add(
                    comparison.variable(),
                    levels.keys().get(k),
                    levels.weights()[k],
                    comparison.means()[k],
                    comparison.standardDeviation(k));
        }
    }

    static void tests(MeanComparison comparison, Table.Rows rows) {
        String variable = comparison.variable();
        add(rows, variable, "anova", comparison.anova());
        add(rows, variable, "kruskal-wallis", comparison.kruskalWallis());
        if (comparison.levels().size() == 2) {
            add(rows, variable, "t", comparison.student());
            add(rows, variable, "welch", comparison.welch());
            add(rows, variable, "mann-whitney", comparison.mannWhitney());
        }
    }

    private static void add(Table.Rows rows, String variable, String name, MeanComparison.Test test) {
        rows.add(variable, name, test.statistic(), test.df(), test.df2(), test.pValue());
    }
}

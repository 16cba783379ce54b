package dev.riskset.outcomes;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import dev.riskset.outcomes.crosstab.Counts;
import dev.riskset.outcomes.crosstab.CrossTabulation;
import dev.riskset.outcomes.crosstab.Homogeneity;
import dev.riskset.outcomes.crosstab.LevelComparison;

/**
 * The rows that a {@link CrossTabulation} gives to the tables {@code cells}, {@code tests}, {@code effects} and
 * {@code homogeneity}.
 */
record ContingencyTables(boolean stratified, Contingency.OddsRatio oddsRatio, boolean correctDifference, Wald wald) {
    static final Shape EFFECTS = Shape.EMPTY
            .texts("measure")
            .numbers("estimate", "std_error", "conf_low", "conf_high", "statistic", "p_value");

    static void cells(CrossTabulation table, Table.Rows rows) {
        Counts counts = table.counts();
        for (int row = 0; row < table.groups().size(); row++) {
            for (int column = 0; column < table.outcomes().size(); column++) {
                rows.add(
                        table.groups().keys().get(row),
                        table.outcomes().keys().get(column),
                        counts.cells()[row][column],
                        table.expected(row, column),
                        counts.proportion(row, column));
            }
        }
    }

    void tests(CrossTabulation table, Table.Rows rows) {
        Counts counts = table.counts();
        if (!stratified) {
            rows.add("pearson", counts.pearson());
            rows.add("likelihood-ratio", counts.likelihoodRatio());
            if (counts.isTwoByTwo()) {
                rows.add("yates", counts.yates());
                rows.add("fisher", null, null, counts.fisher());
            }
        }
        rows.add("mantel-haenszel", table.generalAssociation());
        rows.add("mean-score", table.meanScore());
        rows.add("trend", table.trend());
    }

    void effects(CrossTabulation table, Table.Rows rows) {
        table.others().forEach(row -> {
            Key level = table.groups().keys().get(row);
            LevelComparison comparison = table.comparison(row, wald);
            add(rows, level, "risk-difference", comparison.riskDifference(correctDifference));
            add(rows, level, "risk-ratio", comparison.riskRatio());
            add(rows, level, "odds-ratio", oddsRatio(comparison));
        });
    }

    static void homogeneity(CrossTabulation table, Table.Rows rows) {
        table.others().forEach(row -> {
            Key level = table.groups().keys().get(row);
            Homogeneity tests = table.homogeneity().get(row);
            rows.add(level, "breslow-day", tests.breslowDay());
            rows.add(level, "tarone", tests.tarone());
        });
    }

    private LevelComparison.Inference oddsRatio(LevelComparison comparison) {
        return switch (oddsRatio) {
            case WOOLF -> comparison.oddsRatio();
            case HALDANE -> comparison.haldaneOddsRatio();
            case CORNFIELD -> comparison.cornfieldOddsRatio();
        };
    }

    private static void add(Table.Rows rows, Key level, String measure, LevelComparison.Inference effect) {
        rows.add(level, measure, effect.estimate(), effect.error(), effect.limits(), effect.z(), effect.pValue());
    }
}

package dev.riskset.outcomes;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Tails;
import dev.riskset.numeric.Wald;
import dev.riskset.outcomes.crosstab.Counts;
import dev.riskset.outcomes.crosstab.CrossTabulation;
import dev.riskset.outcomes.crosstab.Discrepancy;
import dev.riskset.outcomes.crosstab.Fourfold;
import dev.riskset.outcomes.crosstab.MantelHaenszelEffects;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows that a {@link CrossTabulation} gives to the result tables. */
record ContingencyTables(boolean stratified, Contingency.OddsRatio oddsRatio, boolean correctDifference, Wald wald) {
    static final Shape EFFECTS = Shape.EMPTY
            .texts("measure")
            .numbers("estimate", "std_error", "conf_low", "conf_high", "statistic", "p_value");

    private static final List<String> POOLED_TESTS = List.of("mantel-haenszel", "mean-score", "trend");

    static void cells(CrossTabulation table, Table.Rows rows) {
        int width = table.outcomes().size();
        for (int cell = 0; cell < table.expected().length; cell++) {
            double observed = table.counts().cells()[cell / width][cell % width];
            rows.add(
                    table.groups().keys().get(cell / width),
                    table.outcomes().keys().get(cell % width),
                    observed,
                    table.expected()[cell],
                    observed / table.counts().rows()[cell / width]);
        }
    }

    void tests(CrossTabulation table, Table.Rows rows) {
        Counts counts = table.counts();
        if (!stratified) {
            rows.add("pearson", counts.test(Discrepancy::pearson).cells());
            rows.add("likelihood-ratio", counts.test(Discrepancy::deviance).cells());
            if (counts.rows().length == 2 && counts.columns().length == 2) {
                rows.add(
                        "yates",
                        counts.test((observed, expected) ->
                                        Math.pow(Math.max(0, Math.abs(observed - expected) - 0.5), 2) / expected)
                                .cells());
                rows.add("fisher", null, null, Fourfold.of(counts, 1, 0, 1).fisher());
            }
        }
        IntStream.range(0, POOLED_TESTS.size())
                .forEach(test ->
                        rows.add(POOLED_TESTS.get(test), table.tests().get(test).cells()));
    }

    void effects(CrossTabulation table, Table.Rows rows) {
        table.others().forEach(row -> {
            Key level = table.groups().keys().get(row);
            MantelHaenszelEffects effects = table.effects().get(row);
            Fourfold fourfold = table.fourfold(row);
            double[] difference = effects.riskDifference();
            double reach = wald.z() * difference[1]
                    + (correctDifference
                            ? (1 / (fourfold.a() + fourfold.b()) + 1 / (fourfold.c() + fourfold.d())) / 2
                            : 0);
            rows.add(
                    level,
                    "risk-difference",
                    difference,
                    Math.max(-1, difference[0] - reach),
                    Math.min(1, difference[0] + reach),
                    test(difference[0], difference[1]));
            double[] risks = effects.riskRatio();
            rows.add(level, "risk-ratio", risks, limits(risks), test(Math.log(risks[0]), risks[1]));
            double[] odds = (oddsRatio == Contingency.OddsRatio.HALDANE && fourfold.hasZero()
                            ? MantelHaenszelEffects.of(fourfold.smoothed())
                            : effects)
                    .oddsRatio();
            rows.add(
                    level,
                    "odds-ratio",
                    odds,
                    oddsRatio == Contingency.OddsRatio.CORNFIELD && !fourfold.hasZero()
                            ? new double[] {fourfold.cornfield(wald.z(), -1), fourfold.cornfield(wald.z(), 1)}
                            : limits(odds),
                    test(Math.log(odds[0]), odds[1]));
        });
    }

    static void homogeneity(CrossTabulation table, Table.Rows rows) {
        table.others().forEach(row -> {
            Sums sums = table.homogeneity().get(row);
            int df = (int) Math.max(0, sums.get(3) - 1);
            rows.add(table.groups().keys().get(row), "breslow-day", new ChiSquare(sums.get(0), df).cells());
            rows.add(
                    table.groups().keys().get(row),
                    "tarone",
                    new ChiSquare(Math.max(0, sums.get(0) - sums.get(1) * sums.get(1) / sums.get(2)), df).cells());
        });
    }

    private double[] limits(double[] ratio) {
        return Arrays.copyOfRange(wald.ratio(ratio[0], ratio[1]).toArray(), 1, 3);
    }

    private static double[] test(double estimate, double error) {
        double z = error > 0 ? estimate / error : Double.NaN;
        return new double[] {z, Tails.twoSided(z)};
    }
}

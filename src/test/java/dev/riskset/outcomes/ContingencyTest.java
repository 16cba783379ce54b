package dev.riskset.outcomes;

import dev.riskset.engine.table.Result;
import dev.riskset.outcomes.crosstab.Fourfold;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContingencyTest {
    /** Two made-up strata; R knows them as {@code t <- array(c(12, 5, 7, 14, 3, 4, 9, 20), c(2, 2, 2))}. */
    private static Dataset<Row> strata() {
        return Sparks.frame(
                "s int, exposed int, ill int, n int",
                1,
                1,
                1,
                12,
                1,
                0,
                1,
                5,
                1,
                1,
                0,
                7,
                1,
                0,
                0,
                14,
                2,
                1,
                1,
                3,
                2,
                0,
                1,
                4,
                2,
                1,
                0,
                9,
                2,
                0,
                0,
                20);
    }

    private static Contingency table() {
        return new Contingency().setOutcomeCol("ill").setGroupCol("exposed").setWeightCol("n");
    }

    private static double test(Dataset<Row> tests, String name, String column) {
        return Tables.cell(tests.where("test = '" + name + "'"), column);
    }

    // R: mantelhaen.test(t, correct = FALSE)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void poolingMatchesMantelhaenTest(String execution) {
        Result result = Sparks.under(execution, () -> table().setStrataCols("s").analyze(strata()));
        Dataset<Row> odds = result.table("effects").where("measure = 'odds-ratio'");
        Tables.assertClose(
                1e-10,
                new double[] {
                    test(result.table("tests"), "mantel-haenszel", "statistic"),
                    Tables.cell(odds, "estimate"),
                    Tables.cell(odds, "conf_low")
                },
                4.69085966976348,
                3.1689497716895,
                1.11672048598416);
    }

    // R: chisq.test(t[, , 1], correct = FALSE); chisq.test(t[, , 1]); fisher.test(t[, , 2])
    @Test
    void testsOfOneTableMatchR() {
        Dataset<Row> tests = table().setByCols("s").analyze(strata()).table("tests");
        Tables.assertClose(
                1e-10,
                new double[] {
                    test(tests, "pearson", "statistic"),
                    test(tests, "yates", "statistic"),
                    test(tests.where("s = 2"), "fisher", "p_value")
                },
                5.2156862745098,
                3.83193277310924,
                0.663946869070209);
    }

    // R: kruskal.test(time ~ arm, d); t.test(time ~ arm, d)
    @Test
    void comparisonsMatchR() {
        Dataset<Row> tests = new Contingency()
                .setOutcomeCol("arm")
                .setVariablesCols("time")
                .analyze(Samples.trial())
                .table("comparisons");
        Tables.assertClose(
                1e-10,
                new double[] {test(tests, "kruskal-wallis", "statistic"), test(tests, "welch", "p_value")},
                0.176991150442481,
                0.620864120641854);
    }

    @Property(tries = 50, seed = "5")
    void aTableCanBeGivenAnyOddsRatio(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double ratio = Math.exp(random.nextDouble(-5, 5));
        Fourfold table = new Fourfold(
                        1 + random.nextInt(50), random.nextInt(50), random.nextInt(50), 1 + random.nextInt(50))
                .withOddsRatio(ratio);
        Tables.assertClose(1e-8, new double[] {table.a() * table.d() / (table.b() * table.c())}, ratio);
    }

    // R: prop.test(24, 74, correct = FALSE); prop.test(24, 74); binom.test(24, 74)
    @Test
    void limitsOfAProportionMatchR() {
        Tables.assertClose(
                1e-9,
                Stream.of("wilson", "wilson-corrected", "exact")
                        .mapToDouble(type -> Tables.cell(
                                new Proportions()
                                        .setOutcomeCol("ill")
                                        .setWeightCol("n")
                                        .setConfType(type)
                                        .transform(strata()),
                                "conf_low"))
                        .toArray(),
                0.228640749077643,
                0.222762766516547,
                0.220045777426374);
    }
}

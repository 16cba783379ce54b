package dev.riskset.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.InputException;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the R calls, {@code d$y <- d$time %% 3}. */
class RegressionsTest {
    private static Logistic logistic(String... covariates) {
        return new Logistic().setOutcomeCol("event").setCovariates(covariates);
    }

    private static double[] slope(OutcomeModel model) {
        Dataset<Row> row = model.coefficients().where("term = 'x'");
        return new double[] {Tables.cell(row, "estimate"), Tables.cell(row, "std_error")};
    }

    // R: glm(event ~ x, binomial, d), and the estimates with the other links
    @Test
    void logisticMatchesGlm() {
        Tables.assertClose(1e-7, slope(logistic("x").fit(Samples.trial())), 0.253217967510773, 0.565546527361416);
        Tables.assertClose(
                1e-6,
                Stream.of("probit", "cloglog")
                        .mapToDouble(link -> slope(logistic("x").setLink(link).fit(Samples.trial()))[0])
                        .toArray(),
                0.167058165121708,
                0.21163566250234);
    }

    // R: nnet::multinom(y ~ x, d, reltol = 1e-15, Hess = TRUE), for level 1
    @Test
    void multinomialMatchesMultinom() {
        Tables.assertClose(
                1e-6,
                slope(new Multinomial()
                        .setOutcomeCol("time % 3")
                        .setCovariates("x")
                        .fit(Samples.trial())),
                -2.11664083758207,
                1.47784664527929);
    }

    // R: MASS::polr(factor(y) ~ x, d, control = list(reltol = 1e-15)), with the sign turned; its error is by
    // differences
    @Test
    void ordinalMatchesPolr() {
        Tables.assertClose(
                1e-5,
                slope(new Ordinal().setOutcomeCol("time % 3").setCovariates("x").fit(Samples.trial())),
                0.0527201773999708,
                0.484172106309236);
    }

    // R: fit <- glm(event ~ x + offset(log(time)), poisson, d); deviance(fit)
    @Test
    void poissonMatchesGlm() {
        OutcomeModel fit = new Poisson()
                .setEventsCol("event")
                .setExposureCol("time")
                .setCovariates("x")
                .fit(Samples.trial());
        Tables.assertClose(1e-7, slope(fit), 0.723086651635203, 0.325705130149485);
        Tables.assertClose(
                1e-9, Tables.column(fit.goodnessOfFit().where("test = 'deviance'"), "statistic"), 10.876107696319);
    }

    // R: clogit(event ~ x + strata(time %% 4), d)
    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf"})
    void conditionalLogisticMatchesClogit(String execution) {
        Tables.assertClose(
                1e-7,
                slope(Sparks.under(
                        execution,
                        () -> new ConditionalLogistic()
                                .setOutcomeCol("event")
                                .setStrataCols("time % 4")
                                .setCovariates("x")
                                .fit(Samples.trial()))),
                0.0583916104029624,
                0.56069194873675);
    }

    @Test
    void twoLevelsMakeTheSameModelThreeWays() {
        Dataset<Row> rows = Samples.cohort(4, 150, 30);
        double[] binary =
                slope(logistic("x").setWeightCol("w").setClusterCol("g").fit(rows));
        Tables.assertClose(
                1e-7,
                slope(new Multinomial()
                        .setOutcomeCol("event")
                        .setCovariates("x")
                        .setWeightCol("w")
                        .setClusterCol("g")
                        .fit(rows)),
                binary);
        Tables.assertClose(
                1e-7,
                slope(new Ordinal()
                        .setOutcomeCol("event")
                        .setLevels("1", "0")
                        .setCovariates("x")
                        .setWeightCol("w")
                        .setClusterCol("g")
                        .fit(rows)),
                binary);
    }

    @Property(tries = 2, seed = "3", shrinking = ShrinkingMode.OFF)
    void weightedRowsInPartitionsGiveTheTablesOfRepeatedOnes(@ForAll long seed) {
        Dataset<Row> rows = Samples.cohort(seed, 150, 1);
        Result repeated = logistic("round(x, 1)", "site")
                .setTermTests(true)
                .fit(Samples.repeated(rows))
                .result();
        Tables.assertSameResult(
                Sparks.under(
                                "rdd",
                                () -> logistic("round(x, 1)", "site")
                                        .setTermTests(true)
                                        .setWeightCol("w")
                                        .fit(rows))
                        .result(),
                repeated);
    }

    /** Events at x = 1, 2, 2 and others at 1, 1, 2: of nine pairs four agree and four are tied, and each pattern is one bin. */
    @Test
    void tiedPredictionsCountHalfAndStayTogether() {
        OutcomeModel fit = logistic("x").fit(Sparks.frame("event int, x double", 1, 1, 1, 2, 1, 2, 0, 1, 0, 1, 0, 2));
        Tables.assertClose(1e-12, Tables.column(fit.summary(), "c_statistic"), 6.0 / 9);
        Tables.assertClose(1e-9, Tables.column(fit.table("calibration"), "expected"), 1, 2);
        Tables.assertClose(
                1e-9,
                Tables.column(fit.transform(Sparks.frame("x double", 2, Double.NaN)), "probability"),
                2.0 / 3,
                Double.NaN);
    }

    @Test
    void separationIsNamed() {
        assertThat(logistic("x").setOutcomeCol("x > 0").fit(Samples.trial()).warnings())
                .singleElement()
                .asString()
                .contains("x", "infinite");
    }

    @Test
    void refusesWhatCannotBeFitted() {
        assertThatThrownBy(() -> logistic("x").setOutcomeCol("time > 0").fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("time > 0");
        assertThatThrownBy(() -> new Poisson()
                        .setEventsCol("event")
                        .setExposureCol("time - 3")
                        .fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("time - 3", "event");
        assertThatThrownBy(() -> new ConditionalLogistic()
                        .setOutcomeCol("event")
                        .setStrataCols("time % 4")
                        .setClusterCol("arm")
                        .setCovariates("x")
                        .fit(Samples.trial()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("whole sets");
    }
}

package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertClose;
import static dev.riskset.testing.Tables.assertRow;
import static dev.riskset.testing.Tables.assertSameTable;
import static dev.riskset.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plots;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** In R, {@code f <- lm(time ~ x + arm, d)} on the trial, with the package sandwich. */
class LinearTest {
    private static Linear linear() {
        return new Linear().setOutcomeCol("time").setCovariates("x", "arm");
    }

    private static double[] ofTerms(Result result, String name) {
        return column(result.table("coefficients").where("term != 'log(scale)'"), name);
    }

    /** {@code coef(f)}, {@code sqrt(diag(sandwich(f)))}, {@code logLik(f)} and {@code AIC(f)}. */
    @Test
    void isLeastSquaresWithWhitesErrors() {
        Result result = linear().setPredict(Sparks.frame("x double, arm string", 0, "a"))
                .analyze(Samples.trial());
        assertClose(
                1e-9,
                column(result.table("coefficients"), "estimate"),
                25.68537321624589,
                -11.84412733260153,
                1.77922612513721,
                2.24397759270258);
        assertClose(1e-8, ofTerms(result, "std_error"), 4.39752495668735, 2.09361339935631, 4.75155030280946);
        assertRow(
                1e-12,
                result.table("summary"),
                "n events log_likelihood aic",
                16,
                Double.NaN,
                -58.60665801451601,
                125.21331602903203);
        assertRow(
                1e-8,
                result.table("predictions"),
                "mean conf_low",
                25.68537321624589,
                25.68537321624589 - 1.959963984540054 * 4.39752495668735);
        assertThat(result.warnings()).isEmpty();
        assertThat(Plots.of(result).get("forest").svg())
                .contains("Difference (95% limits)", "−11.8 (−15.9 to −7.74)")
                .doesNotContain("scale");
    }

    /** {@code vcovCL(f, cluster = d$time %% 5, type = "HC0", cadjust = FALSE)}. */
    @Test
    void clustersAreTheUnitsOfTheSandwich() {
        Result result =
                Sparks.under("udaf", () -> linear().setClusterCol("time % 5").analyze(Samples.trial()));
        assertClose(1e-8, ofTerms(result, "std_error"), 4.24224199216892, 2.46710418013476, 3.22378184467128);
    }

    /** For sampling weights, {@code sandwich(update(f, weights = 1 + 2 * event))}. */
    @Test
    void weightsAreRepeatsUnlessTheyAreSamplingWeights() {
        Dataset<Row> rows = Samples.trial().selectExpr("*", "1 + 2 * event AS w");
        assertSameTable(
                linear().setWeightCol("w").fit(rows).coefficients(),
                linear().fit(Samples.repeated(rows)).coefficients());
        Result sampled = linear().setWeightCol("w").setWeightType("sampling").analyze(rows);
        assertClose(1e-8, ofTerms(sampled, "std_error"), 4.02642754914147, 2.00919420980084, 4.68870955909512);
    }

    @Test
    void theOutcomesUnitAndOriginChangeNoTest() {
        for (String outcome : List.of("time * 1e-9", "time * 1e9", "time + 1e7")) {
            Result result = linear().setOutcomeCol(outcome).analyze(Samples.trial());
            assertRow(
                    1e-7,
                    result.table("coefficients").where("term = 'x'"),
                    "statistic",
                    -11.84412733260153 / 2.09361339935631);
        }
    }

    @Test
    void aConstantOrExactOutcomeWarnsAndStopsNoOtherGroup() {
        Result result = new Linear()
                .setOutcomeCol("CASE g WHEN 1 THEN 1 WHEN 2 THEN 1 + 2 * x ELSE time END")
                .setCovariates("x")
                .setByCols("g")
                .analyze(Samples.trial().crossJoin(Sparks.frame("g int", 1, 2, 3)));
        assertThat(result.warnings())
                .hasSize(2)
                .anyMatch(text -> text.contains("g=1") && text.contains("the same in every row"))
                .anyMatch(text -> text.contains("g=2") && text.contains("exactly"));
        assertThat(column(result.table("coefficients").where("g = 3"), "std_error"))
                .hasSize(3)
                .doesNotContain(Double.NaN);
    }
}

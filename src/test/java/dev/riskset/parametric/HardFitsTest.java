package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HardFitsTest {
    private static Parametric model(String family, String... covariates) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setDistribution(family)
                .setCovariates(covariates);
    }

    @Test
    void aPieceWithoutTimeAtRiskHasNoRate() {
        // Two events in 1 + 3 of time before the gap, and one in 2 after it.
        Dataset<Row> rows = Sparks.frame("entry double, time double, event int", 0, 1, 1, 0, 3, 1, 5, 7, 1);
        ParametricModel fit = model("piecewise-exponential")
                .setEntryCol("entry")
                .setBreaks(3, 5, 9)
                .setTimes(2, 6)
                .fit(rows);
        // The mean needs every rate, but the median only the first.
        Tables.assertClose(
                1e-9,
                Tables.column(fit.parameters(), "estimate"),
                0.5,
                Double.NaN,
                0.5,
                Double.NaN,
                Double.NaN,
                2 * Math.log(2));
        Tables.assertClose(1e-9, Tables.column(fit.predictions(), "survival"), Math.exp(-1), Double.NaN);
        assertThat(fit.warnings())
                .satisfiesExactly(
                        text -> assertThat(text).contains("rate2"),
                        text -> assertThat(text).contains("rate4"));
    }

    @Test
    void aLinearHazardReachesZero() {
        // Nobody dies at x = 0, so the hazard is bx, with b = 2/Σxt and an error of b/√2.
        Dataset<Row> rows = Sparks.frame("x double, time double, event int", 0, 5, 0, 0, 7, 0, 1, 4, 1, 2, 3, 1);
        ParametricModel fit = model("exponential-linear-hazard", "x").fit(rows);
        assertThat(Tables.column(fit.coefficients(), "estimate")).containsExactly(new double[] {0, 0.2}, within(1e-8));
        assertThat(Tables.column(fit.coefficients(), "std_error")[1]).isCloseTo(0.2 / Math.sqrt(2), within(1e-7));
        assertThat(fit.warnings()).singleElement().asString().contains("boundary");
    }

    @Test
    void noFamilyEndsBelowOneThatItHolds() {
        SplittableRandom random = new SplittableRandom(4);
        Dataset<Row> rows = Sparks.frame("g int, x double, entry double, time double, event int", 1200, i -> {
            double x = random.nextInt(2);
            double entry = 60 + 25 * random.nextDouble();
            double death = Math.log(Math.exp(0.1 * entry) + 3000 * random.nextExponential() / (1 + x)) / 0.1;
            return new Object[] {i % 12, x, entry, Math.min(death, entry + 12), death < entry + 12 ? 1 : 0};
        });
        double[] floor = {};
        for (String family : List.of("exponential", "weibull", "royston-parmar")) {
            double[] reached = Tables.column(
                    model(family, "x")
                            .setEntryCol("entry")
                            .setByCols("g")
                            .fit(rows)
                            .summary(),
                    "log_likelihood");
            for (int g = 0; g < floor.length; g++) {
                assertThat(reached[g]).as("%s in group %d", family, g).isGreaterThanOrEqualTo(floor[g]);
            }
            floor = reached;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull", "gompertz", "royston-parmar"})
    void aWideOffsetOnlyMovesItsCoefficients(String family) {
        Dataset<Row> plain =
                model(family, "x").fit(Samples.trial()).coefficients().where("term = 'x'");
        Dataset<Row> moved = model(family, "x")
                .setOffsetCol("900 + 200 * x")
                .fit(Samples.trial())
                .coefficients()
                .where("term = 'x'");
        assertThat(Tables.cell(moved, "estimate")).isCloseTo(Tables.cell(plain, "estimate") - 200, within(1e-7));
    }

    @Test
    void aFamilyWithoutAnInterceptAddsOnlyItsOwnDegreesOfFreedom() {
        Dataset<Row> tests = new ChooseDistribution()
                .setTimeCol("time")
                .setEventCol("event")
                .setDistributions("exponential", "piecewise-exponential", "linear-exponential")
                .setBreaks(10, 30, 99)
                .analyze(Samples.trial())
                .table("tests");
        assertThat(Tables.column(tests, "df")).containsExactly(2, 1);
    }
}

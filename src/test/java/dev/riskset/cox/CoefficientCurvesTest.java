package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plot;
import dev.riskset.report.Plots;
import dev.riskset.testing.Drawing;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoefficientCurvesTest {
    private static Cox cox(String... covariates) {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    /**
     * As plot.cox.zph draws them, from z = cox.zph(coxph(Surv(time, event) ~ x + arm, d), transform):
     *
     * <pre>
     * b = ns(c(seq(min(z$x), max(z$x), length = 40), z$x), df = 4, intercept = TRUE)[-(1:40), ]
     * H = b %*% solve(crossprod(b)); H %*% crossprod(b, z$y); sqrt(outer(rowSums(H * b), diag(z$var)))
     * </pre>
     */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void theCurvesAreThoseOfR(String execution) {
        Function<String, Dataset<Row>> curves = transform -> Sparks.under(
                        execution, () -> cox("x", "arm").setTransform(transform).fit(Samples.trial()))
                .phCurve()
                .where("time IN (3, 14, 52)");
        Tables.assertTable(1e-6, curves.apply("km"), """
                term   time  estimate            std_error
                x      3     3.04587255232614    1.50484592853783
                x      14    1.28264088905333    0.998266143238255
                x      52    1.28999881203107    1.67876615716185
                arm=b  3     -0.395045011594569  1.83352757626874
                arm=b  14    0.701264007725392   1.21630292335722
                arm=b  52    1.33891616471505    2.04543467533166
                """);
        Tables.assertTable(1e-6, curves.apply("log").where("term = 'x'"), """
                estimate          std_error
                2.95350024842752  1.75933017573814
                1.33399931346013  0.837309484578334
                1.49400512188939  1.51660482104808
                """);
    }

    @Test
    void weightsAreRepeatedRowsInBothLayouts() {
        Dataset<Row> rows = Samples.cohort(3, 150, 2);
        Supplier<Cox> model = () -> cox("x").setEntryCol("entry").setStrataCols("g");
        Tables.assertSameTable(
                Sparks.under("rdd", () -> model.get().setWeightCol("w").fit(rows))
                        .phCurve(),
                model.get().fit(Samples.repeated(rows)).phCurve());
        Tables.assertSameTable(
                model.get()
                        .setWeightCol("w / 1000")
                        .setWeightType("sampling")
                        .fit(rows)
                        .phCurve(),
                model.get()
                        .setWeightCol("w")
                        .setWeightType("sampling")
                        .fit(rows)
                        .phCurve());
    }

    @Test
    void twoEventTimesGiveALineAndOneGivesNothing() {
        CoxModel two = cox("x").setEventCol("time IN (9, 21)").fit(Samples.trial());
        double[] curve = Tables.column(two.phCurve(), "estimate");
        // The line passes through both residuals, and these sum to 0.
        assertThat(curve).hasSize(2).doesNotHaveDuplicates();
        assertThat((curve[0] + curve[1]) / 2).isCloseTo(Tables.cell(two.coefficients(), "estimate"), within(1e-6));
        CoxModel one = cox("x").setEventCol("time = 9").fit(Samples.trial());
        assertThat(one.phCurve().count()).isZero();
        assertThat(Plots.of(one).all()).map(Plot::name).contains("baseline").doesNotContain("schoenfeld");
    }

    @Test
    void thePlotIsScaledToTheBandAndHasTheConstant() throws Exception {
        CoxModel model = cox("x").fit(Samples.trial());
        Drawing drawing = Drawing.of(model.result(), "schoenfeld");
        double[] band =
                drawing.band().stream().mapToDouble(point -> point[1]).sorted().toArray();
        assertThat(band[0])
                .isCloseTo(
                        Arrays.stream(Tables.column(model.phCurve(), "conf_low"))
                                .min()
                                .orElseThrow(),
                        within(0.01));
        assertThat(band[band.length - 1])
                .isCloseTo(
                        Arrays.stream(Tables.column(model.phCurve(), "conf_high"))
                                .max()
                                .orElseThrow(),
                        within(0.01));
        assertThat(drawing.curve().get(0))
                .containsExactly(new double[] {3, Tables.cell(model.phCurve(), "estimate")}, within(0.02));
        double constant = Tables.cell(model.coefficients(), "estimate");
        assertThat(drawing.dashes()).isNotEmpty().allMatch(point -> Math.abs(point[1] - constant) < 0.01);
    }

    @Test
    void everyWayToAskOffersOnePlotWithThePValues(@TempDir Path folder) throws Exception {
        String path = folder.resolve("model").toString();
        cox("x", "arm").setTables("ph_test", "ph_curve").fit(Samples.trial()).save(path);
        for (Result result : List.of(
                CoxModel.load(path).result(),
                cox("x", "arm").setIdCol("x").analyze(Samples.trial()),
                cox("x", "arm").setIdCol("x").setTables("term_residuals").analyze(Samples.trial()))) {
            assertThat(Plots.of(result).all()).map(Plot::name).containsOnlyOnce("schoenfeld");
            // cox.zph(coxph(Surv(time, event) ~ x + arm, d)) has p = 0.24055065 and 0.60655676.
            assertThat(Drawing.of(result, "schoenfeld").texts()).contains("x (p = 0.24)", "arm=b (p = 0.61)");
            assertThat(result.opening().cautions()).isEmpty();
        }
        cox("x").setIdCol("x").setTables("term_residuals").fit(Samples.trial()).save(path + 2);
        assertThat(Drawing.of(CoxModel.load(path + 2).result(), "schoenfeld").curve())
                .hasSize(10);
    }

    @Test
    void theTermThatFailsIsNamedAndShownAmongMany() throws Exception {
        // The hazards of the two values of z cross: those with z = 1 die early or late.
        Dataset<Row> rows =
                Sparks.frame("time double, event int, z int, site string", 400, i -> new Object[] {
                    i % 2 == 0 ? 100 + i / 4.0 : i < 240 ? 1 + i / 4.0 : 200 + i, 1, i % 2, "s" + i / 2 % 15
                });
        Result result = cox("site", "z").analyze(rows);
        assertThat(result.opening().cautions())
                .singleElement()
                .asString()
                .contains("for z (p = ")
                .doesNotContain("site");
        assertThat(Drawing.of(result, "schoenfeld").texts())
                .anyMatch(text -> text.startsWith("z (p = "))
                .anyMatch(text -> text.contains("Of 15 curves, the 12 with the smallest p"));
    }

    @Test
    void theBaselineAndTheIncidenceStartAtTheFirstEntry() throws Exception {
        Dataset<Row> rows = Samples.trial().selectExpr("time + 40 AS time", "event", "x", "40 + time / 3 AS entry");
        Result incidence = new CumulativeIncidence()
                .setTimeCol("time")
                .setEntryCol("entry")
                .setCauseCol("event")
                .analyze(rows);
        assertThat(Drawing.of(incidence, "incidence").curve().get(0))
                .containsExactly(new double[] {41, 0}, within(0.02));
        assertThat(incidence.opening().size()).contains("16 rows with 11 events.");
        Drawing baseline = Drawing.of(cox("x").setEntryCol("entry").analyze(rows), "baseline");
        assertThat(baseline.curve().get(0)).containsExactly(new double[] {41, 1}, within(0.02));
        assertThat(baseline.ticks()[0]).isGreaterThanOrEqualTo(40);
    }
}

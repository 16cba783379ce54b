package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plot;
import dev.riskset.report.Plots;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class TopalsTest {
    private static final String COUNTS = "area string, age double, deaths double, exposure double";

    private static LifeTable smoothed() {
        return new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("exposure")
                .setByCols("area")
                .setSmoothing("topals");
    }

    private static Dataset<Row> standard(Object... cells) {
        return Sparks.frame("age double, rate double", cells);
    }

    private static Dataset<Row> village() {
        return Sparks.frame(
                COUNTS, "a", 0, 4, 200, "a", 1, 1, 900, "a", 5, 0, 0, "a", 30, 9, 5000, "a", 60, 21, 700, "a", 80, 16,
                90);
    }

    @Test
    void agreesWithAPenalisedPoissonModelInR() {
        // With X the splines at the ages with exposure, and P = 2 * 1.5 * crossprod(diff(diag(4))):
        // f = mgcv::gam(D ~ X - 1, offset = log(E * s), family = poisson, paraPen = list(X = list(P, sp = 1)))
        // C = solve(crossprod(X, fitted(f) * X) + P). The gradients are by complex steps through the life table.
        Result result = smoothed()
                .setStandard(standard(0, .01, 1, .0005, 5, .0004, 30, .003, 60, .025, 80, .15, 90, 0))
                .setKnots(40, 1, 80, 120)
                .setSmoothness(1.5)
                .setAx("coale-demeny")
                .setMaleCol("true")
                .setHealth(Sparks.frame("age double, prevalence double", 0, .05, 30, .2, 80, .6))
                .analyze(village());
        Tables.assertClose(0, Tables.column(result.table("topals"), "age"), 0, 1, 40, 80);
        Tables.assertClose(
                1e-7,
                Tables.column(result.table("topals"), "offset"),
                0.375055418818385,
                0.0117701193233982,
                -0.164060988311529,
                0.200426997584568);
        Tables.assertClose(
                1e-7,
                Tables.column(result.table("topals"), "std_error"),
                0.462227714370346,
                0.415366525990724,
                0.237732700902348,
                0.204841666605885);
        Dataset<Row> table = result.table("table");
        Tables.assertClose(
                1e-7,
                Tables.column(table, "ex"),
                74.7368066626655,
                74.8243881644416,
                70.9726713398411,
                46.5566485189344,
                19.183103218111,
                5.45587487767813);
        Tables.assertClose(
                1e-7,
                Tables.column(table, "ex_std_error"),
                1.66627412791976,
                1.52832493284504,
                1.50888025097314,
                1.45309650586705,
                1.27978909822548,
                1.11759050273677);
        Tables.assertClose(
                1e-7,
                Tables.column(table, "healthy_ex"),
                63.0327876516626,
                62.9999199287857,
                59.3244177068404,
                36.0483036516267,
                14.0498400345269,
                2.18234995107125);
        Tables.assertClose(
                1e-7,
                Tables.column(table, "healthy_ex_std_error"),
                1.12959002974101,
                0.977337441664157,
                0.956048759256699,
                0.895251459187464,
                0.695399652182697,
                0.447036201094707);
        assertThat(Plots.of(result).all()).extracting(Plot::name).contains("mortality", "healthy-life-expectancy");
    }

    @Test
    void thePooledStandardHasAllAgesAndHalfADeathWhereNobodyDied() {
        // Area b has no row at age 0 and no deaths, and the pooled rates are 0.5/100 and 10/200.
        Result result = smoothed()
                .setSmoothness(1e7)
                .analyze(Sparks.frame(COUNTS, "a", 0, 0, 100, "a", 50, 10, 100, "b", 50, 0, 100));
        // So stiff a fit only scales the standard: 10 deaths were seen, and 0.5 + 5 expected.
        Tables.assertClose(
                1e-6,
                Tables.column(result.table("table"), "mx"),
                0.005 * 10 / 5.5,
                0.05 * 10 / 5.5,
                Double.NaN,
                Double.NaN);
        Tables.assertClose(0, Tables.column(result.table("table").where("area = 'b'"), "lx"), Double.NaN, Double.NaN);
        assertThat(result.warnings()).singleElement().asString().contains("area=b", "empty");
    }

    @Test
    void limitsCoverAbout95PercentOfSimulatedAreas() {
        int areas = 1000;
        int ages = 19;
        IntToDoubleFunction national = i -> 0.0002 + 0.00003 * Math.exp(0.095 * (5 * i + 2.5));
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
        List<Object> cells = new ArrayList<>();
        double[] truth = new double[areas];
        for (int area = 0; area < areas; area++) {
            // Areas differ from the standard in level and in tilt, and have about 100 to 400 deaths.
            double level = random.nextGaussian(0, 0.2);
            double tilt = random.nextGaussian(0, 0.3);
            double people = random.nextUniform(500, 2000);
            for (int i = ages - 1; i >= 0; i--) {
                double m = national.applyAsDouble(i) * Math.exp(level + tilt * (i - 12) / ages);
                double exposure = people * Math.exp(-Math.pow(i / 16.0, 6));
                cells.addAll(List.of(area, 5 * i, random.nextPoisson(m * exposure), exposure));
                truth[area] = i == ages - 1 ? 1 / m : -Math.expm1(-5 * m) / m + Math.exp(-5 * m) * truth[area];
            }
        }
        Dataset<Row> births = smoothed()
                .setAx("constant")
                .setStandard(Sparks.frame(
                        "age int, rate double", ages, i -> new Object[] {5 * i, national.applyAsDouble(i)}))
                .transform(Sparks.frame(COUNTS.replace("string", "int"), cells.toArray()))
                .where("age = 0");
        double[] low = Tables.column(births, "ex_conf_low");
        double[] high = Tables.column(births, "ex_conf_high");
        // Three binomial errors of 7 on either side of 950.
        assertThat(IntStream.range(0, areas)
                        .filter(area -> low[area] < truth[area] && truth[area] < high[area])
                        .count())
                .isBetween(929L, 971L);
    }

    @Test
    void refusesWhatItCannotFit() {
        Map<String, LifeTable> faults = Map.of(
                "standard has no rate at age 60",
                        smoothed().setAgeBreaks(30, 60).setStandard(standard(30, .1)),
                "standard lists age 45, which lies between",
                        smoothed().setAgeBreaks(30, 60).setStandard(standard(30, .1, 45, .1, 60, .1)),
                "standard lists age 30 twice", smoothed().setAgeBreaks(30).setStandard(standard(30, .1, 30, .1)),
                "standard has the rate 0 at age 30", smoothed().setAgeBreaks(30).setStandard(standard(30, 0)),
                "standard: pooled has no exposure at age 5", smoothed(),
                "smooth-from cannot be used with smoothing: topals", smoothed().setSmoothFrom(80),
                "ax: age cannot be used with smoothing: topals", smoothed().setAx("age"),
                "match: 'sex' is neither", smoothed().setMatchCols("sex"));
        faults.forEach((message, stage) ->
                assertThatThrownBy(() -> stage.analyze(village())).hasMessageContaining(message));
    }
}

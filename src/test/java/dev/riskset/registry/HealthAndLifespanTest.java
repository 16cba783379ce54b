package dev.riskset.registry;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class HealthAndLifespanTest {
    private static final double EMPTY = Double.NaN;

    /** q is 0.4, 0.4 and 1, so l is 1, 0.6 and 0.36, and nLx is 8, 4.8 and 1.44. */
    private static Dataset<Row> counts() {
        return Sparks.frame(
                "sex string, age double, deaths double, exposure double",
                "F",
                60,
                5,
                100,
                "F",
                70,
                10,
                200,
                "F",
                80,
                25,
                100);
    }

    private static LifeTable counted() {
        return new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("exposure")
                .setByCols("sex");
    }

    private static Dataset<Row> survey(Object... cells) {
        return Sparks.frame("age double, prevalence double, n double", cells);
    }

    private static double square(double x) {
        return x * x;
    }

    @Test
    void sullivanByHand() {
        Dataset<Row> survey = Sparks.frame(
                "sex string, age string, prevalence double, n double",
                "F",
                "75+",
                .5,
                50,
                "F",
                "55-74",
                .2,
                100,
                "M",
                "55+",
                .9,
                10);
        // Ages 60 and 70 share a band, and so an error.
        double ofSurvey = square(12.8) * .16 / 100 + square(1.44) * .25 / 50;
        double at70 = square(5 * .8 + 2) * .16 * .6 / 10 + .36 * square(.5 * 4) / 25;
        double ofDeaths = square(5 * .8 + 7.6) * .16 * .6 / 5 + .36 * at70;
        Dataset<Row> table = counted().setHealth(survey).setMatchCols("sex").transform(counts());
        Tables.assertClose(1e-13, Tables.column(table, "healthy_ex"), 10.96, 7.6, 2);
        Tables.assertRow(1e-13, table, "healthy_ex_std_error", Math.sqrt(ofSurvey + ofDeaths));

        LifeTable listed = new LifeTable()
                .setAgeCol("age")
                .setMxCol("deaths / exposure")
                .setByCols("sex")
                .setMatchCols("sex");
        Tables.assertRow(
                1e-13,
                listed.setHealth(survey).transform(counts()),
                "healthy_ex healthy_ex_std_error",
                10.96,
                Math.sqrt(ofSurvey));
        Tables.assertRow(
                1e-13,
                listed.setHealth(survey.drop("n")).transform(counts()),
                "healthy_ex healthy_ex_std_error",
                10.96,
                EMPTY);
    }

    @Test
    void aFaultySurveyIsRefused() {
        Map.of(
                        "health starts at age 65",
                        survey(65, .1, 10),
                        "health lists age 60 twice",
                        survey(60, .1, 10, 60, .2, 10),
                        "health has the prevalence 12",
                        survey(60, 12, 10),
                        "health has the size 0",
                        survey(60, .1, 0))
                .forEach((message, survey) -> assertThatThrownBy(
                                () -> counted().setHealth(survey).analyze(counts()))
                        .hasMessageContaining(message));
    }

    @Test
    void lifespanByHand() {
        // d is 10, 40, 20 and 30, and nLx is 950, 700, 400 and 300.
        Dataset<Row> lifespan = new LifeTable()
                .setAgeCol("age")
                .setLxCol("lx")
                .setLastEx("10")
                .analyze(Sparks.frame("age int, lx int", 50, 100, 60, 90, 70, 50, 80, 30))
                .table("lifespan");
        double[] e = {23.5, 140 / 9.0, 14, 10};
        double lost = (10 * (e[0] + e[1]) / 2 + 40 * (e[1] + e[2]) / 2 + 20 * (e[2] + e[3]) / 2 + 30 * e[3]) / 100;
        Tables.assertRow(
                1e-13, lifespan, "age ex e_dagger median_age modal_age", 50, e[0], lost, 70, 60 + 10 * 30 / 50.0);
    }

    @Test
    void underAConstantHazardTheYearsLostAreTheLifeExpectancy() {
        Dataset<Row> lifespan = new LifeTable()
                .setAgeCol("age")
                .setMxCol("0.02")
                .setAx("constant")
                .analyze(Sparks.frame("age int", 10, 11, 12))
                .table("lifespan");
        Tables.assertRow(1e-13, lifespan, "e_dagger median_age modal_age", 50, 10 + Math.log(2) / 0.02, EMPTY);
    }
}

package dev.riskset.histories;

import static dev.riskset.testing.Tables.assertClose;
import static dev.riskset.testing.Tables.assertTable;
import static dev.riskset.testing.Tables.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cox.Cox;
import dev.riskset.cox.TieMethod;
import dev.riskset.engine.InputException;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class MultiStateTest {
    private static final String COLUMNS = "id double, start double, stop double, before string, after string, x double";

    private static Dataset<Row> patients() {
        return rows(COLUMNS, """
                1 0 2 well ill 3; 1 2 5 ill well 3; 1 5 9 well dead 3; 2 2 7 ill dead 1; 2 0 2 well ill 1
                3 0 5 well ill 4; 3 5 11 ill 0 4; 4 0 5 well dead 2; 5 0 3 well ill 5; 5 3 5 ill dead 5
                6 0 12 well 0 2; 7 10 12 well 0 0; 7 0 7 well ill 0; 7 7 10 ill well 0; 8 0 2 well dead 6
                9 0 4 well ill 2; 9 4 7 ill well 2; 9 7 8 well 0 2; 10 0 6 well 0 5""");
    }

    /** Rows that semicolons or lines part, whose cells are numbers unless their column is a string. */
    private static Dataset<Row> rows(String columns, String text) {
        String[] cells = text.split("[;\\s]+", -1);
        String[] types = columns.split(",", -1);
        return Sparks.frame(
                columns,
                IntStream.range(0, cells.length)
                        .mapToObj(i -> cells[i].equals("NA")
                                ? null
                                : types[i % types.length].endsWith("string")
                                        ? cells[i]
                                        : (Object) Double.valueOf(cells[i]))
                        .toArray());
    }

    private static MultiState histories() {
        return new MultiState()
                .setIdCol("id")
                .setEntryCol("start")
                .setTimeCol("stop")
                .setFromCol("before")
                .setToCol("after");
    }

    /** etm(d, states, tra, "0", s = 0), and summary(survfit(Surv(start, stop, after) ~ 1, id = id), rmean = 7). */
    @Test
    void probabilitiesAreThoseOfEtm() {
        Result result = histories().setTimes(7).analyze(patients());
        assertTable(1e-12, result.table("at"), """
                state  n_risk  probability  std_error  rmst
                dead  0  0.4  0.154919333848297  0.9
                ill  3  0.233333333333333  0.144401703078086  1.5
                well  3  0.366666666666667  0.161818370975564  4.6""");
        assertTable(1e-12, result.table("transitions"), """
                from  to  events  exposure
                ill  dead  2  22
                ill  well  3  22
                ill  (censored)  1  22
                well  dead  3  55
                well  ill  6  55
                well  (censored)  4  55""");
    }

    /** etm(d, states, tra, "0", s = 4). */
    @Test
    void probabilitiesRunFromALandmarkAndAState() {
        assertTable(
                1e-12,
                histories()
                        .setLandmark(4)
                        .setInitialState("ill")
                        .setTimes(9, 13)
                        .analyze(patients())
                        .table("at"),
                """
                state  time  probability  std_error
                dead  9  0.583333333333333  0.211092835466259
                dead  13  NA  NA
                ill  9  0.25  0.168393828513641
                ill  13  NA  NA
                well  9  0.166666666666667  0.152145154862546
                well  13  NA  NA""");
    }

    /** With two states the variance of the area is Σ A²·d/(n(n − d)), A being the area after each death. */
    @Test
    void theMeanTimeHasGreenwoodsError() {
        Dataset<Row> at = new MultiState()
                .setTimeCol("t")
                .setToCol("end")
                .setTimes(3, 9)
                .analyze(rows("t double, end double", "1 1; 2 1; 4 0; 5 1"))
                .table("at")
                .where("state = '(start)'");
        assertClose(1e-12, column(at, "rmst"), 2.25, 3.25);
        assertClose(
                1e-12,
                column(at, "rmst_std_error"),
                Math.sqrt(1.25 * 1.25 / 12 + 0.5 * 0.5 / 6),
                Math.sqrt(2.25 * 2.25 / 12 + 1.5 * 1.5 / 6));
    }

    @Test
    void entriesAndStatesFollowFromEarlierRows() {
        MultiState bare = new MultiState().setIdCol("id").setTimeCol("stop").setToCol("after");
        Dataset<Row> firstTime = patients().where("id NOT IN (1, 7, 9)");
        assertClose(
                1e-12,
                column(bare.transform(firstTime).where("state = 'ill'"), "std_error"),
                column(histories().transform(firstTime).where("state = 'ill'"), "std_error"));
    }

    /** coxph(Surv(start, stop, after) ~ x, id = id, istate = before, ties = "breslow", robust = FALSE), and its survfit. */
    @Test
    void modelsAreThoseOfCoxph() {
        Result result = histories()
                .setCovariates("x")
                .setTies(TieMethod.BRESLOW)
                .setTimes(9)
                .setPredict(Sparks.frame("x double", 3))
                .analyze(patients());
        assertTable(1e-7, result.table("coefficients"), """
                from  to  estimate  std_error
                ill  dead  0.235163788898148  0.503437874653943
                ill  well  -0.302383022753345  0.420610886758318
                well  dead  0.49163885830268  0.471205654629365
                well  ill  -0.0368165686998741  0.243136936445767""");
        assertClose(
                1e-7,
                column(result.table("predictions"), "probability"),
                0.522516020118328,
                0.267100277842422,
                0.21038370203925);
    }

    @Test
    void twoStatesPredictAsCoxDoes() {
        Dataset<Row> subjects = Sparks.frame("x double", 1e8 + 1, 1e8 + 4, null);
        Dataset<Row> people = patients().where("start = 0").selectExpr("stop", "after <> '0' AS left", "x + 1e8 AS x");
        Dataset<Row> cox = new Cox()
                .setTimeCol("stop")
                .setEventCol("left")
                .setCovariates("x")
                .setTimes(3, 7)
                .setPredict(subjects)
                .analyze(people)
                .table("predictions");
        Dataset<Row> states = new MultiState()
                .setTimeCol("stop")
                .setToCol("left")
                .setCensored("false")
                .setCovariates("x")
                .setTimes(3, 7)
                .setPredict(subjects)
                .analyze(people)
                .table("predictions")
                .where("state = '(start)'");
        assertClose(1e-10, column(states, "probability"), column(cox, "survival"));
        assertClose(1e-10, column(states, "std_error"), column(cox, "std_error"));
    }

    @Test
    void faultsAreCountedAndNamed() {
        Dataset<Row> faulty = rows(COLUMNS.replace("id double", "id string"), """
                007 0 5 a b 0; 007 4 6 b c 0; 7 0 2 a 0 0; 7 2 2 a 0 0; 7 3 4 a b 0; k 0 2 a b 0; k 2 2 b c 0
                m 0 2 a b 0; m 2 3 a c 0; n 0 1 a 0 0; n 2 3 b c 0; p 0 1 a b 0; p 1 NA b c 0; NA 0 1 a b 0""");
        assertThatThrownBy(() -> histories().analyze(faulty))
                .hasMessageContainingAll("overlap", "id 007", "instant", "teleport");
        Result result = histories().setOnInvalid("drop").analyze(faulty);
        assertTable(0, result.table("checks"), """
                check  rows  people  example
                instant  1  1  k
                overlap  1  1  007
                teleport  1  1  m
                gap  1  1  7
                jump  1  1  n""");
        assertThat(result.rowsUsed()).isEqualTo(4);
        assertThat(String.join("", result.warnings())).contains("gap", "jump");
    }

    @Test
    void optionsThatCannotBeMetAreRefused() {
        Map<String, MultiState> refused = Map.of(
                "value of censored", histories().setCensored("ill"),
                "outlasts the landmark 12", histories().setLandmark(12),
                "initial-state: no row", histories().setInitialState("dead"),
                "before the landmark", histories().setLandmark(3).setTimes(2),
                "predict needs times", histories().setCovariates("x").setPredict(patients()),
                "max-work",
                        histories()
                                .setCovariates("x")
                                .setPredict(patients())
                                .setTimes(5)
                                .setMaxWork(75));
        refused.forEach((words, analysis) -> assertThatThrownBy(() -> analysis.analyze(patients()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words));
    }

    @Test
    void aGroupThatCannotStartWarnsAndIsEmpty() {
        Result result =
                histories().setByCols("id = 8").setLandmark(3).setTimes(4).analyze(patients());
        assertThat(column(result.table("at").where("`id = 8`"), "probability")).containsExactly(Double.NaN, Double.NaN);
        assertThat(result.warnings()).singleElement().asString().contains("landmark");
    }

    /** Four states with returns, late entry and fractional weights; the states are numbers in one column and text in the other. */
    private static Dataset<Row> wanderers(long seed) {
        Random random = new Random(seed);
        List<Object[]> rows = new ArrayList<>();
        for (int id = 0; id < 150; id++) {
            double time = random.nextInt(3);
            double weight = 0.1 + random.nextDouble();
            double x = random.nextGaussian();
            for (int state = 1 + random.nextInt(3); state % 4 != 0; ) {
                int next = random.nextInt(5);
                double exit = time + 0.1 * (1 + random.nextInt(30));
                rows.add(new Object[] {id, time, exit, state, "" + next, x, weight, id % 2});
                time = exit;
                state = next;
            }
        }
        Collections.shuffle(rows, random);
        return Sparks.frame(
                COLUMNS.replace("before string", "before int") + ", w double, g int", rows.size(), rows::get);
    }

    private static MultiState everything() {
        return histories().setWeightCol("w").setByCols("g").setLandmark(1).setTimes(1, 2.5, 4, 6);
    }

    @Test
    void probabilitiesSumToOneAndMeanTimesToTheTimeGoneBy() {
        for (long seed = 1; seed <= 3; seed++) {
            Result result = everything()
                    .setCovariates("x")
                    .setPredict(Sparks.frame("g int, x double", 0, -1, 1, 200))
                    .analyze(wanderers(seed));
            for (String name : List.of("curve", "at", "predictions")) {
                Map<List<Object>, List<Row>> moments = result.table(name).collectAsList().stream()
                        .collect(Collectors.groupingBy(row -> List.of(row.getAs("g"), row.getAs("time"))));
                assertThat(moments.values()).hasSizeGreaterThanOrEqualTo(8).allSatisfy(states -> {
                    assertThat(states).hasSize(4);
                    assertClose(1e-12, new double[] {total(states, "probability")}, 1);
                    if (!name.equals("curve")) {
                        assertClose(
                                1e-12,
                                new double[] {1 + total(states, "rmst")},
                                states.get(0).<Double>getAs("time"));
                    }
                });
            }
        }
    }

    private static double total(List<Row> rows, String name) {
        return rows.stream().mapToDouble(row -> row.<Double>getAs(name)).sum();
    }

    @Test
    void runsInExecutorsJoinToTheSameCurves() {
        Result local = everything().analyze(wanderers(4));
        Sparks.under("rdd", () -> {
            try (Scope scope = new Scope(Sparks.SPARK)) {
                Result spread = everything().analyze(wanderers(4), scope);
                Tables.assertSameResult(spread, local);
                return spread;
            }
        });
    }
}

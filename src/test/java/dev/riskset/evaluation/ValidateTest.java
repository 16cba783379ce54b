package dev.riskset.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.cox.CumulativeIncidence;
import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValidateTest {
    private static final double HORIZON = 9;

    /** Cause 0 is a censoring, and 1 is of interest. */
    private record Person(double time, int cause, double risk, double weight) {
        boolean isCase() {
            return cause == 1 && time <= HORIZON;
        }
    }

    /** With ties in time, within and across causes, and a third of the risks equal. */
    private static final List<Person> PEOPLE = people();

    private static final Dataset<Row> ROWS =
            Sparks.frame("t double, cause int, p double, w double", PEOPLE.size(), i -> {
                Person person = PEOPLE.get(i);
                return new Object[] {person.time, person.cause, person.risk, person.weight};
            });

    private static List<Person> people() {
        SplittableRandom random = new SplittableRandom(3);
        return IntStream.range(0, 90)
                .mapToObj(i -> new Person(
                        random.nextInt(13),
                        random.nextInt(3),
                        i % 3 == 0 ? 0.4 : random.nextInt(41) / 40.0,
                        1 + random.nextInt(3)))
                .toList();
    }

    private static Validate competing() {
        return new Validate()
                .setTimeCol("t")
                .setCauseCol("cause")
                .setCauseOfInterest("1")
                .setWeightCol("w");
    }

    /** The expected values come from the definitions, by a loop over all pairs. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void scoresFollowTheirDefinitions(String execution) {
        List<Row> scores = Sparks.under(
                execution,
                () -> competing()
                        .setRiskCols("p")
                        .setTimes(HORIZON)
                        .transform(ROWS)
                        .collectAsList());
        assertShare(scores.get(0), (i, j) -> outlasts(j, i) || j.cause == 2 ? 1 : 0);
        assertShare(scores.get(1), (i, j) -> outlasts(j, i) ? u(i) * u(i) : j.cause == 2 ? u(i) * u(j) : 0);
        assertShare(scores.get(2), (i, j) -> j.isCase() ? 0 : u(i) * u(j));

        double size = sum(person -> 1);
        ToDoubleFunction<Person> loss = person -> u(person) * Math.pow((person.isCase() ? 1 : 0) - person.risk, 2);
        double brier = sum(loss) / size;
        assertScore(
                scores.get(3), brier, Math.sqrt(sum(person -> Math.pow(loss.applyAsDouble(person) - brier, 2))) / size);
        // The Aalen-Johansen estimate equals the share of cases, weighted by u.
        double incidence = sum(person -> person.isCase() ? u(person) : 0) / size;
        Tables.assertClose(
                1e-12,
                scores.stream().skip(4).mapToDouble(row -> row.getDouble(2)).toArray(),
                incidence * (1 - incidence),
                1 - brier / (incidence * (1 - incidence)),
                incidence * size / sum(Person::risk));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void eachBinHasItsCumulativeIncidence(String execution) {
        Dataset<Row> bins = Sparks.under(
                execution,
                () -> competing()
                        .setRiskCols("p")
                        .setHorizonCol("9")
                        .setBins(2)
                        .setBinning("fixed")
                        .analyze(ROWS)
                        .table("calibration"));
        Dataset<Row> expected = new CumulativeIncidence()
                .setTimeCol("t")
                .setCauseCol("cause")
                .setWeightCol("w")
                .setGroupCol("p > 0.5")
                .setTimes(HORIZON)
                .analyze(ROWS)
                .table("at")
                .where("cause = '1'");
        for (String column : List.of("incidence", "std_error", "conf_low")) {
            Tables.assertClose(1e-12, Tables.column(bins, column), Tables.column(expected, column));
        }
    }

    @Test
    void equalMarkersScoreAHalfAndALateHorizonHasNoAuc() {
        Result result = competing().setMarkerCol("0 * p").setTimes(12).analyze(ROWS);
        List<Row> scores = result.table("scores").collectAsList();
        assertScore(scores.get(0), 0.5, 0);
        assertThat(scores.get(2).isNullAt(2)).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("beyond"));
    }

    @Test
    void refusesOptionsThatDoNotFit() {
        Map.of(
                        "risk or marker", competing(),
                        "needs times or horizon", competing().setRiskCols("p"),
                        "one for each of times",
                                competing().setRiskCols("p", "p").setTimes(1, 2, 3),
                        "bins cannot be used", competing().setMarkerCol("p").setBins(3),
                        "no row has the cause '7'",
                                competing().setMarkerCol("p").setCauseOfInterest("7"))
                .forEach((message, validate) ->
                        assertThatThrownBy(() -> validate.analyze(ROWS)).hasMessageContaining(message));
    }

    private static boolean outlasts(Person other, Person theCase) {
        return other.time > theCase.time || (other.time == theCase.time && other.cause == 0);
    }

    private static double u(Person person) {
        if (person.time <= HORIZON && person.cause == 0) {
            return 0;
        }
        double inverse = 1;
        for (int t = 0; t < person.time && t <= HORIZON; t++) {
            int now = t;
            inverse *= 1 + sum(own -> own.time == now && own.cause == 0 ? 1 : 0) / sum(own -> own.time > now ? 1 : 0);
        }
        return inverse;
    }

    private static double sum(ToDoubleFunction<Person> value) {
        return PEOPLE.stream()
                .mapToDouble(person -> person.weight * value.applyAsDouble(person))
                .sum();
    }

    private static void assertShare(Row score, ToDoubleBiFunction<Person, Person> factor) {
        ToDoubleBiFunction<Person, Person> pair = (i, j) -> i.isCase() ? factor.applyAsDouble(i, j) : 0;
        ToDoubleBiFunction<Person, Person> agreeing =
                (i, j) -> pair.applyAsDouble(i, j) * (1 + Math.signum(i.risk - j.risk)) / 2;
        double all = sum(i -> sum(j -> pair.applyAsDouble(i, j)));
        double share = sum(i -> sum(j -> agreeing.applyAsDouble(i, j))) / all;
        ToDoubleBiFunction<Person, Person> gap =
                (i, j) -> agreeing.applyAsDouble(i, j) - share * pair.applyAsDouble(i, j);
        assertScore(
                score,
                share,
                Math.sqrt(sum(i -> Math.pow(sum(j -> gap.applyAsDouble(i, j) + gap.applyAsDouble(j, i)) / all, 2))));
    }

    private static void assertScore(Row score, double estimate, double error) {
        assertThat(score.getDouble(2)).as(score.getString(1)).isCloseTo(estimate, within(1e-12));
        assertThat(score.getDouble(3)).as(score.getString(1)).isCloseTo(error, within(1e-12));
    }
}

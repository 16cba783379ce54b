package dev.riskset.engine.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.curves.RiskSets;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.LevelOrder;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.text.AgeBand;
import dev.riskset.registry.PersonYears;
import dev.riskset.registry.Rates;
import dev.riskset.testing.Fuzzing;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import dev.riskset.testing.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    private static final String ROW =
            "code,id,compact,earlier,day,stamp,zoned,padded,label,yes,flag,none,x.1,größe,word|"
                    + "85003,1234567890123456789,20200331,20191231,31/03/2020,2020-03-31 22:30:00,2020-03-31T23:30:00-02:00,0012,15-44,yes,0,NULL,2.5,3,Genève";

    @TempDir
    private Path folder;

    /** The value in each group, as the level that it makes. */
    private static List<String> values(Dataset<Row> rows, String expression, String... zone) {
        RiskSets sets = new RiskSets().setTimeCol("1").setByCols(expression + " AS v");
        Stream.of(zone).forEach(sets::setTimeZone);
        return Tables.texts(sets.transform(rows), "v");
    }

    private static List<String> warnings(Dataset<Row> rows, Rates rates) {
        return rates.setExposureCol("t").analyze(rows).warnings();
    }

    private static Rates event(String condition) {
        return new Rates().setEventsCol(condition);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '~', textBlock = """
            right(code, 1) -> 3
            concat(code, '/', padded) -> 85003/0012
            right(id, 3) -> 789
            id % 10 -> 9
            id = 1234567890123456788 -> false
            CAST(id AS BIGINT) -> 1234567890123456789
            substr(compact, 1, 4) + 1 -> 2021
            compact - earlier -> 91
            least(compact, 20200131) - earlier -> 31
            day - earlier -> 91
            year(compact) -> 2020
            earlier + 1 -> 2020-01-01
            date_add(day, padded) -> 2020-04-12
            day <= '30/03/2020' -> false
            compact BETWEEN '2020-03-31' AND '2020-12-31' -> true
            day >= '2020' -> true
            datediff(least(day, '2020-01-10'), earlier) -> 10
            day - INTERVAL 1 MONTH -> 2020-02-29
            extract(DAY FROM day - earlier) -> 91
            to_date(day, 'dd/MM/yyyy') -> 2020-03-31
            stamp <= '2020-03-31' -> true
            stamp <= '2020-03-31 22:00' -> false
            hour(stamp) -> 22
            timestampdiff(MINUTE, stamp, zoned) -> 180
            date(zoned) -> 2020-03-31
            padded > 9 -> true
            least(padded, 100) -> 12
            coalesce(none, padded) -> 0012
            label + 1 -> 16
            label = '15-44' -> true
            yes AND NOT flag -> true
            (code > 1) & (flag = 1) -> false
            (code > 1) * 5 -> 5
            int(padded) & 4 = 4 -> true
            none IS NULL -> true
            none = 'NULL' -> true
            x.1 * größe -> 7.5
            7 div größe -> 2
            word = 'Gene\u0300ve' -> true
            CASE WHEN word = 'Genève' THEN 0 ELSE word * 2 END -> 0
            word <> 'Genève' AND word > 5 -> false
            coalesce(try_cast(word AS INT), -1) -> -1
            array_max(transform(array(1, 2), k->k * größe)) -> 6
            größe IN (SELECT 3) -> true
            """)
    void eachUseReadsACellInItsOwnWay(String expression, String value) {
        assertThat(values(Texts.read(folder, ROW), expression)).containsExactly(value);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '~', textBlock = """
            code^2 -> power(code, 2)
            code == 1 | flag == 1 -> write OR
            flag & code > 5 -> write AND
            1 < code < 5 -> BETWEEN
            code flag -> comma
            factor(code) -> categorical
            ns(code, 3) -> spline(x, 4)
            strata(code) -> option strata
            is.na(code) -> IS NULL
            code %in% c(1, 2) -> x IN (1, 2)
            code ** 2 -> power(x, 2)
            (code + 1 -> ends too early
            day <= '03/31/2020' -> write it as '2017-06-30'
            day > 2017 -> year(...)
            day / 2 -> later - earlier
            word * 2 -> 'Genève'
            substr(word, 1, 2) > 5 -> 'Ge'
            NOT code -> code = '85003'
            date_add(day, x.1) -> round(x.1)
            to_date(day, 'yyyy-MM-dd') -> does not fit the format
            code - mean(code) -> OVER ()
            sqrt(code, 2) -> check its functions
            size(code) -> check its functions
            """)
    void whatCannotBeMeantIsRefusedInPlainWords(String expression, String remedy) {
        assertThatThrownBy(() -> values(Texts.read(folder, ROW), expression))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy)
                .message()
                .doesNotContainPattern("\\[[A-Z_.]{6,}]|riskset_\\d|SQLSTATE");
    }

    @Test
    void aFailureOnSomeValueIsPutInPlainWordsToo() {
        Dataset<Row> rows = Sparks.frame("a int", 1).repartition(1);
        assertThatThrownBy(() -> Sparks.with("spark.sql.ansi.enabled", "true", () -> values(rows, "array(1)[a + 5]")))
                .isInstanceOf(InputException.class)
                .message()
                .startsWith("an expression fails on the data: the index 6")
                .doesNotContain("[INVALID", "ansi");
    }

    @Test
    void typedColumnsMeanWhatTheirTextWould() {
        Dataset<Row> rows = Sparks.frame(
                "code double, a int, b long, f float, nan double, s string, d string",
                85003,
                20200331,
                20191231L,
                0.1f,
                Double.NaN,
                "La\u00A0Côte",
                "31/03/2020");
        assertThat(values(
                        rows,
                        "concat_ws(' ', right(code, 1), a - b, year(a), f = 0.1, nan IS NULL, s = 'La Côte', d - b)"))
                .containsExactly("3 91 2020 true true true 91");
        PersonYears years =
                new PersonYears().setEntryCol("b").setExitCol("b + 10").setEventCol("true");
        assertThat(Tables.cell(years.transform(rows), "exposure")).isCloseTo(10 / 365.25, within(1e-12));
        assertThat(values(rows, "s")).containsExactly("La Côte");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void aColumnThatStartsWithMarksHasNoTypeYet(String execution) {
        String living = "1,NULL,2019-12-31|".repeat(2500);
        Result result = Sparks.under(
                execution,
                () -> new KaplanMeier()
                        .setTimeCol("coalesce(died, '2020-01-10') - seen")
                        .setEventCol("died IS NOT NULL")
                        .analyze(Texts.read(folder, "t,died,seen|" + living + "1,2020-01-03,2019-12-31")));
        assertThat(Tables.column(result.table("curve"), "time")).containsExactly(3, 10);
        assertThat(Tables.cell(result.table("summary"), "events")).isEqualTo(1);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void whatWouldPassInSilenceDrawsAWarning(String execution) {
        Sparks.under(execution, () -> {
            Dataset<Row> rows =
                    Texts.read(folder, "t,cause,dose,state,note|1,C50,0,Dead,N/A|2,,1,Alive,moved|3,I21,2,Dead,ill");
            assertThat(warnings(rows, event("cause = 'C50'")))
                    .singleElement()
                    .asString()
                    .contains("1 row", "<=>");
            assertThat(warnings(rows, event("cause <=> 'C50'").setWhere("state <> 'Alive'")))
                    .isEmpty();
            assertThat(warnings(rows, event("state = 'Dead'").setWhere("cause <> 'I21'")))
                    .singleElement()
                    .asString()
                    .contains("where", "<=>");
            assertThat(warnings(rows, event("state = 'Dead'").setWhere("state NOT IN ('Alive', 'lost')")))
                    .containsExactly("where: no cell of 'state' equals 'lost'; it holds 'Alive', 'Dead'");
            assertThat(warnings(rows, event("dose > 5")))
                    .singleElement()
                    .asString()
                    .contains("holds for no row", "'0', '1', '2'");
            assertThat(warnings(rows, event("log(dose) > 0")))
                    .singleElement()
                    .asString()
                    .contains("1 row", "log(dose)")
                    .doesNotContain("missing value");
            assertThat(warnings(rows, event("note IS NOT NULL")))
                    .singleElement()
                    .asString()
                    .contains("'N/A'", "missing");
            assertThat(warnings(rows, event("state = 'Dead'").setWeightCol("2019")))
                    .singleElement()
                    .asString()
                    .contains("no column '2019'");
            return rows;
        });
    }

    @Test
    void aRefusalRepeatsTheWarningThatExplainsIt() {
        Dataset<Row> rows = Texts.read(folder, "t,state|1,Dead|2,Alive");
        assertThatThrownBy(() -> warnings(rows, event("true").setWhere("state = 'dead'")))
                .hasMessageContainingAll("no rows", "'Alive', 'Dead'");
    }

    @Test
    void aDivisionByZeroMeansTheSameUnderAnsiRules() {
        Dataset<Row> rows = Sparks.frame("t int, n int", 1, 0, 2, 2);
        assertThat(Sparks.with("spark.sql.ansi.enabled", "true", () -> warnings(rows, event("t / n = 1"))))
                .singleElement()
                .asString()
                .contains("1 row", "division by 0");
    }

    @Test
    void aZonedTimestampBecomesADateInTheZoneThatIsGiven() {
        Dataset<Row> rows = Sparks.SPARK.sql(
                "SELECT 1 AS t, TIMESTAMP'2020-03-31 22:00:00Z' AS at, TIMESTAMP'2020-03-30 00:00:00Z' AS midnight");
        Sparks.with("spark.sql.session.timeZone", "UTC", () -> {
            assertThat(values(rows, "day(at)", "Europe/Berlin")).containsExactly("1");
            assertThat(warnings(rows, event("day(at) = 31")))
                    .singleElement()
                    .asString()
                    .contains("time-zone", "UTC");
            assertThat(warnings(rows, event("day(midnight) = 30"))).isEmpty();
            PersonYears years =
                    new PersonYears().setEntryCol("midnight").setExitCol("at").setEventCol("true");
            assertThat(years.analyze(rows).warnings())
                    .singleElement()
                    .asString()
                    .contains("time-zone");
            assertThat(Tables.cell(years.setTimeZone("Europe/Berlin").transform(rows), "exposure"))
                    .isCloseTo(2 / 365.25, within(1e-12));
            return rows;
        });
        assertThat(values(Texts.read(folder, ROW), "date(zoned)", "UTC")).containsExactly("2020-04-01");
    }

    @Test
    void aDifferenceOfTimestampsWarnsOnlyIfItIgnoresATime() {
        Dataset<Row> rows = Sparks.SPARK.sql(
                "SELECT 1 AS t, TIMESTAMP_NTZ'2020-01-01' AS a, TIMESTAMP_NTZ'2020-01-03' AS b, TIMESTAMP_NTZ'2020-01-03 18:00:00' AS c");
        assertThat(warnings(rows, event("b - a = 2"))).isEmpty();
        assertThat(warnings(rows, event("c - a = 2")))
                .singleElement()
                .asString()
                .contains("18:00", "timestampdiff(SECOND, a, c)");
        assertThat(warnings(Texts.read(folder, "t,a,c|1,2020-01-01 09:00,2020-01-03 18:00"), event("c - a = 2")))
                .singleElement()
                .asString()
                .contains("calendar days");
    }

    @Test
    void droppingIsAdvisedOnlyForSlips() {
        String sound = "t|" + "1|".repeat(100);
        assertThatThrownBy(() -> warnings(Texts.read(folder, sound + "1O"), event("true")))
                .hasMessageContaining("on-invalid");
        assertThatThrownBy(() -> warnings(Texts.read(folder, sound + "lost|lost"), event("true")))
                .hasMessageContaining("missing")
                .hasMessageNotContaining("on-invalid");
        assertThatThrownBy(() -> warnings(Texts.read(folder, sound + "-1|".repeat(20)), event("true")))
                .hasMessageNotContaining("on-invalid");
    }

    @Test
    void censoringMarksAreNotLostInArithmetic() {
        assertThatThrownBy(() -> new KaplanMeier().setTimeCol("t / 12").fit(Texts.read(folder, "t|6|7|8+")))
                .hasMessageContaining("NOT endswith(t, '+')");
    }

    @Test
    @Timeout(60)
    void damagedExpressionsAndLabelsAreReadOrRefused() {
        SplittableRandom random = new SplittableRandom(5);
        List<String> pieces = List.of(
                "(", ")", "'", "`", "\"", ".", ",", " ", "-", "+", "^", "|", "<", "1", "é", "\uD83D", "\\", " AS ",
                " NOT ", "/*", "--", "::", " to ");
        Fuzzing.run(1500, () -> {
            Node root = Syntax.parse(Fuzzing.mutate("if(a.b <= '2020', CAST(c AS INT), -1.5)", pieces, random))
                    .root();
            Habits.check(root, true, doubt -> {});
            assertThat(root.spliced(root.children().stream().map(Node::text).toList()))
                    .isEqualToIgnoringWhitespace(root.text());
        });
        for (int i = 0; i < 20_000; i++) {
            String label = Fuzzing.mutate("1-4 years", pieces, random);
            AgeBand.parse(label).ifPresent(band -> assertThat(band.end(false)).isGreaterThanOrEqualTo(band.start()));
            assertThat(LevelOrder.byLabel(List.of(label, label), text -> text)
                            .map(List::size)
                            .orElse(2))
                    .isEqualTo(2);
        }
    }
}

package dev.riskset.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.curves.KaplanMeierCurve;
import dev.riskset.curves.RiskSets;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.table.Result;
import dev.riskset.outcomes.Poisson;
import dev.riskset.registry.Rates;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
    private static double[] times(Dataset<Row> rows, String time) {
        return Tables.column(new RiskSets().setTimeCol(time).transform(rows), "time");
    }

    @Test
    void arithmeticIsInDoublesAndDoesNotOverflow() {
        Dataset<Row> rows = Sparks.frame("days int", 30_000);
        assertThat(times(rows, "days / 365.25")).containsExactly(30_000 / 365.25);
        assertThat(times(rows, "days * 86400")).containsExactly(2_592_000_000.0);
        assertThat(times(rows, "datediff(date_add(date'2020-01-01', days), date'2020-01-01')"))
                .containsExactly(30_000);
    }

    @Test
    void aNameIsAColumnWhateverItHolds() {
        Dataset<Row> rows = Sparks.frame("a double, b double, c double, d double, e double", 1, 2, 3, 4, 5)
                .toDF("weeks (t`1)", "ph.ecog", "lx", "Lx", "end");
        assertThat(times(rows, "weeks (t`1)")).containsExactly(1);
        assertThat(times(rows, "PH.ECOG * 10")).containsExactly(20);
        assertThat(times(rows, "10 * Lx + lx")).containsExactly(43);
        assertThat(times(rows, "CASE WHEN `end` > 1.5 THEN 7 END")).containsExactly(7);
        assertThatThrownBy(() -> times(rows, "LX")).hasMessageContaining("2 columns named");
    }

    @ParameterizedTest
    @CsvSource({"arm, 2.0, arm=1", "treated, TRUE, treated=false"})
    void aReferenceLevelIsSpeltAlikeInEveryAnalysis(String column, String level, String other) {
        Dataset<Row> rows =
                Sparks.frame("arm int, treated boolean, deaths int, years double", 1, false, 10, 100, 2, true, 20, 100);
        Dataset<Row> terms = new Poisson()
                .setEventsCol("deaths")
                .setExposureCol("years")
                .setCovariates(column)
                .setCategoricalCols(column)
                .setReference(column, level)
                .fit(rows)
                .coefficients();
        assertThat(Tables.texts(terms, "term")).containsExactly("(intercept)", other);
        Rates rates = new Rates().setEventsCol("deaths").setExposureCol("years").setGroupCol(column);
        Tables.assertClose(
                1e-12,
                Tables.column(rates.setReference(column, level).analyze(rows).table("comparisons"), "ratio"),
                0.5);
        assertThatThrownBy(() -> rates.setReference(column, "02").analyze(rows))
                .hasMessageContaining("has no level '02'");
    }

    @Test
    void aMisspeltColumnIsRefusedWithTheNearest() {
        assertThatThrownBy(() -> times(Samples.trial(), "tiem / 2"))
                .isInstanceOf(InputException.class)
                .hasMessage("time: the input has no column 'tiem'; did you mean 'time'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void rowsLeftOutAreCountedByReason(String execution) {
        Dataset<Row> rows = Sparks.frame("time string, w double", "1", 1, "2", 0, "-3", 1, "ten", 1, "NA", 1, null, 1);
        RiskSets sets = new RiskSets().setTimeCol("time").setWeightCol("w");
        assertThatThrownBy(() -> Sparks.under(execution, () -> sets.analyze(rows)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("time", "-3", "'ten'", "on-invalid: drop");
        Result result = Sparks.under(execution, () -> sets.setOnInvalid("drop").analyze(rows));
        assertThat(result.rows().read()).isEqualTo(6);
        assertThat(result.rows().used()).isEqualTo(1);
        assertThat(result.warnings()).contains("left out 2 rows with a missing value in 'time'");
    }

    @Test
    void anotherEventCodingIsRefusedEvenWhenDropping() {
        RiskSets sets = new RiskSets().setTimeCol("time").setEventCol("status").setOnInvalid("drop");
        assertThatThrownBy(() -> sets.analyze(Sparks.frame("time double, status int", 1, 1, 2, 2)))
                .hasMessageContaining("\"status = 2\"");
    }

    @Test
    void groupsKeepTheirTypeAndSortByValueWithMissingLast() {
        Dataset<Row> table = new RiskSets()
                .setTimeCol("time")
                .setByCols("g")
                .transform(Sparks.frame("time double, g int", 1, 10, 1, null, 1, 9));
        assertThat(Tables.texts(table, "g")).containsExactly("9", "10", "");
        assertThat(table.schema().apply("g").dataType()).isEqualTo(DataTypes.IntegerType);
        assertThatThrownBy(() ->
                        new RiskSets().setTimeCol("time").setByCols("time").transform(Samples.trial()))
                .hasMessageContaining("name of a result column");
    }

    @Test
    void rangesAreExactDecimals() {
        assertThat(Sequences.parse(List.of("0 to 0.3 by 0.1", "1/2", "5 to 7")))
                .containsExactly(0, 0.1, 0.2, 0.3, 0.5, 5, 6, 7);
        assertThat(Sequences.parse(List.of("0 to 5 by 1/12"))).hasSize(61).endsWith(5);
        assertThatThrownBy(() -> Sequences.parse(List.of("0 to 1e9"))).hasMessageContaining("wider steps");
    }

    @Test
    void stagesSaveLoadAndRunInAPipeline(@TempDir Path folder) throws IOException {
        String saved = folder.resolve("pipeline").toString();
        KaplanMeierCurve curve = new KaplanMeierCurve()
                .setTimeCol("time")
                .setEventCol("event")
                .setByCols("arm")
                .setConfType("logit");
        new Pipeline()
                .setStages(new PipelineStage[] {curve})
                .fit(Samples.trial())
                .save(saved);
        Dataset<Row> table = PipelineModel.load(saved).transform(Samples.trial());
        Tables.assertSameTable(table, curve.transform(Samples.trial()));
        assertThat(curve.transformSchema(Samples.trial().schema())).isEqualTo(table.schema());
    }
}

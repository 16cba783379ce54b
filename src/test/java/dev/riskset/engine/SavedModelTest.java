package dev.riskset.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cli.Shell;
import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.outcomes.Logistic;
import dev.riskset.parametric.Parametric;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.RegressionModel;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Models;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SavedModelTest {
    private static final Dataset<Row> ROWS = Models.rows(Sparks.SPARK);

    private static final Path KEPT = Path.of("src/test/resources/models");

    @TempDir
    private Path folder;

    static Set<String> kinds() {
        return Models.estimators().keySet();
    }

    static List<Path> keptModels() throws IOException {
        try (Stream<Path> paths = Files.walk(KEPT, 2)) {
            return paths.filter(path -> Files.isDirectory(path.resolve("model")))
                    .sorted()
                    .toList();
        }
    }

    private static AnalysisModel<?> load(Path path) {
        return AnalysisModel.reader(AnalysisModel.class).load(path.toString());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aModelComesBackWhole(String kind) throws IOException {
        AnalysisModel<?> model =
                (AnalysisModel<?>) Models.estimators().get(kind).fit(ROWS);
        model.save(folder.resolve(kind).toString());
        AnalysisModel<?> loaded = load(folder.resolve(kind));
        assertThat(loaded).hasSameClassAs(model).hasToString(model.toString());
        assertThat(loaded.result().rowsRead())
                .isEqualTo(120)
                .isEqualTo(loaded.result().rowsUsed());
        assertThat(loaded.result().rowsLeftOut()).isEmpty();
        Tables.assertSameResult(loaded.result(), model.result());
        Tables.assertSameResult(loaded.predict(ROWS.limit(3)), model.predict(ROWS.limit(3)));
        assertThat(Models.predictions(loaded, Sparks.SPARK))
                .isEqualTo(Models.predictions(model, Sparks.SPARK))
                .doesNotContain("null");
        if (kind.matches(System.getProperty("keep-models", ""))) {
            Path kept = KEPT.resolve("format-2").resolve(kind);
            model.save(kept.resolve("model").toString());
            Files.writeString(kept.resolve("predictions.csv"), Models.predictions(model, Sparks.SPARK));
        }
    }

    @ParameterizedTest
    @MethodSource("keptModels")
    void modelsOfEveryFormatStillPredictTheSame(Path kept) throws IOException {
        AnalysisModel<?> model = load(kept.resolve("model"));
        Files.writeString(folder.resolve("predictions.csv"), Models.predictions(model, Sparks.SPARK));
        Extract.assertSameTables(folder, kept);
        assertThat(model.table(model.result().tableNames().get(0)).count()).isPositive();
    }

    @Test
    void aLongBaselineIsSavedAtItsOwnTimesAndItsTableWhole() throws IOException {
        Dataset<Row> rows = Sparks.SPARK.range(1, 25_001, 1, 2).selectExpr("id AS t", "pmod(hash(id), 100) AS place");
        CoxModel model = new Cox()
                .setTimeCol("t")
                .setCovariates("place")
                .setCategoricalCols("place")
                .setHorizon(9000)
                .setTables("baseline")
                .fit(rows);
        model.save(folder.resolve("long").toString());
        CoxModel loaded = CoxModel.load(folder.resolve("long").toString());

        assertThat(Tables.column(loaded.baseline(), "cumhaz"))
                .hasSize(25_000)
                .containsExactly(Tables.column(model.baseline(), "cumhaz"));
        Tables.assertSameTable(loaded.transform(rows.limit(3)), model.transform(rows.limit(3)));
        assertThatThrownBy(() -> loaded.with(Cox.HORIZON, 100.0).transform(rows))
                .hasMessageContaining("too long to save whole");
    }

    @Test
    void largeWeightsDoNotMakeABaselineLong() throws IOException {
        CoxModel model = new Cox()
                .setTimeCol("t")
                .setEventCol("dead")
                .setCovariates("age")
                .setByCols("sex")
                .setWeightCol("1e6")
                .fit(ROWS);
        model.save(folder.resolve("counts").toString());
        CoxModel loaded = CoxModel.load(folder.resolve("counts").toString());
        Tables.assertSameTable(
                loaded.with(Cox.HORIZON, 7.0).transform(ROWS),
                model.with(Cox.HORIZON, 7.0).transform(ROWS));
    }

    @Test
    void aVectorIsItsColumns() throws IOException {
        PipelineModel pipeline = Models.pipeline().fit(ROWS);
        CoxModel listed = new Cox()
                .setTimeCol("t")
                .setEventCol("dead")
                .setCovariates("arm", "age", "sex")
                .setHorizon(10)
                .fit(ROWS);
        CoxModel assembled = (CoxModel) pipeline.stages()[1];
        Tables.assertSameTable(assembled.coefficients(), listed.coefficients());
        pipeline.save(folder.resolve("pipeline").toString());
        Tables.assertSameTable(
                PipelineModel.load(folder.resolve("pipeline").toString())
                        .transform(ROWS)
                        .drop("features"),
                listed.transform(ROWS));
        assertThatThrownBy(() -> new Logistic()
                        .setOutcomeCol("dead")
                        .setFeaturesCol("IF(t > 5, array(age), array(age, 1))")
                        .fit(ROWS))
                .hasMessageContaining("too many or too few elements");
    }

    @Test
    void everyRegressionTakesAVector() {
        Dataset<Row> rows = ROWS.selectExpr("*", "array(age) AS v");
        Models.estimators().values().stream()
                .filter(HasCovariates.class::isInstance)
                .forEach(estimator -> {
                    ((HasCovariates<?>) estimator).setCovariates("arm");
                    ((HasCovariates<?>) estimator).setFeaturesCol("v");
                    if (estimator instanceof Parametric parametric && parametric.has(Parametric.TIME_VARYING)) {
                        parametric.setTimeVarying(Map.of("arm", 1));
                    }
                    RegressionModel<?> model = (RegressionModel<?>) estimator.fit(rows);
                    assertThat(Tables.texts(model.coefficients(), "term")).contains("v_0");
                    assertThat(model.transform(rows).na().drop().count()).isEqualTo(120);
                });
    }

    @Test
    void aJobScoresWithoutTheTrainingData() throws IOException {
        Path data = Extract.write(folder, 100).resolve("trial.csv");
        Path fresh = Files.writeString(folder.resolve("new.csv"), "arm,age\ndrug,50\nplacebo,70\n");
        for (Path model : List.of(
                folder.resolve("fit/model"),
                folder.resolve("fit/model"),
                folder.resolve("apart"),
                folder.resolve("apart"))) {
            Shell fit = Shell.run(
                    "cox",
                    "--input",
                    data,
                    "--time",
                    "time",
                    "--event",
                    "dead",
                    "--covariates",
                    "arm,age",
                    "--predict",
                    fresh,
                    "--times",
                    "1,2",
                    "--save-model",
                    model,
                    "--output",
                    folder.resolve("fit"));
            assertThat(fit.status()).as(fit.err()).isZero();
        }
        Files.delete(data);
        Shell scored = Shell.run(
                "cox", "--model", folder.resolve("apart"), "--input", fresh, "--output", folder.resolve("scored"));
        assertThat(scored.status()).as(scored.err()).isZero();
        assertThat(folder.resolve("scored/predictions.csv"))
                .hasSameTextualContentAs(folder.resolve("fit/predictions.csv"));
        assertThat(Shell.run("cox", "--model", folder.resolve("apart"), "--predict", fresh, "--times", "0.5")
                        .out())
                .contains(" 0.5 ");
        assertThat(Shell.run("cox", "--model", folder.resolve("apart"), "--input", fresh, "--ties", "breslow")
                        .err())
                .contains("ties cannot be used");
        assertThat(Shell.run("cox", "--model", folder, "--input", fresh).err())
                .contains("holds no saved Riskset model");
    }

    @Test
    void aModelPrintsAsASummary() {
        assertThat(new Cox()
                        .setTimeCol("t")
                        .setEventCol("dead")
                        .setCovariates("arm")
                        .fit(ROWS)
                        .toString())
                .startsWith("cox(")
                .contains("covariates: arm", "120 rows used of 120", "arm=c", "concordance", "likelihood-ratio");
    }
}

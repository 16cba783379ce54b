package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.evaluation.ConcordanceEvaluator;
import dev.riskset.outcomes.Logistic;
import dev.riskset.outcomes.OutcomeModel;
import dev.riskset.testing.Drawing;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PenaltyTest {
    // R: i <- 0:119; d <- data.frame(a = i %% 7, b = (i * 5) %% 11, c = i^2 %% 13, f = i %% 3, event = 1 * (i %% 5 >
    // 0))
    // d$time <- 1 + (i * 37) %% 101 + 9 * d$a + 3 * d$b + i / 1000; x <- as.matrix(d[1:3]); l <- c(0.2, 0.05, 0.01)
    private static Dataset<Row> rows() {
        return Sparks.frame("a int, b int, c int, f int, event int, time double, w int", 120, i -> new Object[] {
            i % 7,
            i * 5 % 11,
            i * i % 13,
            i % 3,
            i % 5 > 0 ? 1 : 0,
            1 + i * 37 % 101 + 9 * (i % 7) + 3 * (i * 5 % 11) + i / 1000.0,
            1 + i % 4
        });
    }

    private static Cox lasso() {
        return new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("a", "b", "c")
                .setPenalty("lasso");
    }

    // R: cv.glmnet(x, Surv(d$time, d$event), family = "cox", lambda = l, foldid = d$f + 1, thresh = 1e-24)
    @Test
    void aCoxLassoMatchesGlmnet() throws Exception {
        CoxModel fit = lasso().setLambda(0.01, 0.2, 0.05)
                .setFoldCol("f")
                .setLambdaRule("1se")
                .fit(rows());
        Tables.assertClose(
                1e-7,
                Tables.column(fit.table("path_coefficients"), "estimate"),
                -0.143674833723925,
                -0.0623915864267067,
                0,
                -0.288799183813523,
                -0.149998722265671,
                0,
                -0.333635938368201,
                -0.177001933719677,
                -0.0145081345158512);
        Tables.assertClose(
                1e-7,
                Tables.column(fit.table("path"), "cv_deviance"),
                8.91524461356702,
                8.70895375966674,
                8.69724448674019);
        Tables.assertClose(
                1e-7,
                Tables.column(fit.table("path"), "cv_std_error"),
                0.126884450955834,
                0.165491725362354,
                0.177963120470088);
        Tables.assertRow(0, fit.summary(), "lambda parameters", 0.05, 2);
        assertThat(fit.result().tableNames())
                .containsExactly("coefficients", "summary", "baseline", "path", "path_coefficients");
        assertThat(Drawing.of(fit.result(), "path").texts()).contains("Coefficient");
        assertThat(Drawing.of(fit.result(), "cv-deviance").texts()).contains("Deviance");
    }

    // R: cv.glmnet(x, d$time > 95, family = "binomial", alpha = 0.5, penalty.factor = c(0, 1, 1), lambda = l,
    //   foldid = d$f + 1, thresh = 1e-24)
    @Test
    void aLogisticElasticNetWithAKeptCovariateMatchesGlmnet() {
        OutcomeModel fit = new Logistic()
                .setOutcomeCol("time > 95")
                .setCovariates("a", "b", "c")
                .setPenalty("elastic-net")
                .setKeep("a")
                .setLambda(0.2, 0.05, 0.01)
                .setFoldCol("f")
                .fit(rows());
        Tables.assertClose(
                1e-7,
                Tables.column(fit.coefficients(), "estimate"),
                -3.03937082917102,
                0.50298394177306,
                0.283835584309416,
                0.00500541564294312);
        Tables.assertClose(
                1e-7,
                Tables.column(fit.table("path"), "cv_deviance"),
                1.27588552917686,
                1.15408578423323,
                1.13698884140217);
    }

    @Test
    void foldsWorkOnSegmentsWithEntryAndWeights() {
        Cox model = lasso().setTimeCol("ceil(time / 5)")
                .setEntryCol("floor(time / 15)")
                .setWeightCol("w")
                .setLambda(0.1, 0.02)
                .setFoldCol("f");
        Dataset<Row> local = model.fit(rows()).table("path");
        Tables.assertSameTable(
                Sparks.under("rdd", () -> model.fit(rows().repartition(2)).table("path")), local);
    }

    @Test
    void eachGroupHasThePathOfItsOwnRows() {
        Tables.assertSameTable(
                lasso().setByCols("f").fit(rows()).table("path").where("f = 1").drop("f"),
                lasso().fit(rows().where("f = 1")).table("path"));
    }

    @Test
    void aSavedModelScoresAlikeAndWithoutErrors(@TempDir Path folder) throws IOException {
        CoxModel fit = lasso().setLambda(0.05)
                .setHorizon(80)
                .setTimes(0.5, 80)
                .setPredict(rows().select("a", "b", "c").limit(2))
                .fit(rows());
        assertThat(fit.predictions()
                        .where("coalesce(std_error, conf_low, conf_high) IS NOT NULL")
                        .count())
                .isZero();
        String path = folder.resolve("model").toString();
        fit.write().save(path);
        Tables.assertSameTable(CoxModel.load(path).transform(rows()), fit.transform(rows()));
    }

    /** The larger λ removes every term, which leaves a concordance of one half. */
    @Test
    void mllibTunesLambda() {
        Cox model = lasso();
        CrossValidatorModel tuned = new CrossValidator()
                .setEstimator(model)
                .setEstimatorParamMaps(new ParamMap[] {
                    new ParamMap().put(model.param(HasPenalty.LAMBDA), new double[] {10}),
                    new ParamMap().put(model.param(HasPenalty.LAMBDA), new double[] {0.05})
                })
                .setEvaluator(new ConcordanceEvaluator().setTimeCol("time").setEventCol("event"))
                .setNumFolds(2)
                .setSeed(1)
                .fit(rows());
        assertThat(tuned.avgMetrics()[0]).isEqualTo(0.5);
        Tables.assertClose(
                1e-7, ((CoxModel) tuned.bestModel()).estimates().values(), -0.288799183813523, -0.149998722265671, 0);
    }

    @Test
    void refusesWhatItCannotDo() {
        assertThatThrownBy(() -> lasso().setKeep("a", "b", "c").fit(rows())).hasMessageContainingAll("keep", "penalty");
        assertThatThrownBy(() -> lasso().setTies("exact").fit(rows())).hasMessageContainingAll("ties", "penalty");
        assertThatThrownBy(() -> lasso().setFoldCol("event").fit(rows())).hasMessageContainingAll("fold", "no events");
        assertThatThrownBy(() -> lasso().setFoldCol("time").fit(rows())).hasMessageContainingAll("fold", "2 to 100");
    }
}

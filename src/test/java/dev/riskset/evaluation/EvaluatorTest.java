package dev.riskset.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.regression.HasCovariates;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
    private static final Dataset<Row> ROWS = Sparks.frame(
            "t double, e double, survival double",
            1,
            1,
            .2,
            2,
            1,
            .5,
            2,
            0,
            .6,
            3,
            0,
            .4,
            4,
            1,
            .5,
            4,
            0,
            .9,
            5,
            1,
            .3,
            6,
            1,
            .8,
            7,
            0,
            .7,
            8,
            1,
            .8);

    /** survival::concordance(Surv(t, e) ~ I(1 - s), reverse = TRUE). */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void concordanceMatchesR(String execution) {
        ConcordanceEvaluator evaluator =
                new ConcordanceEvaluator().setTimeCol("t").setEventCol("e");
        assertThat(Sparks.under(execution, () -> evaluator.evaluate(ROWS.withColumnRenamed("survival", "prediction"))))
                .isCloseTo(0.814814814814815, within(1e-14));
        assertThat(evaluator.setRiskCol("1 - survival").evaluate(ROWS)).isCloseTo(0.814814814814815, within(1e-14));
    }

    /** pec::pec(list(cbind(1, s)), Hist(t, e) ~ 1, times = 4, exact = FALSE)$AppErr; an event and a censoring lie on the horizon. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "rdd"})
    void brierMatchesR(String execution) {
        BrierEvaluator evaluator =
                new BrierEvaluator().setTimeCol("t").setEventCol("e").setHorizon(4);
        assertThat(Sparks.under(execution, () -> evaluator.evaluate(ROWS))).isCloseTo(0.172333333333333, within(1e-14));
        assertThat(evaluator.setSurvivalCol("s").evaluate(ROWS.withColumnRenamed("survival", "s")))
                .isCloseTo(0.172333333333333, within(1e-14));
        assertThatThrownBy(
                        () -> evaluator.setSurvivalCol("survival").setHorizon(8).evaluate(ROWS))
                .hasMessageContaining("choose an earlier one");
    }

    @Test
    void crossValidationPrefersTheCovariateThatMatters() {
        SplittableRandom random = new SplittableRandom(5);
        Dataset<Row> rows = Sparks.frame("t double, x double, noise double", 300, i -> {
            double x = random.nextGaussian();
            return new Object[] {random.nextExponential() * Math.exp(-x), x, random.nextGaussian()};
        });
        Cox cox = new Cox().setTimeCol("t").setHorizon(1);
        ParamMap[] grid = Stream.of("noise", "x")
                .map(name -> new ParamMap().put(cox.param(HasCovariates.COVARIATES), new String[] {name}))
                .toArray(ParamMap[]::new);
        for (Evaluator evaluator : List.of(
                new ConcordanceEvaluator().setTimeCol("t"),
                new BrierEvaluator().setTimeCol("t").setHorizon(1))) {
            CoxModel best = (CoxModel) new CrossValidator()
                    .setEstimator(cox)
                    .setEstimatorParamMaps(grid)
                    .setEvaluator(evaluator)
                    .setNumFolds(2)
                    .fit(rows)
                    .bestModel();
            assertThat(Tables.texts(best.coefficients(), "term")).containsExactly("x");
        }
    }
}

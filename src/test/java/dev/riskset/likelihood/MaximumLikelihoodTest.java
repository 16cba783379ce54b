package dev.riskset.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Maximum;
import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;

class MaximumLikelihoodTest {
    /** A Rayleigh law, H = θt², has θ = events / Σt², and log θ has the variance 1 / events. */
    @Test
    void aUserFitsALikelihoodOfTheirOwn() {
        Dataset<Row> rows = Sparks.frame("time double, dead boolean", 1, true, 2, true, 3, false, 4, true)
                .repartition(3);
        RowLikelihood rayleigh = RowLikelihood.of((row, p) ->
                p[0].plus(Math.log(2 * row[0])).times(row[1]).minus(p[0].exp().times(row[0] * row[0])));
        Maximum fit = new MaximumLikelihood(rows, rayleigh, "time", "dead").maximize(0);
        assertThat(fit.converged()).isTrue();
        assertThat(Math.exp(fit.parameters()[0])).isCloseTo(3.0 / 30, within(1e-12));
        assertThat(fit.covariance().orElseThrow()[0][0]).isCloseTo(1.0 / 3, within(1e-7));
    }

    @Test
    void theAggregateWorksByGroupAndRefusesGaps() {
        Dataset<Row> rows = Sparks.frame("g int, x double", 1, 2, 1, 3, 2, null);
        Column sums = new LikelihoodAggregator(
                        RowLikelihood.of((row, p) -> p[0].times(p[1]).times(row[0])), 1, 10)
                .of(functions.col("x"));
        Evaluation total = LikelihoodAggregator.read(
                rows.where("g = 1").groupBy("g").agg(sums).first().getStruct(1));
        assertThat(total.logLikelihood()).isEqualTo(50);
        assertThat(total.score()).containsExactly(50, 5);
        assertThat(total.information()[0][1]).isEqualTo(-5);
        assertThatThrownBy(() -> rows.agg(sums).first()).hasStackTraceContaining("missing value");
    }
}

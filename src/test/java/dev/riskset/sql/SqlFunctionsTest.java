package dev.riskset.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SqlFunctionsTest {
    @BeforeAll
    static void register() {
        SqlFunctions.register(Sparks.SPARK);
    }

    @Test
    void theDistributionFunctionsFollowTheirFormulas() {
        Row row = Sparks.SPARK.sql("""
                SELECT lifetime_survival(4, 'weibull', p), lifetime_cdf(4, 'weibull', p), lifetime_hazard(4, 'weibull', p),
                       lifetime_density(4, 'weibull', p), lifetime_quantile(0.5, 'weibull', p),
                       lifetime_cumhaz(3, 'piecewise-exponential', map('rate1', 1, 'rate2', 2, 'break1', 1)),
                       lifetime_survival(NULL, 'weibull', p)
                FROM (SELECT map('lambda', 0.5, 'gamma', 2) AS p)""").first();
        Tables.assertClose(
                1e-10,
                IntStream.range(0, 6).mapToDouble(row::getDouble).toArray(),
                Math.exp(-4),
                1 - Math.exp(-4),
                2,
                2 * Math.exp(-4),
                2 * Math.sqrt(Math.log(2)),
                5);
        assertThat(row.isNullAt(6)).isTrue();
    }

    @Test
    void theAggregateIsTheAnalysis() {
        Dataset<Row> rows = Sparks.frame("t double, status int", 0.1 + 0.2, 2, 0.3, 1, 1, 2, 2, 1, 2, 2, null, 2, 5, 2);
        rows.repartition(2).createOrReplaceTempView("exits");
        for (String event : List.of("status = 2", "status - 1")) {
            Tables.assertSameTable(
                    Sparks.SPARK.sql(
                            "SELECT inline(km.curve) FROM (SELECT kaplan_meier(t, " + event + ") AS km FROM exits)"),
                    new KaplanMeier()
                            .setTimeCol("t")
                            .setEventCol(event)
                            .fit(rows)
                            .curve());
        }
        assertThatThrownBy(() -> Sparks.SPARK
                        .sql("SELECT kaplan_meier(t, status) FROM exits")
                        .first())
                .hasStackTraceContaining("0, 1 or a condition");
    }
}

package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.testing.Sparks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Conditional logistic regression with clusters, and with sets that say nothing. */
class MatchedSetsTest {
    private static ConditionalLogistic matched() {
        return new ConditionalLogistic().setOutcomeCol("ill").setCovariates("x");
    }

    /**
     * The case alone is exposed in a = 6 pairs and the control alone in b = 2, so the odds ratio is a/b and the information is
     * ab/(a + b) = 1.5. Those pairs have the scores ¼ and −¾, so clusters of two pairs have ½, ½, ½ and −1½, whose squares sum to 3.
     * The score test is McNemar's, (a − b)²/(a + b). A ninth pair has no case.
     */
    @Test
    void pairsByHand() {
        Dataset<Row> pairs = Sparks.frame("pair int, clinic int, ill boolean, x int", 18, i ->
                new Object[] {i / 2, i / 4, i < 16 && i % 2 == 0, i < 12 ? 1 - i % 2 : i % 2});
        OutcomeModel fit =
                matched().setStrataCols("pair").setClusterCol("clinic").fit(pairs);
        assertRow(1e-8, fit.coefficients(), "ratio std_error", 3, Math.sqrt(3) / 1.5);
        assertRow(1e-10, fit.tests().where("test = 'score'"), "statistic", 2);
        assertRow(0, fit.summary(), "sets informative_sets", 9, 8);
        assertThat(fit.warnings()).anyMatch(text -> text.contains("1 uninformative set"));
        assertRow(1e-8, fit.transform(Sparks.frame("x int", 2)), "linear_predictor", 2 * Math.log(3));
    }

    @Test
    void refusesSetsThatCannotBeFitted() {
        Dataset<Row> rows = Sparks.frame("pair int, ill int, x int", 2, i -> new Object[] {1, i, i});
        assertThatThrownBy(() -> matched().fit(rows)).hasMessageContaining("strata is required");
        assertThatThrownBy(() -> matched().setStrataCols("ill").fit(rows)).hasMessageContaining("uninformative");
        assertThatThrownBy(() ->
                        matched().setStrataCols("pair").setWeightCol("10000").fit(rows))
                .hasMessageContaining("too large for the exact likelihood");
    }
}

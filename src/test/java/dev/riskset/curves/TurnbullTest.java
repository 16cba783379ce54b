package dev.riskset.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.curves.turnbull.CensoringIntervals;
import dev.riskset.curves.turnbull.InnermostIntervals;
import dev.riskset.curves.turnbull.Turnbull;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class TurnbullTest {
    private static KaplanMeier estimator() {
        return new KaplanMeier().setLowerCol("lower").setUpperCol("upper");
    }

    @Test
    void threeIntervalsByHand() {
        // The likelihood is p(p + q)q over the innermost intervals (1, 2] and (3, 4].
        KaplanMeierModel model = estimator().fit(Sparks.frame("lower double, upper double", null, 2, 1, 4, 3, null));
        assertThat(Tables.column(model.intervals(), "lower")).containsExactly(1, 3);
        Tables.assertClose(1e-9, Tables.column(model.intervals(), "probability"), 0.5, 0.5);
        assertThat(Tables.cell(model.summary(), "log_likelihood")).isCloseTo(Math.log(0.25), within(1e-9));
    }

    @Test
    void withRightCensoringAloneItIsKaplanMeier() {
        Dataset<Row> rows = Samples.trial().selectExpr("time AS lower", "IF(event = 1, time, NULL) AS upper");
        Dataset<Row> curve = new KaplanMeier()
                .setTimeCol("time")
                .setEventCol("event")
                .fit(Samples.trial())
                .curve()
                .where("n_event > 0");
        Tables.assertClose(
                1e-8, Tables.column(estimator().fit(rows).intervals(), "survival"), Tables.column(curve, "survival"));
    }

    @Property(tries = 20, seed = "1")
    void noIntervalCouldGainByTakingMoreProbability(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 1500) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        CensoringIntervals observed = new CensoringIntervals();
        for (int i = 0; i < size; i++) {
            double lower = random.nextExponential();
            observed.add(
                    lower,
                    i % 5 == 0 ? Double.POSITIVE_INFINITY : lower + (i % 9 == 0 ? 0 : random.nextDouble()),
                    1 + i % 2);
        }
        Turnbull.Estimate estimate = Turnbull.estimate(observed);
        InnermostIntervals support = InnermostIntervals.of(observed);
        double[] slopes = new double[support.size()];
        for (int i = 0; i < observed.size(); i++) {
            for (int j = support.first()[i]; j < support.end()[i]; j++) {
                slopes[j] += observed.weight(i)
                        / (estimate.cumulative()[support.end()[i]] - estimate.cumulative()[support.first()[i]]);
            }
        }
        assertThat(estimate.converged()).isTrue();
        assertThat(Arrays.stream(slopes).max().orElseThrow() / estimate.size()).isCloseTo(1, within(1e-7));
    }
}

package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.curves.Compare;
import dev.riskset.engine.table.Result;
import dev.riskset.outcomes.Poisson;
import dev.riskset.parametric.Parametric;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is done only for large data, or only where times are few, must give the plain answer however wild the data are. */
class PlainAnswerTest {
    private static final int PATTERNS = 300;

    /**
     * Rows with their number of copies w, which add up to enough for a warm start. The tails of x are heavy, and the rows that a
     * sample will mostly miss have an outlying x, an outlying time, or the only instances of a level.
     */
    private static Dataset<Row> patterns(long seed, String hazard) {
        SplittableRandom random = new SplittableRandom(seed);
        return Sparks.frame("x double, site string, time double, event int, w int", PATTERNS, i -> {
            double x = Math.exp(random.nextGaussian());
            double time = Math.ceil(20 * Math.sqrt(random.nextExponential()) * Math.exp(-Math.min(x, 8) / 4));
            boolean rare = i < 2;
            return new Object[] {
                rare && hazard.equals("x") ? Math.pow(10, 3 + random.nextInt(6)) : x,
                rare && hazard.equals("level") ? "rare" : "s" + random.nextInt(2),
                rare && hazard.equals("time") ? 1e30 : time,
                rare ? i : random.nextInt(2),
                rare ? 1 : 900
            };
        });
    }

    private static void assertSameAsWeighted(Dataset<Row> patterns, BiFunction<Dataset<Row>, String, Result> fit) {
        Result plain = fit.apply(patterns, "w");
        Result warm = fit.apply(Samples.repeated(patterns), "1");
        for (String column : List.of("estimate", "std_error")) {
            Tables.assertClose(
                    2e-6,
                    Tables.column(warm.table("coefficients"), column),
                    Tables.column(plain.table("coefficients"), column));
        }
        assertThat(warm.warnings()).isEqualTo(plain.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3, time", "4, level"})
    void aWarmStartChangesNoWeibullFit(long seed, String hazard) {
        assertSameAsWeighted(
                patterns(seed, hazard),
                (rows, weight) -> new Parametric()
                        .setTimeCol("time")
                        .setEventCol("event")
                        .setCovariates("x", "site")
                        .setWeightCol(weight)
                        .analyze(rows));
    }

    @ParameterizedTest
    @CsvSource({"1, none", "5, x"})
    void aWarmStartChangesNoPoissonFit(long seed, String hazard) {
        assertSameAsWeighted(
                patterns(seed, hazard),
                (rows, weight) -> new Poisson()
                        .setEventsCol("event")
                        .setExposureCol("time")
                        .setCovariates("x")
                        .setWeightCol(weight)
                        .analyze(rows));
    }

    @ParameterizedTest
    @CsvSource({"7, time", "8, level"})
    void denseCountsGiveWhatTheSortGives(long seed, String hazard) {
        Compare compare = new Compare()
                .setTimeCol("time * 0.1 + x - x")
                .setEventCol("event")
                .setGroupCol("site")
                .setWeightCol("w")
                .setTests("logrank", "gehan-breslow");
        Tables.assertSameResult(
                compare.analyze(patterns(seed, hazard)),
                Sparks.under("rdd", () -> compare.analyze(patterns(seed, hazard))));
    }
}

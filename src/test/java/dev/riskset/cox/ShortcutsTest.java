package dev.riskset.cox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The shortcuts for large data give the answer of the plain path, which is a cold start on rows that are all in one place. */
class ShortcutsTest {
    /** What makes a sample a poor guide. */
    enum Trouble {
        HEAVY_TAIL("pow(u, -1.5)"),
        OUTLIER_THAT_LASTS("if(id = 7, 1e9, z)"),
        OUTLIER_THAT_FAILS("if(id = 8, -1e9, z)"),
        RARE_LEVEL("if(id IN (2, 3, 5, 14), 'rare', if(z > 0, 'high', 'low'))");

        private final String covariate;

        Trouble(String covariate) {
            this.covariate = covariate;
        }
    }

    private static Dataset<Row> rows(long seed, int size, Trouble trouble) {
        return Sparks.SPARK
                .range(0, size, 1, 2)
                .selectExpr(
                        "id",
                        "randn(" + seed + ") AS z",
                        "rand(" + (seed + 10) + ") AS u",
                        "rand(" + (seed + 20) + ") AS v")
                .selectExpr(
                        "ceil(least(30, -20 * log(v) / exp(z / 2))) AS time",
                        "int(id % 2 = 0) AS event",
                        "id % 3 AS g",
                        "id",
                        "u",
                        trouble.covariate + " AS x");
    }

    private static CoxModel fit(Cox model, Dataset<Row> rows) {
        return model.setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x", "g")
                .fit(rows);
    }

    /** By their ratio, since an outlier's coefficient is tiny. */
    private static void assertSameFit(CoxModel actual, CoxModel expected) {
        assertThat(actual.result().warnings()).hasSameSizeAs(expected.result().warnings());
        for (String column : List.of("estimate", "std_error")) {
            double[] got = Tables.column(actual.coefficients(), column);
            double[] wanted = Tables.column(expected.coefficients(), column);
            assertThat(got).hasSameSizeAs(wanted);
            for (int j = 0; j < got.length; j++) {
                assertThat(got[j] / wanted[j]).as("%s of term %d", column, j).isCloseTo(1, within(1e-6));
            }
        }
    }

    /** The first rows, which hold the outlier, occur once. The others are so many that a fit starts from their sample. */
    @Property(generation = GenerationMode.EXHAUSTIVE)
    void aStartFromTheSampleEndsWhereAColdStartDoes(@ForAll Trouble trouble) {
        Dataset<Row> rows = rows(11, 1000, trouble).selectExpr("*", "if(id < 10, 1, 280) AS w");
        assertSameFit(fit(new Cox(), Samples.repeated(rows)), fit(new Cox().setWeightCol("w"), rows));
    }

    @Property(
            tries = 4,
            seed = "12",
            generation = GenerationMode.RANDOMIZED,
            shrinking = ShrinkingMode.OFF,
            edgeCases = EdgeCasesMode.NONE)
    void sharedTimesSegmentsAndGatheredGroupsAgree(@ForAll int seed, @ForAll Trouble trouble) {
        Dataset<Row> rows = rows(seed, 400, trouble);
        Supplier<Cox> model = () -> new Cox().setEntryCol("floor(time * u / 2)");
        CoxModel shared = fit(model.get(), rows);
        for (CoxModel other : List.of(
                Sparks.under("rdd", () -> fit(model.get(), rows)),
                fit(model.get().setByCols("time > 0"), rows))) {
            assertSameFit(other, shared);
        }
    }
}

package dev.riskset.cox;

import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** With few times, {@code auto} shares one table of them; {@code rdd} always sorts rows into segments, as when all times are distinct. */
class LayoutTest {
    @Property(tries = 8, seed = "7", generation = GenerationMode.RANDOMIZED, shrinking = ShrinkingMode.OFF)
    void sharedTimesAndSegmentsAgree(
            @ForAll long seed,
            @ForAll boolean entry,
            @ForAll boolean strata,
            @ForAll boolean efron,
            @ForAll boolean distinct) {
        Dataset<Row> rows = Samples.cohort(seed, 150, 40);
        Cox model = new Cox()
                .setTimeCol(distinct ? "time + abs(x) / 10" : "time")
                .setEventCol("event")
                .setWeightCol("w / 2")
                .setCovariates("x", "site")
                .setClusterCol("g")
                .setTies(efron ? "efron" : "breslow");
        if (entry) {
            model.setEntryCol("entry");
        }
        if (strata) {
            model.setStrataCols("if(g < 25, 0, g)");
        }
        assertLayoutsAgree(() -> model.fit(rows), "coefficients", "summary", "baseline", "ph_test");
    }

    @Property(tries = 2, seed = "8", shrinking = ShrinkingMode.OFF)
    void theyAlsoAgreeOnCompetingEvents(@ForAll long seed) {
        FineGray model = new FineGray()
                .setTimeCol("time")
                .setCauseCol("event * (1 + w % 2)")
                .setCauseOfInterest("2")
                .setCovariates("x");
        assertLayoutsAgree(() -> model.fit(Samples.cohort(seed, 150, 1)), "coefficients");
    }

    @Property(tries = 2, seed = "9", shrinking = ShrinkingMode.OFF)
    void aGroupIsFittedAsIfAlone(@ForAll long seed) {
        Dataset<Row> rows = Samples.cohort(seed, 150, 3);
        Cox model = new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setEntryCol("entry")
                .setCovariates("x");
        Dataset<Row> alone = model.fit(rows.where("g = 1")).coefficients();
        Tables.assertSameTable(
                model.setByCols("g").fit(rows).coefficients().where("g = 1").drop("g"), alone);
    }

    @Property(tries = 3, seed = "10", shrinking = ShrinkingMode.OFF)
    void concordanceCountsEveryPair(@ForAll long seed) {
        Dataset<Row> rows = Samples.cohort(seed, 120, 1).selectExpr("entry", "time", "event", "round(x) AS x");
        Cox model = new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setEntryCol("entry")
                .setCovariates("x");
        CoxModel fit = model.fit(rows);
        double slope = Tables.cell(fit.coefficients(), "estimate");
        List<Row> all = rows.collectAsList();
        double share = all.stream()
                .filter(dead -> dead.getInt(2) == 1)
                .flatMapToDouble(dead -> all.stream()
                        .filter(other ->
                                other.getDouble(0) < dead.getDouble(1) && other.getDouble(1) >= dead.getDouble(1))
                        .filter(other -> other.getDouble(1) > dead.getDouble(1) || other.getInt(2) == 0)
                        .mapToDouble(other -> (1 + Math.signum(slope * (dead.getDouble(3) - other.getDouble(3)))) / 2))
                .average()
                .orElseThrow();
        Tables.assertClose(1e-12, Tables.column(fit.summary(), "concordance"), share);
        Tables.assertClose(
                1e-12, Tables.column(Sparks.under("rdd", () -> model.fit(rows)).summary(), "concordance"), share);
    }

    private static void assertLayoutsAgree(Supplier<CoxModel> fit, String... tables) {
        CoxModel shared = fit.get();
        CoxModel segmented = Sparks.under("rdd", fit);
        Stream.of(tables).forEach(name -> Tables.assertSameTable(segmented.table(name), shared.table(name)));
    }
}

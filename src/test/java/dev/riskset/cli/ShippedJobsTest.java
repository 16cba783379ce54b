package dev.riskset.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.io.read.Inputs;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.LifeTable;
import dev.riskset.registry.Simulate;
import dev.riskset.registry.Standardize;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TimeZone;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippedJobsTest {
    @TempDir
    private Path out;

    /** Each estimate must lie within four standard errors of the truth, and their mean square be near 1. */
    private static void assertRecovered(double[] estimates, double[] errors, IntToDoubleFunction truth) {
        double[] z = IntStream.range(0, estimates.length)
                .mapToDouble(i -> (estimates[i] - truth.applyAsDouble(i)) / errors[i])
                .toArray();
        assertThat(Arrays.stream(z).boxed()).isNotEmpty().allMatch(each -> Math.abs(each) < 4);
        assertThat(Vectors.dot(z, z) / z.length).isBetween(0.1, 3.0);
    }

    /** SQL for the difference in mean life expectancy between two sets of rows. */
    private static String gap(String higher, String lower) {
        return "avg(IF(" + higher + ", ex, NULL)) - avg(IF(" + lower + ", ex, NULL))";
    }

    @Test
    void theOfficesJobsRunAndIgnoreTimeZoneAndLocale() throws IOException {
        String people = out.resolve("people").toString();
        new Simulate()
                .setPeople(150_000)
                .setMaleRatio(1.75)
                .setPrevalent(true)
                .analyze(Sparks.SPARK)
                .table("people")
                .write()
                .parquet(people);
        Function<String, Shell> run = folder -> Shell.run(
                "run",
                "jobs/life-tables.yaml",
                "jobs/cancer-survival.yaml",
                "--set",
                "year=2019",
                "--set",
                "people=" + people,
                "--set",
                "patients=" + people,
                "--set",
                "output=" + out.resolve(folder));
        Shell first = run.apply("here");
        assertThat(first.status()).as(first.err()).isZero();
        Path survival = Path.of("survival-2019", "by-diagnosis", "curve.csv");
        Dataset<Row> fiveYears =
                Shell.table(out.resolve("here").resolve(survival)).where("time = 5 AND period = 2010");
        assertThat(Tables.texts(fiveYears.orderBy("relative"), "site")).containsExactly("lung", "colon", "skin");

        TimeZone zone = TimeZone.getDefault();
        Locale locale = Locale.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(Sparks.with("spark.sql.session.timeZone", "America/Adak", () -> run.apply("there"))
                            .status())
                    .isZero();
        } finally {
            TimeZone.setDefault(zone);
            Locale.setDefault(locale);
        }
        for (Path table : List.of(survival, Path.of("life-tables-2019", "national", "table.csv"))) {
            assertThat(out.resolve("there").resolve(table))
                    .hasSameBinaryContentAs(out.resolve("here").resolve(table));
        }
    }

    /** The population's hazard is 0.05, and the excess 0.1 in stage I and 0.25 in stage II. */
    @Test
    void theExcessHazardJobRecoversItsRatio() {
        SplittableRandom random = new SplittableRandom(11);
        Sparks.frame(
                        "sex string, stage string, birth string, diagnosis string, exit string, dead boolean",
                        20_000,
                        i -> {
                            LocalDate diagnosis = LocalDate.of(2010, 1, 1).plusDays(random.nextInt(1000));
                            long days = 1 + (long) (365.25 * random.nextExponential() / (i % 2 == 0 ? 0.15 : 0.3));
                            LocalDate exit = diagnosis.plusDays(Math.min(days, 1800));
                            // A tenth leave on the birthday that opens a band, which for the oldest nobody else
                            // reaches.
                            LocalDate birth = i % 20 < 2
                                    ? exit.minusYears(i % 3 == 0 ? 75 : 65)
                                    : diagnosis.minusDays(365L * 45 + random.nextInt(8000));
                            return new Object[] {
                                random.nextBoolean() ? "F" : "M",
                                i % 2 == 0 ? "I" : "II",
                                birth.toString(),
                                diagnosis.toString(),
                                exit.toString(),
                                days <= 1800
                            };
                        })
                .write()
                .parquet(out.resolve("patients").toString());
        Sparks.frame("sex string, age int, mx double", "F", 0, 0.05, "M", 0, 0.05)
                .write()
                .parquet(out.resolve("rates").toString());
        Shell shell = Shell.run(
                "run",
                "jobs/excess-hazard.yaml",
                "--set",
                "patients=" + out.resolve("patients"),
                "--set",
                "population=" + out.resolve("rates"),
                "--set",
                "output=" + out);
        assertThat(shell.status()).as(shell.err()).isZero();
        Dataset<Row> stage =
                Shell.table(out.resolve("excess-hazard/model/coefficients.csv")).where("term = 'stage=II'");
        assertThat(Tables.cell(stage, "std_error")).isLessThan(0.04);
        assertThat(Tables.cell(stage, "estimate"))
                .isCloseTo(Math.log(2.5), within(3 * Tables.cell(stage, "std_error")));
    }

    @Test
    void onlyTheNaiveModelCallsAUselessDrugProtective() {
        Shell shell = Shell.run("run", "jobs/prescriptions.yaml", "--set", "size=150000", "--set", "output=" + out);
        assertThat(shell.status()).as(shell.err()).isZero();
        Function<String, Dataset<Row>> drug =
                model -> Shell.table(out.resolve(model + "/coefficients.csv")).where("term = 'drug'");
        double error = Tables.cell(drug.apply("time-dependent"), "std_error");
        assertThat(error).isLessThan(0.06);
        assertThat(Tables.cell(drug.apply("time-dependent"), "estimate")).isCloseTo(0, within(3 * error));
        assertThat(Tables.cell(drug.apply("naive"), "ratio_conf_high")).isLessThan(0.6);
    }

    @Test
    void theMainJobRecoversTheSimulatedTruth() {
        Shell shell = Shell.run("run", "jobs/registry.yaml", "--set", "size=300000", "--set", "output=" + out);
        assertThat(shell.status()).as(shell.err()).isZero();
        assertThat(shell.out()).contains("ex_conf_low", "stage=III");

        Dataset<Row> background =
                Shell.table(out.resolve("life-tables/deleted.csv")).where("age = 0");
        assertThat(background.count()).isEqualTo(2 * 4 * 5);
        // The true rates of each period's middle year stand for those of the period.
        double[] trueEx = Tables.column(
                new LifeTable()
                        .setAgeCol("age")
                        .setMxCol("mx")
                        .setAx("constant")
                        .setByCols("sex", "region", "period")
                        .setWhere("period >= 1995 AND period % 5 = 2")
                        .transform(Sparks.SPARK
                                .read()
                                .parquet(out.resolve("synthetic/population.parquet")
                                        .toString()))
                        .where("age = 0"),
                "ex");
        assertRecovered(
                Tables.column(background, "ex"), Tables.column(background, "ex_std_error"), table -> trueEx[table]);

        Dataset<Row> births = Shell.table(out.resolve("life-tables/table.csv")).where("age = 0");
        Row gaps = births.selectExpr(
                        gap("sex = 'F'", "sex = 'M'"),
                        gap("region = 'R1'", "region = 'R4'"),
                        gap("period = 2015", "period = 1995"))
                .first();
        assertThat(gaps.getDouble(0)).isBetween(4.5, 5.5);
        assertThat(gaps.getDouble(1)).isBetween(2.0, 3.5);
        assertThat(gaps.getDouble(2)).isBetween(1.0, 3.0);

        Dataset<Row> truth = Sparks.SPARK
                .read()
                .parquet(out.resolve("synthetic/truth.parquet").toString());
        Dataset<Row> fit = Shell.table(out.resolve("weibull/coefficients.csv"));
        assertThat(Tables.texts(fit, "term")).isEqualTo(Tables.texts(truth, "term"));
        double[] values = Tables.column(truth, "value");
        assertRecovered(Tables.column(fit, "estimate"), Tables.column(fit, "std_error"), term -> values[term]);
    }

    @Test
    void theYearlyReleaseRecoversTheSimulatedTruth() {
        Shell shell = Shell.run(
                "run", "jobs/release.yaml", "--set", "size=400000", "--set", "regions=100", "--set", "output=" + out);
        assertThat(shell.status()).as(shell.err()).isZero();
        assertThat(out.resolve("report.html")).content().contains("<svg");
        Function<String, Dataset<Row>> sheet =
                name -> Inputs.read(Sparks.SPARK, out.resolve("results.xlsx").toString(), "sheet", name);
        BiFunction<String, String, double[]> numbers = (name, query) -> {
            sheet.apply(name).createOrReplaceTempView("sheet");
            return Tables.column(Sparks.SPARK.sql(query), "x");
        };

        // The disease kills alike in all areas, so its rate in the whole registry is as good as known.
        Sparks.SPARK
                .read()
                .parquet(out.resolve("counts/cells.parquet").toString())
                .createOrReplaceTempView("cells");
        Sparks.SPARK
                .read()
                .parquet(out.resolve("synthetic/population.parquet").toString())
                .createOrReplaceTempView("background");
        Dataset<Row> rates = Sparks.SPARK.sql("""
                SELECT sex, region, period, background.age, mx + disease AS mx FROM background JOIN (
                    SELECT age, sum(IF(cause = 'disease', events, 0)) / sum(exposure) AS disease FROM cells GROUP BY age) rates
                ON least(background.age, 95) = rates.age""");
        new LifeTable()
                .setAgeCol("age")
                .setMxCol("mx")
                .setAx("constant")
                .setByCols("sex", "region")
                .transform(rates.where("period = 2017"))
                .where("age = 0")
                .createOrReplaceTempView("truth");
        double[] covered = numbers.apply("regional.table", """
                SELECT int(truth.ex BETWEEN double(sheet.ex_conf_low) AND double(sheet.ex_conf_high)) AS x
                FROM sheet JOIN truth USING (sex, region) WHERE sheet.age = '0'""");
        assertThat(covered).hasSize(200);
        // Three binomial standard errors around 95%.
        assertThat(Vectors.sum(covered) / covered.length).isBetween(0.904, 0.996);

        Row means = Sparks.SPARK
                .sql("SELECT " + gap("sex = 'F'", "sex = 'M'") + ", avg(IF(sex = 'F', ex, NULL)) FROM truth")
                .first();
        double women =
                numbers.apply("national.table", "SELECT double(ex) AS x FROM sheet WHERE age = '0' AND sex = 'F'")[0];
        assertThat(women).isCloseTo(means.getDouble(1), within(0.8));
        assertThat(numbers.apply("gap.summary", "SELECT double(difference) AS x FROM sheet")[0])
                .isCloseTo(means.getDouble(0), within(0.8));
        // All of the gap comes from the other causes.
        // Over seeds, the disease's part has a standard deviation of 0.22 years.
        assertThat(numbers.apply("gap.causes", "SELECT double(contribution) AS x FROM sheet WHERE cause = 'disease'")[
                        0])
                .isCloseTo(0, within(3 * 0.22));

        // Those fall by 1.5% a year. The true change of the standardised rate lies within the trend's limits.
        new Standardize()
                .setAgeCol("age")
                .setEventsCol("mx")
                .setExposureCol("1")
                .setByCols("sex", "period")
                .setStandard("esp2013")
                .transform(rates.where("period IN (1995, 2019) AND age < 100"))
                .createOrReplaceTempView("ends");
        assertThat(numbers.apply("trend.average", """
                SELECT int(100 * pow(late.rate / early.rate, 1 / 24) - 100
                    BETWEEN double(sheet.conf_low) AND double(sheet.conf_high)) AS x
                FROM sheet JOIN ends early USING (sex) JOIN ends late USING (sex) WHERE early.period < late.period""")).containsExactly(1, 1);
        assertThat(numbers.apply(
                                        "outlook.table",
                                        "SELECT double(ex) AS x FROM sheet WHERE age = '0' AND sex = 'F' AND period = '2035'")[
                                0]
                        - women)
                .isBetween(0.8, 3.5);
    }
}

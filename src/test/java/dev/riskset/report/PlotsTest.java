package dev.riskset.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.chart.Sketch;
import dev.riskset.cli.Shell;
import dev.riskset.cox.Cox;
import dev.riskset.curves.KaplanMeier;
import dev.riskset.curves.KaplanMeierModel;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Vectors;
import dev.riskset.outcomes.Link;
import dev.riskset.outcomes.Logistic;
import dev.riskset.parametric.Parametric;
import dev.riskset.parametric.ParametricModel;
import dev.riskset.registry.LifeTable;
import dev.riskset.testing.Extract;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

class PlotsTest {
    /** The texts of an SVG document, which must be well-formed. */
    private static List<String> texts(Plot plot) throws Exception {
        NodeList nodes = javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(plot.svg().getBytes(UTF_8)))
                .getElementsByTagName("text");
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> nodes.item(k).getTextContent())
                .toList();
    }

    @Test
    void aPlotThatFailsIsOnlyAWarning() {
        Result result =
                new KaplanMeier().setTimeCol("time").setEventCol("event").analyze(Samples.trial());
        result.addForPlots("outline", () -> Table.of(Shape.EMPTY.numbers("time"), rows -> rows.add(1)));
        assertThat(Plots.of(result).allThatCanBeDrawn(result::warn)).isEmpty();
        assertThat(result.warnings()).singleElement().asString().contains("a plot could not be drawn");
    }

    @Test
    void aCurveHasItsLabelsAndNumbersAtRisk() throws Exception {
        Dataset<Row> rows =
                Sparks.frame("weeks double, e double, g string", 2, 1, "<b>&", 5, 0, "<b>&", 9, 1, "<b>&", 4, 1, "x");
        Plot plot = Plots.of(new KaplanMeier()
                        .setTimeCol("weeks")
                        .setEventCol("e")
                        .setByCols("g")
                        .fit(rows))
                .get("survival");
        assertThat(texts(plot))
                .contains("Time (weeks)", "Survival probability")
                .containsSequence("Number at risk", "<b>&", "3", "3", "3", "2", "2", "2", "1", "1", "1", "1", "x", "1");
    }

    @Test
    void aLargeTableIsThinnedInSparkAndKeepsItsCounts() throws Exception {
        Dataset<Row> rows =
                Sparks.SPARK.range(200_000).selectExpr("(id + 0.5D) / 20000 AS t", "id % 3 > 0 AS e", "id % 2 AS g");
        KaplanMeierModel model = new KaplanMeier()
                .setTimeCol("t")
                .setEventCol("e")
                .setByCols("g")
                .fit(rows);
        assertThat(Sketch.of(model.result(), "curve", "time", "time", "n_censor")
                        .series())
                .hasSize(2)
                .allSatisfy(series -> {
                    assertThat(series.get("time").length).isLessThan(2500);
                    assertThat(Vectors.sum(series.get(Sketch.ROWS))).isEqualTo(100_000);
                });
        Plot plot = Plots.of(model).get("survival");
        assertThat(plot.svg().length()).isLessThan(100_000);
        assertThat(texts(plot)).containsSequence("1", "100000", "80000", "60000", "40000", "20000", "0");
    }

    @Test
    void ofManyGroupsTheFirstAreDrawn() throws Exception {
        Dataset<Row> rows = Sparks.SPARK.range(30_000).selectExpr("id DIV 1000 AS t", "id % 1000 AS g");
        Plot plot = Plots.of(new KaplanMeier().setTimeCol("t").setByCols("g").fit(rows))
                .get("survival");
        assertThat(plot.svg().length()).isLessThan(100_000);
        assertThat(texts(plot))
                .contains("g: 0", "g: 39")
                .doesNotContain("g: 40")
                .anyMatch(text -> text.contains("the first groups"));
    }

    @Test
    void theFittedCurveAveragesOverTheRows() {
        Dataset<Row> rows = Sparks.frame("t double, g string", 1, "a", 3, "a", 4, "b", 16, "b");
        Dataset<Row> at8 = new Parametric()
                .setTimeCol("t")
                .setDistribution("exponential")
                .setCovariates("g")
                .fit(rows)
                .table("fitted_curve")
                .where("time = 8");
        assertThat(Tables.cell(at8, "fitted")).isCloseTo((Math.exp(-4) + Math.exp(-0.8)) / 2, within(1e-9));
        assertThat(Tables.cell(at8, "kaplan_meier")).isCloseTo(0.25, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"weibull, Time ratios", "gamma, Time ratios", "gompertz, Hazard ratios", "royston-parmar, Hazard ratios"
    })
    void aFamilySaysWhatItsRatiosAre(String family, String title) throws Exception {
        ParametricModel model = new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x")
                .setDistribution(family)
                .fit(Samples.trial());
        assertThat(texts(Plots.of(model).get("forest")))
                .startsWith(title)
                .contains("x")
                .doesNotContain("(intercept)");
    }

    @Test
    void eachAnalysisNamesItsOwnPlotsAndKeepsPeopleOutOfTheReport() throws Exception {
        Result cox = new Cox()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x")
                .setStrataCols("arm")
                .setIdCol("x")
                .analyze(Samples.trial());
        assertThat(Plots.of(cox).all())
                .map(Plot::name)
                .containsExactly("forest", "baseline", "log-minus-log", "schoenfeld");
        assertThat(Report.of(cox))
                .contains("title=\"ph_test\"")
                .doesNotContain("title=\"residuals\"", "title=\"term_residuals\"", "title=\"covariance\"");

        Result logistic = new Logistic()
                .setOutcomeCol("event")
                .setCovariates("x")
                .setLink(Link.CLOGLOG)
                .analyze(Samples.trial());
        assertThat(Plots.of(logistic).all()).map(Plot::name).containsExactly("forest", "calibration");
        assertThat(texts(Plots.of(logistic).get("forest"))).startsWith("Hazard ratios");

        Result weibull = new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setPlots(true)
                .analyze(Samples.trial());
        assertThat(texts(Plots.of(weibull).get("hazard-plot")))
                .contains("Weibull hazard plot", "Log of the cumulative hazard");
    }

    @Test
    void theReportHidesSmallCounts() {
        Dataset<Row> rows =
                Sparks.frame("age int, deaths double, exposure double", 0, 3, 987, 10, 20, 1000, 20, null, 50);
        String page = Report.of(new LifeTable()
                .setAgeCol("age")
                .setDeathsCol("deaths")
                .setExposureCol("exposure")
                .setMinCount(5)
                .analyze(rows));
        assertThat(page).contains("fewer than 5", "<svg", ">1000<").doesNotContain(">987<", "1 row", ">used<");
    }

    @Test
    void theReportCanBeTurnedOff(@TempDir Path folder) throws IOException {
        Path data = Extract.write(folder, 20).resolve("trial.csv");
        for (boolean wanted : new boolean[] {true, false}) {
            Shell.run(
                    "kaplan-meier",
                    "--input",
                    data,
                    "--time",
                    "time",
                    "--output",
                    folder.resolve("out"),
                    "--report",
                    wanted);
            assertThat(Stream.of("report.html", "plots/survival.svg"))
                    .allMatch(name -> Files.exists(folder.resolve("out").resolve(name)) == wanted);
        }
    }
}

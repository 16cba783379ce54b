package dev.riskset.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.table.Result;
import dev.riskset.parametric.DistributionFunctions;
import dev.riskset.report.Plots;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class FinishingTest {
    /** The density is exp(−t), and so is survival. */
    private static DistributionFunctions exponential() {
        return new DistributionFunctions()
                .setDistribution("exponential")
                .withText(DistributionFunctions.PARAMETERS, "lambda=1")
                .setTimes(0, 1, 2, 3, 4);
    }

    private static Result run(DistributionFunctions analysis) {
        return analysis.analyze(Samples.trial());
    }

    private static Plots curves(Dataset<Row> rows, String... by) {
        return Plots.of(new KaplanMeier().setTimeCol("t").setByCols(by).fit(rows));
    }

    @Test
    void theHorizontalAxisIsSharedAndTheRestIsForOnePlot() {
        Plots plots = Plots.of(run(exponential()
                .setPlot("hazard")
                .setTitle("Flat")
                .setYLabel("Rate")
                .setXLabel("Years")
                .setXRange(1, 3)));
        assertThat(Picture.of(plots.get("hazard")).texts()).contains("Flat", "Rate", "Years");
        Picture other = Picture.of(plots.get("survival"));
        assertThat(other.texts()).contains("Exponential survival", "Survival", "Years");
        assertThat(other.lines()).contains("1|1.2|1.4|1.6|1.8|2|2.2|2.4|2.6|2.8|3");
        assertThat(Picture.of(plots.withTitle("Later").get("density")).texts()).contains("Later", "Years");
    }

    @Test
    void aLineKeepsItsCourseBeyondTheRangeAndIsCutOff() {
        Picture plot = Picture.of(Plots.of(run(exponential()))
                .withXRange(0.5, 1.5)
                .withYRange(0.2, 0.5)
                .get("survival"));
        Element frame = (Element) plot.all("clipPath").get(0).getFirstChild();
        Element line = plot.strokes("1.6").get(0);
        assertThat(((Element) line.getParentNode()).getAttribute("clip-path"))
                .isEqualTo("url(#" + plot.all("clipPath").get(0).getAttribute("id") + ")");
        double[] pixels = Picture.coordinates(line);
        // The points at 0, 1 and 2 make the two pieces that cross the range; the frame has a pixel to spare.
        assertThat(pixels).hasSize(6);
        for (int t = 0; t < 3; t++) {
            double across = (pixels[2 * t] - Picture.number(frame, "x") - 1) / (Picture.number(frame, "width") - 2);
            double down = (pixels[2 * t + 1] - Picture.number(frame, "y") - 1) / (Picture.number(frame, "height") - 2);
            assertThat(0.5 + across).isCloseTo(t, within(1e-3));
            assertThat(0.5 - 0.3 * down).isCloseTo(Math.exp(-t), within(1e-3));
        }
    }

    @Test
    void numbersAtRiskFollowTheTicksAndLabelsReachThem() {
        Dataset<Row> rows = Sparks.frame("t double, s string", 80, i ->
                new Object[] {Math.floor(i / 2.0) + 1, i % 2 == 0 ? "<=2.5" : "x"});
        Picture plot = Picture.of(curves(rows, "s")
                .withXRange(10, 14)
                .withLabels(Map.of("S", "Size", "s.<=2.5", "Small"))
                .get("survival"));
        // The times are 1 to 40, so 41 − ⌈t⌉ are at risk at t.
        assertThat(plot.lines())
                .contains("Size:|Small|x", "10|10.5|11|11.5|12|12.5|13|13.5|14", "Small|31|30|30|29|29|28|28|27|27");
    }

    @Test
    void whatReachesNoPlotIsReported() {
        Result result = run(exponential().setPlot("hazzard").setTitle("Lost").setLabels(Map.of("sex", "Sex")));
        assertThat(Plots.of(result).all())
                .hasSize(3)
                .noneMatch(plot -> plot.svg().contains("Lost"));
        assertThat(result.warnings())
                .satisfiesExactly(
                        text -> assertThat(text).contains("no plot 'hazzard'", "hazard"),
                        text -> assertThat(text).contains("labels", "'sex'"));
        assertThatThrownBy(() -> Plots.of(result).withXRange(2, 1)).hasMessageContaining("x-range must be two numbers");
    }

    @Test
    void tenDecilesShareAPanelInColoursThatGrowLighter() {
        Dataset<Row> rows = Sparks.frame("t double, decile int, sex string, name string", 60, i ->
                new Object[] {i + 1.0, i % 10 + 1, i < 30 ? "F" : "M", "abcdefghij".substring(i % 10, i % 10 + 1)});
        Picture plot = Picture.of(curves(rows, "decile").get("survival"));
        assertThat(plot.lines()).contains("decile:|1|2|3|4|5|6|7|8|9|10");
        List<String> ramp = plot.strokes("1.6").stream()
                .map(line -> line.getAttribute("stroke"))
                .toList();
        assertThat(ramp)
                .hasSize(10)
                .doesNotHaveDuplicates()
                .map(FinishingTest::luma)
                .isSorted();

        assertThat(Picture.of(curves(rows, "decile", "sex")
                                .withLabels(Map.of("sex.F", "Women"))
                                .get("survival"))
                        .texts())
                .filteredOn(text -> text.contains(": ") && text.length() < 12)
                .containsExactly("sex: Women", "sex: M");
        assertThat(Picture.of(curves(rows, "name").get("survival")).strokes("1.6"))
                .map(line -> line.getAttribute("stroke"))
                .hasSize(10)
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(ramp);
    }

    private static double luma(String colour) {
        int rgb = Integer.parseInt(colour.substring(1), 16);
        return 0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255);
    }

    @Test
    void aViewFinishesAPlotAtTheFitOrLater() {
        Samples.trial().createOrReplaceTempView("to_finish");
        String view = "CREATE OR REPLACE TEMPORARY VIEW %s USING riskset OPTIONS (%s)";
        Sparks.SPARK.sql(
                String.format(
                        view,
                        "finished",
                        "analysis 'logistic', input 'table:to_finish', outcome 'event', covariates 'arm', plot 'calibration', title 'First', listing true"));
        Sparks.SPARK.sql(String.format(
                view, "restyled", "result 'finished', plot 'forest', title 'Second', labels 'arm.a=Drug'"));
        assertThat(Tables.texts(Sparks.SPARK.table("restyled"), "svg"))
                .singleElement()
                .asString()
                .contains(">Second<", ">Drug<");
        Sparks.SPARK.sql(String.format(view, "restyled", "result 'finished', table 'plots'"));
        assertThat(Tables.texts(Sparks.SPARK.table("restyled"), "svg"))
                .satisfiesExactly(
                        forest -> assertThat(forest).contains(">Odds ratios<"),
                        calibration -> assertThat(calibration).contains(">First<"));
    }
}

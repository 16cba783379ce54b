package dev.riskset.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.outcomes.Logistic;
import dev.riskset.outcomes.OutcomeModel;
import dev.riskset.parametric.Parametric;
import dev.riskset.report.Plot;
import dev.riskset.report.Plots;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForestTest {
    /**
     * The odds are 10/30, 20/20 and 30/10, so the odds ratios are 3 and 9. The errors of their logs are Woolf's, √(1/10 + 1/30 +
     * 1/20 + 1/20) = 0.483 and √(2/10 + 2/30) = 0.516.
     */
    private static Dataset<Row> rows() {
        return Sparks.frame(
                "size string, y int, w int",
                "<=20",
                1,
                10,
                "<=20",
                0,
                30,
                "20-50",
                1,
                20,
                "20-50",
                0,
                20,
                ">50",
                1,
                30,
                ">50",
                0,
                10);
    }

    private static Logistic logistic() {
        return new Logistic()
                .setOutcomeCol("y")
                .setWeightCol("w")
                .setCovariates("size")
                .setReference("size", "<=20");
    }

    @Test
    void levelsStandUnderTheirVariableWithTheReferenceAndCounts(@TempDir Path folder) throws IOException {
        OutcomeModel model = logistic()
                .setLabels(Map.of("size", "Size", "size.<=20", "Small"))
                .setXRange(0.5, 10)
                .fit(rows());
        Plot plot = Plots.of(model).get("forest");
        Picture picture = Picture.of(plot);
        assertThat(picture.lines())
                .containsSequence(
                        "n|Events|Ratio (95% limits)|p",
                        "Size",
                        "Small|40|10|reference",
                        "20-50|40|20|3.00 (1.16 to 7.73)|0.023",
                        ">50|40|30|9.00 (3.27 to 24.76)|<0.001");
        double[] marks = picture.strokes("7").stream()
                .mapToDouble(mark -> Picture.coordinates(mark)[0] + 3.5)
                .toArray();
        assertThat(picture.all("text"))
                .filteredOn(text -> text.getTextContent().equals("1"))
                .singleElement()
                .satisfies(tick -> assertThat(Picture.number(tick, "x")).isCloseTo(marks[0], within(0.11)));
        assertThat(marks[2] - marks[1]).isCloseTo(marks[1] - marks[0], within(0.21));
        assertThat(picture.all("path"))
                .as("an arrow for the limit above 10")
                .filteredOn(path -> path.getAttribute("d").endsWith("v8z"))
                .hasSize(1);
        assertThat(model.result().opening().size()).contains("120 people with 60 events, counted by their weights.");
        assertThat(model.result().opening().method().orElseThrow()).contains("Odds ratios", "logit link");

        String path = folder.resolve("model").toString();
        model.write().save(path);
        assertThat(Plots.of(OutcomeModel.read().load(path)).get("forest").svg()).isEqualTo(plot.svg());
    }

    /** With next to no penalty, the odds ratios are those above. */
    @Test
    void aRatioWithoutLimitsStandsAlone() {
        Result result = logistic().setPenalty("ridge").setLambda(1e-9).analyze(rows());
        assertThat(Picture.of(Plots.of(result).get("forest")).lines()).anyMatch(line -> line.matches(">50.*\\|9.00"));
    }

    @Test
    void withoutTheirTableThereAreNoCounts() {
        Result result = logistic().setTables("coefficients").setXRange(0, 10).analyze(rows());
        assertThat(Picture.of(Plots.of(result).get("forest")).lines())
                .containsSequence("Ratio (95% limits)|p", "size", "20-50|3.00 (1.16 to 7.73)|0.023");
        assertThat(result.warnings()).anyMatch(text -> text.contains("x-range was not applied"));
    }

    @Test
    void eachGroupHasItsCountsAndAnInteractionHasNone() {
        Dataset<Row> rows = Samples.trial().crossJoin(Sparks.frame("g string, w int", "p", 1, "q", 3));
        Result result = new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setWeightCol("w")
                .setByCols("g")
                .setCovariates("x", "arm", "x:arm")
                .analyze(rows);
        // Arm a has 5 events in 8 rows, and arm b has 6.
        assertThat(Picture.of(Plots.of(result).get("forest")).lines())
                .map(line -> line.replaceFirst("\\|[^|]* to .*", ""))
                .containsSequence(
                        "x",
                        "g: p|16|11",
                        "g: q|48|33",
                        "arm",
                        "a, g: p|8|5|reference",
                        "a, g: q|24|15|reference",
                        "b, g: p|8|6",
                        "b, g: q|24|18",
                        "x × arm",
                        "b, g: p",
                        "b, g: q");
    }

    @Test
    void aGroupingColumnMayHaveANameOfTheCounts() {
        assertThat(logistic()
                        .setByCols("variable")
                        .analyze(rows().selectExpr("*", "1 AS variable"))
                        .tableNames())
                .contains("coefficients")
                .doesNotContain("level_counts");
    }
}

package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.LevelOrder;
import dev.riskset.numeric.Floats;
import dev.riskset.outcomes.OutcomeModel;
import dev.riskset.outcomes.Poisson;
import dev.riskset.report.Plots;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import dev.riskset.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How covariates are named, ordered and mistaken. The rates are saturated, so each ratio is one of counts. */
class CovariatesTest {
    private final Dataset<Row> rows =
            Sparks.frame("size string, sex int, deaths int", "small", 1, 10, "large, very", 2, 40, "medium", 1, 20);

    private static Poisson poisson(String... covariates) {
        return new Poisson().setEventsCol("deaths").setCovariates(covariates);
    }

    @Test
    void aNameServesWhereverACovariateIsNamed(@TempDir Path folder) throws IOException {
        OutcomeModel model = poisson("sex - 1 AS female")
                .setCategoricalCols("female")
                .setReference("female", "1")
                .fit(rows);
        assertThat(Tables.texts(model.coefficients(), "term")).containsExactly("(intercept)", "female=0");
        model.save(folder + "/model");
        Tables.assertClose(
                1e-8, Tables.column(OutcomeModel.read().load(folder + "/model").transform(rows), "rate"), 15, 40, 15);
        assertThat(Tables.texts(
                        poisson("sex * 2 AS twice", "twice:size").fit(rows).coefficients(), "term"))
                .contains("twice:size=small");
    }

    @Test
    void aContrastNamesATermAsItIsShownOrAsItWasWritten() {
        Poisson named = poisson("sex - 1 AS female").setContrasts("[female] = 0", "[sex - 1 AS female] = 0");
        Tables.assertClose(
                1e-8, Tables.column(named.fit(rows).table("contrasts"), "ratio"), 40 / 15.0, 40 / 15.0, Double.NaN);
        Poisson worded =
                poisson("if(sex = 1, 'other', 'same as before') AS kind").setContrasts("[kind=same as before] = 0");
        Tables.assertClose(1e-8, Tables.column(worded.fit(rows).table("contrasts"), "ratio"), 40 / 15.0, Double.NaN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "udaf", "rdd"})
    void orderGivesTheReferenceAndTheRows(String execution) {
        Sparks.under(execution, () -> {
            OutcomeModel model = poisson("size")
                    .setOrder("size", "small", "medium", "large, very")
                    .fit(rows);
            assertThat(Tables.texts(model.coefficients(), "term"))
                    .containsExactly("(intercept)", "size=medium", "size=large, very");
            Tables.assertClose(1e-8, Tables.column(model.coefficients(), "ratio"), 10, 2, 4);
            Tables.assertClose(
                    1e-8,
                    Tables.column(
                            poisson()
                                    .setByCols("size")
                                    .setOrder("size", "small", "medium")
                                    .fit(rows)
                                    .transform(rows),
                            "rate"),
                    10,
                    40,
                    20);
            assertThat(poisson("size")
                            .setOrder("size", "small", "Medium")
                            .fit(rows)
                            .warnings())
                    .singleElement()
                    .asString()
                    .contains("'medium'", "order");
            assertThat(poisson("size").setOrder("sise", "small").fit(rows).warnings())
                    .singleElement()
                    .asString()
                    .contains("order names 'sise'");
            return model;
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<=20|20-50|>50",
                "I|IIA|IIB|IV|IX|X",
                "0|1-3|4 to 9|10+",
                "(0,5]|(5,10]|(10,Inf]",
                "Y_LT1|Y5-9|Y10-14"
            })
    void labelsHaveAnOrderOfTheirOwn(String labels) {
        List<Key> levels =
                Stream.of(labels.split("\\|")).map(label -> new Key(label)).toList();
        assertThat(LevelOrder.natural(new HashSet<>(levels))).contains(levels);
        assertThat(LevelOrder.natural(List.of(levels.get(0), new Key("unknown"))))
                .isEmpty();
    }

    @Test
    void plotsTakeIntervalsInTheirOwnOrder() {
        Dataset<Row> sized = Sparks.frame("size string, deaths int", "<=20", 1, "20-50", 2, ">50", 3, "10-19", 4);
        assertThat(Plots.of(new KaplanMeier()
                                .setTimeCol("deaths")
                                .setByCols("size")
                                .fit(sized))
                        .get("survival")
                        .svg())
                .containsSubsequence("=20<", ">20-50<", ";50<");
        assertThat(Plots.of(poisson("size").fit(sized)).get("forest").svg())
                .containsSubsequence("=20<", ">20-50<", ";50<");
    }

    @Test
    void aFormulaOfRIsOneTermAndSaysSo() {
        Dataset<Row> two = Sparks.frame("a int, b int, deaths int", 1, 1, 3, 1, 2, 5, 2, 1, 4, 3, 3, 9, 2, 2, 2);
        assertThat(poisson("a * b").fit(two).warnings())
                .singleElement()
                .asString()
                .contains("one term", "a, b, a:b");
        assertThat(poisson("a", "b", "a * b").fit(two).warnings()).isEmpty();
        assertThat(poisson("a + b AS total").fit(two).warnings()).isEmpty();
    }

    @Test
    void numbersAmongWordsAreNotTakenForLevels(@TempDir Path folder) {
        Dataset<Row> file = Texts.read(
                folder,
                IntStream.range(0, 30)
                        .mapToObj(i -> "|" + (i < 10 ? String.valueOf(i) : "Unknown") + "," + i % 2)
                        .collect(Collectors.joining("", "packs,deaths", "")));
        assertThatThrownBy(() -> poisson("packs").fit(file))
                .hasMessageContainingAll("'packs'", "Unknown in missing", "categorical");
        assertThat(poisson("packs")
                        .setCategoricalCols("packs")
                        .fit(file)
                        .coefficients()
                        .count())
                .isEqualTo(11);
    }

    @Test
    void aFloatIsItsShortestDecimal() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 100_000; i++) {
            String decimal = random.nextInt(-999_999, 999_999) + "e" + random.nextInt(-30, 0);
            assertThat(Floats.widen(Float.parseFloat(decimal))).isEqualTo(Double.parseDouble(decimal));
            float any = Float.intBitsToFloat(random.nextInt(0x7f000000));
            assertThat((float) Floats.widen(any)).isEqualTo(any);
        }
    }
}

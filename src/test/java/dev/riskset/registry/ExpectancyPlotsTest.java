package dev.riskset.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.table.Result;
import dev.riskset.report.Plot;
import dev.riskset.report.Plots;
import dev.riskset.testing.Sparks;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Each table here has one open age group, so its life expectancy is years / deaths. */
class ExpectancyPlotsTest {
    private static final String OVER_TIME = "life-expectancy-over-time";
    private static final String RANKED = "life-expectancy-ranked";
    private static final String COLUMNS = "area string, year int, deaths int, years int";

    private static LifeTable by(String... columns) {
        return new LifeTable()
                .setAgeCol("0")
                .setDeathsCol("deaths")
                .setExposureCol("years")
                .setByCols(columns);
    }

    private static List<Element> elements(Plot plot, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(plot.svg().getBytes(UTF_8)))
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    private static List<String> texts(Plot plot) throws Exception {
        return elements(plot, "text").stream().map(Element::getTextContent).toList();
    }

    /** The numbers of each stroke that is a move followed by this command. */
    private static List<double[]> strokes(Plot plot, String command) throws Exception {
        Pattern stroke = Pattern.compile("M([\\d.]+) ([\\d.]+)" + command + "([\\d.]+)(?=M|$)");
        return elements(plot, "path").stream()
                .flatMap(path -> stroke.matcher(path.getAttribute("d")).results())
                .map(match -> IntStream.rangeClosed(1, 3)
                        .mapToDouble(j -> Double.parseDouble(match.group(j)))
                        .toArray())
                .toList();
    }

    private static List<String> names(Result result) {
        return Plots.of(result).all().stream().map(Plot::name).toList();
    }

    @Test
    void theYearsHaveTheirEstimatesAndLimits() throws Exception {
        Result result = by("year")
                .analyze(Sparks.frame(COLUMNS, "a", 2000, 100, 7000, "a", 2001, 100, 7200, "a", 2004, 400, 32_000));
        Plot plot = Plots.of(result).get(OVER_TIME);
        assertThat(texts(plot)).contains("Life expectancy at birth over time", "Year", "2004");
        List<double[]> dots =
                strokes(plot, "h").stream().filter(stroke -> stroke[2] == 0).toList();
        assertThat(dots).hasSize(3);
        assertThat((dots.get(1)[0] - dots.get(0)[0]) / (dots.get(2)[0] - dots.get(0)[0]))
                .isCloseTo(0.25, within(0.001));
        DoubleUnaryOperator years = y -> 70 + 10 * (y - dots.get(0)[1]) / (dots.get(2)[1] - dots.get(0)[1]);
        assertThat(years.applyAsDouble(dots.get(1)[1])).isCloseTo(72, within(0.05));
        double[] limits = strokes(plot, "V").stream()
                .flatMapToDouble(bar -> DoubleStream.of(bar[1], bar[2]))
                .map(years)
                .toArray();
        // The error of years / deaths is that estimate over the root of the deaths.
        assertThat(limits)
                .containsExactly(
                        new double[] {70 - 13.72, 70 + 13.72, 72 - 14.11, 72 + 14.11, 80 - 7.84, 80 + 7.84},
                        within(0.1));
        assertThat(names(result)).doesNotContain(RANKED);
    }

    @Test
    void theLatestYearIsRankedWithoutWhatMinCountHides() throws Exception {
        Dataset<Row> rows = Sparks.frame(
                COLUMNS, "north", 2000, 100, 9000, "north", 2001, 100, 7000, "south", 2001, 400, 32_000, "west", 2001,
                100, 7500, "isle", 2001, 2, 170);
        Plot plot = Plots.of(by("area", "year").setMinCount(5).analyze(rows)).get(RANKED);
        assertThat(texts(plot))
                .contains("Life expectancy at birth by area, 2001")
                .containsSequence(
                        "south", "80.0 (72.2 to 87.8)", "west", "75.0 (60.3 to 89.7)", "north", "70.0 (56.3 to 83.7)")
                .doesNotContain("isle")
                .anyMatch(text -> text.startsWith("Left out: 1 table"));
        List<double[]> dots = strokes(plot, "h");
        DoubleUnaryOperator years = x -> 70 + 10 * (x - dots.get(2)[0]) / (dots.get(0)[0] - dots.get(2)[0]);
        assertThat(years.applyAsDouble(dots.get(1)[0])).isCloseTo(75, within(0.05));
        double[] first = strokes(plot, "H").get(0);
        assertThat(DoubleStream.of(first[0], first[2]).map(years).toArray())
                .containsExactly(new double[] {72.16, 87.84}, within(0.05));
    }

    @Test
    void ofHundredsOfAreasAllAreDrawnAndTheEndsNamed() throws Exception {
        Dataset<Row> rows = Sparks.frame("area string, sex string, deaths int, years int", 600, i ->
                new Object[] {"a" + i / 2, i % 2 == 0 ? "F" : "M", 1000, 70_000 + 20 * i});
        Result result = by("sex", "area").analyze(rows);
        Plot plot = Plots.of(result).get(RANKED);
        assertThat(texts(plot))
                .containsSubsequence("sex: F", "a299", "a295", "290 more", "a4", "a0", "sex: M", "a299")
                .doesNotContain("a294");
        assertThat(strokes(plot, "h")).hasSize(600);
        assertThat(strokes(plot, "H")).hasSize(600);
        assertThat(plot.svg().length()).isLessThan(100_000);
        assertThat(names(result)).doesNotContain(OVER_TIME);
        assertThat(names(by("sex").analyze(rows))).doesNotContain(OVER_TIME, RANKED);
    }

    @Test
    void codesOfAreasAreNotTakenForYears() {
        Dataset<Row> rows =
                Sparks.frame("code int, deaths int, years int", 1804, 10, 700, 1806, 10, 750, 1811, 10, 800);
        assertThat(names(by("code").analyze(rows))).contains(RANKED).doesNotContain(OVER_TIME);
    }

    @Test
    void aCohortThatIsStillYoungIsLeftOut() throws Exception {
        Dataset<Row> people = Sparks.frame(
                "birth int, exit int, dead boolean",
                1900,
                1970,
                true,
                1900,
                1980,
                true,
                1910,
                1985,
                true,
                1910,
                1995,
                true,
                1990,
                2000,
                true,
                1990,
                2020,
                false);
        Result result = new LifeTable()
                .setBirthCol("birth")
                .setExitCol("exit")
                .setEventCol("dead")
                .setAgeBreaks(0, 60)
                .setCohortBreaks(1900, 1910, 1990, 2000)
                .analyze(people);
        Plot plot = Plots.of(result).get(OVER_TIME);
        assertThat(strokes(plot, "h").stream().filter(stroke -> stroke[2] == 0)).hasSize(2);
        assertThat(texts(plot)).anyMatch(text -> text.contains("Left out: 1 table"));
    }
}

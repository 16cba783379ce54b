package dev.riskset.registry;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Ranking;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.PlotLabels;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Estimate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;

/** Compares the life expectancy at the first age between life tables: over time, and across regions or other groups. */
final class ExpectancyPlots {
    /** The table that these plots read: the keys of each life table, then age, ex and its limits. */
    static final String TABLE = "first-ages";

    private static final Pattern YEAR = Pattern.compile("(1[6-9]\\d\\d|2[01]\\d\\d)(\\s*[-–/]\\s*\\d{2,4})?");
    private static final Pattern TIME_NAME = Pattern.compile("(?is).*(year|period|cohort).*");
    private static final Pattern SEX_NAME = Pattern.compile("(?is)(.*[^a-z])?(sex|gender|male|female)([^a-z].*)?");

    /** A line of more points has a band, since their bars would run together. */
    private static final int MOST_BARS = 25;

    /** One life table. */
    private record Point(List<String> key, double age, Estimate ex) {}

    private final Result result;
    private final List<String> keys;
    private final List<Point> points;

    /** The place among the keys of the one that tells the time, or −1. */
    private final int time;

    /** The first age of most tables. Life expectancies at other ages cannot be compared with theirs. */
    private final double age;

    private ExpectancyPlots(Result result, Table table) {
        this.result = result;
        keys = table.columns().subList(0, table.columns().indexOf("age"));
        points = table.rowsInDriver().orElseThrow().stream()
                .map(row -> point(row, keys.size()))
                .toList();
        time = hasCalendar()
                ? keys.size() - 1
                : IntStream.range(0, keys.size())
                        .filter(this::holdsYears)
                        .findFirst()
                        .orElse(-1);
        Map<Double, Long> firstAges = points.stream()
                .filter(point -> Double.isFinite(point.ex.value()))
                .collect(Collectors.groupingBy(Point::age, TreeMap::new, Collectors.counting()));
        age = firstAges.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0.0);
    }

    /** Those of the two plots that have something to compare. */
    static List<Figure> of(Result result) {
        // A cohort within one period has only a few ages, so its life expectancy means nothing.
        if (result.options().has(HasCalendarBreaks.PERIOD_BREAKS)
                && result.options().has(HasCalendarBreaks.COHORT_BREAKS)) {
            return List.of();
        }
        return result.forPlots(TABLE).map(table -> new ExpectancyPlots(result, table)).stream()
                .flatMap(plots -> Stream.concat(plots.overTime().stream(), plots.acrossRegions().stream()))
                .toList();
    }

    private static Point point(Row row, int keys) {
        IntToDoubleFunction number = j -> row.get(keys + j) instanceof Number cell ? cell.doubleValue() : Double.NaN;
        return new Point(
                IntStream.range(0, keys)
                        .mapToObj(j -> row.isNullAt(j) ? "(missing)" : Words.value(row.get(j)))
                        .toList(),
                number.applyAsDouble(0),
                new Estimate(
                        number.applyAsDouble(1), new ConfLimits(number.applyAsDouble(2), number.applyAsDouble(3))));
    }

    /** Codes of areas can look like years, so a column must also be named for time, or go in even steps. */
    private boolean holdsYears(int column) {
        List<String> levels = levels(points, column);
        if (!levels.stream().allMatch(YEAR.asMatchPredicate())) {
            return false;
        }
        double[] years =
                levels.stream().mapToDouble(ExpectancyPlots::year).sorted().toArray();
        return TIME_NAME.matcher(keys.get(column)).matches()
                || IntStream.range(2, years.length).allMatch(i -> years[i] - years[i - 1] == years[1] - years[0]);
    }

    /** The year of a label such as 2010, or the first of 2010-14. */
    private static double year(String label) {
        Matcher years = YEAR.matcher(label);
        return Double.parseDouble(years.matches() ? years.group(1) : label);
    }

    private Optional<Figure> overTime() {
        if (time < 0) {
            return Optional.empty();
        }
        List<Point> shown = points.stream().filter(this::isShown).toList();
        if (shown.stream().map(point -> others(point.key, time)).distinct().count() == shown.size()) {
            return Optional.empty();
        }
        List<String> series = others(keys, time);
        Table table = Table.of(
                Shape.EMPTY
                        .texts(series.toArray(String[]::new))
                        .numbers(keys.get(time), "ex", "ex_conf_low", "ex_conf_high"),
                rows -> points.forEach(point -> rows.add(
                        others(point.key, time).toArray(),
                        year(point.key.get(time)),
                        isShown(point) ? point.ex : new Estimate(Double.NaN, ConfLimits.NONE))));
        Sketch sketch = Sketch.of(table, result, series, List.of(keys.get(time), "ex", "ex_conf_low", "ex_conf_high"));
        boolean bars = levels(points, time).size() <= MOST_BARS;
        Chart chart = new Chart(
                measure() + " over time",
                sketch,
                Axis.years(timeLabel()),
                Axis.free(measure() + ", years"),
                line -> traces(line, bars));
        region(points).ifPresent(column -> chart.panelPer(keys.get(column)));
        if (bars && hasLimits(shown)) {
            chart.note("Bars: " + RegistryMethods.level(result.options()) + ".");
        }
        leftOut(points.size() - shown.size()).ifPresent(chart::note);
        return Optional.of(chart.figure("life-expectancy-over-time"));
    }

    private List<Trace> traces(Sketch.Series line, boolean bars) {
        double[] years = line.get(keys.get(time));
        return bars
                ? List.of(
                        new Trace(Trace.Kind.BARS, years, line.get("ex_conf_low"), line.get("ex_conf_high")),
                        Trace.of(Trace.Kind.LINE, years, line.get("ex")),
                        Trace.of(Trace.Kind.POINTS, years, line.get("ex")))
                : line.banded(keys.get(time), "ex", "ex_conf_low", "ex_conf_high");
    }

    private Optional<Figure> acrossRegions() {
        Optional<String> latest = time < 0
                ? Optional.empty()
                : points.stream()
                        .filter(this::isShown)
                        .map(point -> point.key.get(time))
                        .max(Comparator.comparingDouble(ExpectancyPlots::year));
        List<Point> current = points.stream()
                .filter(point ->
                        latest.map(label -> label.equals(point.key.get(time))).orElse(true))
                .toList();
        List<Point> shown = current.stream().filter(this::isShown).toList();
        String axis = measure() + ", years";
        return region(shown)
                .map(column -> new Figure("life-expectancy-ranked", axis, style -> {
                    PlotLabels labels = style.labels();
                    Ranking ranking = new Ranking(
                            measure() + " by " + labels.variable(keys.get(column))
                                    + latest.map(label -> (hasWindows() ? ", window around " : ", ") + span(label))
                                            .orElse(""),
                            axis);
                    shown.forEach(point -> ranking.add(
                            panel(point, column, labels),
                            labels.level(keys.get(column), point.key.get(column)),
                            point.ex));
                    if (hasLimits(shown)) {
                        ranking.note("Lines: " + RegistryMethods.level(result.options()) + ".");
                    }
                    leftOut(current.size() - shown.size()).ifPresent(ranking::note);
                    return ranking.draw(style);
                }));
    }

    /** The key that stands for the regions: of those that are neither time nor sex, the one with most levels. */
    private Optional<Integer> region(List<Point> among) {
        return IntStream.range(0, keys.size())
                .filter(j -> j != time
                        && !SEX_NAME.matcher(keys.get(j)).matches()
                        && levels(among, j).size() > 1)
                .boxed()
                .max(Comparator.<Integer>comparingInt(j -> levels(among, j).size())
                        .thenComparing(j -> j));
    }

    private String panel(Point point, int region, PlotLabels labels) {
        return IntStream.range(0, keys.size())
                .filter(j -> j != time && j != region)
                .mapToObj(j -> labels.variable(keys.get(j)) + ": " + labels.level(keys.get(j), point.key.get(j)))
                .collect(Collectors.joining(", "));
    }

    private boolean isShown(Point point) {
        return point.age == age && Double.isFinite(point.ex.value());
    }

    private String measure() {
        return "Life expectancy at " + (age == 0 ? "birth" : "age " + Words.number(age));
    }

    private boolean hasCalendar() {
        return !TableCalendar.keys(result.options()).names().isEmpty();
    }

    private boolean hasWindows() {
        return !TableCalendar.span(result.options()).names().isEmpty();
    }

    private String timeLabel() {
        if (hasWindows()) {
            return "Middle period of each window";
        }
        if (result.options().has(HasCalendarBreaks.COHORT_BREAKS)) {
            return "Cohort, by its first year of birth";
        }
        return result.options().has(HasCalendarBreaks.PERIOD_BREAKS)
                ? "Period, by its first year"
                : StringUtils.capitalize(keys.get(time));
    }

    /** The years of the period or cohort with this label, such as 2015–2019. */
    private String span(String label) {
        Stage<?> options = result.options();
        double first = year(label);
        double end =
                options
                        .find(HasCalendarBreaks.PERIOD_BREAKS)
                        .or(() -> options.find(HasCalendarBreaks.COHORT_BREAKS))
                        .stream()
                        .flatMapToDouble(Arrays::stream)
                        .filter(year -> year > first)
                        .findFirst()
                        .orElse(first + 1);
        String born = options.has(HasCalendarBreaks.COHORT_BREAKS) ? "born " : "";
        if (first != Math.rint(first) || end != Math.rint(end)) {
            return born + label + " to " + Words.number(end);
        }
        return born + label + (end == first + 1 ? "" : "–" + Words.number(end - 1));
    }

    private static Optional<String> leftOut(int tables) {
        return tables == 0
                ? Optional.empty()
                : Optional.of(
                        "Left out: " + Words.count(tables, "table") + " with too few deaths or without all ages.");
    }

    private static boolean hasLimits(List<Point> shown) {
        return shown.stream()
                .anyMatch(point -> Double.isFinite(point.ex.limits().low()));
    }

    private static List<String> levels(List<Point> among, int column) {
        return among.stream().map(point -> point.key.get(column)).distinct().toList();
    }

    private static List<String> others(List<String> key, int without) {
        return IntStream.range(0, key.size())
                .filter(j -> j != without)
                .mapToObj(key::get)
                .toList();
    }
}

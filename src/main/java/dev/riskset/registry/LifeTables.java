package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.AgeInterval;
import dev.riskset.registry.lifetable.AgeRows;
import dev.riskset.registry.lifetable.CountedTable;
import dev.riskset.registry.lifetable.Kannisto;
import dev.riskset.registry.lifetable.LifeTableColumns;
import dev.riskset.registry.lifetable.ListedTable;
import dev.riskset.registry.lifetable.Part;
import dev.riskset.registry.lifetable.SmoothingAge;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the life table of each group, and lays them out as the result tables of {@link LifeTable}. */
final class LifeTables {

    private record Entry(CountedTable all, double smoothFrom, Optional<CountedTable> deleted) {}

    private final Cohort cohort;
    private final Stage<?> stage;
    private final Suppression suppression;
    private final Wald wald;
    private final Map<Key, Entry> tables = new LinkedHashMap<>();

    LifeTables(Cohort cohort) {
        this.cohort = cohort;
        stage = cohort.stage();
        suppression = Suppression.of(stage);
        wald = Wald.at(stage.value(HasRows.CONF_LEVEL));
    }

    static Shape columns(Stage<?> stage, List<String> more) {
        return Suppression.of(stage)
                .appendTo(TableCalendar.keys(stage)
                        .numbers("age", "width", "deaths", "exposure", "mx", "qx", "px", "ax", "lx", "dx")
                        .numbers("nLx", "Tx", "ex", "ex_std_error", "ex_conf_low", "ex_conf_high")
                        .numbers(more.toArray(String[]::new)));
    }

    void addCounted(List<Part<AgeCounts>> all) {
        List<Part<AgeCounts>> parts =
                all.stream().filter(part -> !part.data().isEmpty()).toList();
        String smoothing = stage.find(LifeTable.SMOOTH_FROM).orElse("Infinity");
        boolean auto = smoothing.equals(SmoothingAge.AUTO);
        if (auto && !stage.has(LifeTable.MALE) && cohort.by().size() > 0) {
            cohort.notes()
                    .warn(
                            "smooth-from: auto looked at each table alone; give male, so that the two sexes share their age");
        }
        ToDoubleFunction<Part<AgeCounts>> from =
                auto ? SmoothingAge.of(parts, cohort.by().size()) : part -> Double.parseDouble(smoothing);
        parts.forEach(part -> addCounted(part, from.applyAsDouble(part)));
    }

    private void addCounted(Part<AgeCounts> part, double smoothFrom) {
        CountedTable.Method method = new CountedTable.Method(
                part.ax(),
                stage.find(LifeTable.RADIX).orElse(LifeTableColumns.DEFAULT_RADIX),
                smoothFrom,
                stage.value(LifeTable.FIT_FROM),
                stage.has(HasCalendarBreaks.COHORT_BREAKS));
        CountedTable all = method.table(part.data(), warner(part));
        add(
                part,
                new Entry(
                        all,
                        smoothFrom,
                        stage.find(LifeTable.CAUSE_DEATHS).map(cause -> method.withoutCause(all, warner(part)))));
    }

    void addListed(Option<String> column, Part<AgeRows> part) {
        ListedTable.Column given = column.equals(LifeTable.MX)
                ? ListedTable.Column.MX
                : column.equals(LifeTable.QX) ? ListedTable.Column.QX : ListedTable.Column.LX;
        ListedTable listed =
                new ListedTable(given, part.ax(), stage.find(LifeTable.RADIX), stage.find(HasAgeBreaks.AGE_BREAKS));
        add(
                part,
                new Entry(
                        CountedTable.uncounted(listed.complete(part.data(), warner(part))),
                        Double.NaN,
                        Optional.empty()));
    }

    private void add(Part<?> part, Entry entry) {
        tables.put(part.group().concat(part.calendar()), entry);
    }

    private Consumer<String> warner(Part<?> part) {
        String label = Stream.of(
                        cohort.by().describe(part.group()), part.calendar().toString())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
        return text -> cohort.notes().warn(label, text);
    }

    Result result() {
        InputException.check(
                !tables.isEmpty(), "no deaths or exposure lie within the breaks; check them against the data");
        Shape keys = cohort.by().shape(tables.keySet());
        Shape calendar = keys.and(TableCalendar.keys(stage));
        boolean hasCause = stage.has(LifeTable.CAUSE_DEATHS);
        Shape main = keys.and(columns(stage, hasCause ? List.of("cause_probability") : List.of()));
        Result result = cohort.result().add("table", () -> Table.of(main, tables, this::addMain));
        if (hasCause) {
            Shape deleted = keys.and(columns(stage, List.of("ex_gain")));
            result.add("deleted", () -> Table.of(deleted, tables, this::addDeleted));
        }
        if (stage.has(LifeTable.SMOOTH_FROM)) {
            result.add(
                    "kannisto",
                    () -> Table.of(calendar.numbers("a", "b", "smooth_from"), tables, (entry, rows) -> {
                        Kannisto curve = entry.all.smoothing().orElse(new Kannisto(Double.NaN, Double.NaN));
                        rows.add(curve.a(), curve.b(), entry.smoothFrom);
                    }));
        }
        result.addForPlots(
                ExpectancyPlots.TABLE,
                () -> Table.of(calendar.numbers("age", "ex", "ex_conf_low", "ex_conf_high"), tables, this::addPlotted));
        result.introduced(opening ->
                opening.method(RegistryMethods.lifeTable(stage, tables.size())).size(this::size));
        return result.headline(() -> Table.of(
                calendar.numbers("age", "ex", "ex_std_error", "ex_conf_low", "ex_conf_high"),
                tables,
                (entry, rows) -> rows.add(
                        entry.all.columns().interval(0).age(),
                        entry.all.columns().ex(0),
                        entry.all.exError(0),
                        entry.all.exLimits(0, wald))));
    }

    private String size() {
        if (!stage.has(HasRecords.EXIT) && !stage.has(LifeTable.DEATHS)) {
            return Words.count(cohort.notes().rows().used(), "listed value") + ", without counts of people or deaths.";
        }
        StudySize size = new StudySize(suppression);
        for (Entry entry : tables.values()) {
            AgeCounts counts = entry.all.counts();
            for (int i = 0; i < counts.deaths().length; i++) {
                size.add(counts.deaths()[i], counts.exposure()[i]);
            }
        }
        return stage.has(HasRecords.EXIT) ? size.ofRecords(cohort.notes().rows()) : size.ofDeaths();
    }

    /** The life expectancy at the first age, which is empty if it rests on too few deaths . */
    private void addPlotted(Entry entry, Table.Rows rows) {
        LifeTableColumns columns = entry.all.columns();
        Estimate ex = new Estimate(columns.ex(0), entry.all.exLimits(0, wald));
        rows.add(
                columns.interval(0).age(),
                suppression.mask(Vectors.sum(entry.all.counts().deaths()), ex));
    }

    private void addMain(Entry entry, Table.Rows rows) {
        double[] cause = entry.all.causeProbabilities();
        addRows(entry.all, i -> entry.deleted.isPresent() ? new double[] {cause[i]} : new double[0], rows);
    }

    private void addDeleted(Entry entry, Table.Rows rows) {
        CountedTable deleted = entry.deleted.orElseThrow();
        addRows(deleted, i -> new double[] {deleted.exGain(i, entry.all)}, rows);
    }

    private void addRows(CountedTable table, IntFunction<double[]> more, Table.Rows rows) {
        LifeTableColumns columns = table.columns();
        for (int i = 0; i < columns.size(); i++) {
            AgeInterval interval = columns.interval(i);
            double deaths = table.counts().deaths()[i];
            rows.add(
                    interval.age(),
                    interval.width(),
                    suppression.mask(deaths, deaths, table.counts().exposure()[i]),
                    interval.mx(),
                    interval.qx(),
                    interval.px(),
                    interval.ax(),
                    columns.lx(i),
                    columns.dx(i),
                    columns.yearsLived(i),
                    columns.yearsLeft(i),
                    columns.ex(i),
                    table.exError(i),
                    table.exLimits(i, wald),
                    more.apply(i),
                    suppression.flag(deaths));
        }
    }
}

package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.registry.lexis.Clock;
import dev.riskset.registry.lexis.LexisGrid;
import dev.riskset.registry.lexis.Records;
import dev.riskset.registry.prevalence.Cases;
import dev.riskset.registry.prevalence.PrevalentCount;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * How many people are alive on an index date who were diagnosed in the years before it, by the counting method. A row is
 * a case, and those lost to follow-up count with their estimated survival.
 */
public final class Prevalence extends AnalysisTransformer<Prevalence>
        implements HasRows<Prevalence>, HasAgeBreaks<Prevalence>, HasPlots<Prevalence> {
    public static final Option<String> BIRTH = HasRecords.BIRTH;
    public static final Option<String> ORIGIN = Option.column("origin", "date or year of diagnosis");
    public static final Option<String> EXIT =
            Option.column("exit", "date or year of death or last contact; empty means alive on index-date");
    public static final Option<String> EVENT = HasRecords.EVENT;
    public static final Option<HasRecords.Incomplete> PARTIAL_DATES = HasRecords.PARTIAL_DATES;
    public static final Option<String> INDEX_DATE =
            Option.of("index-date", ValueType.TEXT, "date or year at whose start the living are counted");
    public static final Option<double[]> DURATIONS = Option.of(
                    "durations", ValueType.NUMBERS, "count the cases diagnosed within so many years before index-date")
            .mustBe(
                    years -> years.length > 0 && Arrays.stream(years).allMatch(own -> own > 0 && Double.isFinite(own)),
                    "above 0")
            .orElse(new double[] {1, 5, 10});
    public static final Option<List<String>> STRATA =
            Option.columns("strata", "columns within which the survival of the lost is estimated");

    public Prevalence() {
        this(Identifiable.randomUID("prevalence"));
    }

    public Prevalence(String uid) {
        super(uid);
    }

    public static MLReader<Prevalence> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #BIRTH}: date or year of birth. */
    public Prevalence setBirthCol(String column) {
        return with(BIRTH, column);
    }

    /** Sets {@link #ORIGIN}: date or year of diagnosis. */
    public Prevalence setOriginCol(String column) {
        return with(ORIGIN, column);
    }

    /** Sets {@link #EXIT}: date or year of death or last contact; empty means alive on index-date. */
    public Prevalence setExitCol(String column) {
        return with(EXIT, column);
    }

    /** Sets {@link #EVENT}: true or 1 for a death at exit; without it every exit is a death. */
    public Prevalence setEventCol(String column) {
        return with(EVENT, column);
    }

    /**
     * Sets {@link #PARTIAL_DATES}: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible
     * days. One of refuse, midpoint. The default is refuse.
     */
    public Prevalence setPartialDates(String action) {
        return withText(PARTIAL_DATES, action);
    }

    /**
     * Sets {@link #PARTIAL_DATES}: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible
     * days. The default is refuse.
     */
    public Prevalence setPartialDates(HasRecords.Incomplete action) {
        return with(PARTIAL_DATES, action);
    }

    /** Sets {@link #INDEX_DATE}: date or year at whose start the living are counted. */
    public Prevalence setIndexDate(String dateOrYear) {
        return with(INDEX_DATE, dateOrYear);
    }

    /**
     * Sets {@link #DURATIONS}: count the cases diagnosed within so many years before index-date. The default is 1, 5,
     * 10.
     */
    public Prevalence setDurations(double... years) {
        return with(DURATIONS, years);
    }

    /** Sets {@link #STRATA}: columns within which the survival of the lost is estimated. */
    public Prevalence setStrataCols(String... columns) {
        return with(STRATA, List.of(columns));
    }

    @Override
    public About about() {
        return new About(
                "prevalence", "people alive on a day who were diagnosed in the years before it", List.of("prevalence"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawing("prevalence", PrevalencePlot::of);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        String indexDate = value(INDEX_DATE);
        Cohort cohort = new Cohort(this, input, scope);
        Records records = RecordsReader.readCases(cohort);
        Cases.Grid grid = grid(records);
        Grouping by = cohort.by();
        Grouping strata = cohort.factor(STRATA, true);
        SortedMap<Key, PrevalentCount> cells = new PrevalencePass(
                        records,
                        grid,
                        Grouping.crossed(by),
                        by.size(),
                        Grouping.crossed(by, strata),
                        by.size() + strata.size())
                .run(cohort);
        if (cells.isEmpty()) {
            cohort.notes()
                    .warn("the table is empty, since no case was diagnosed within durations before index-date "
                            + indexDate + (has(AGE_BREAKS) ? " and is as old as the first of age-breaks" : ""));
        }
        Shape shape = by.shape(cells.keySet()).and(mainColumns());
        return cohort.result()
                .add(
                        "prevalence",
                        () -> Table.of(shape, Totals.nest(cells, by.size()), (own, rows) -> addRows(grid, own, rows)))
                .introduced(opening -> opening.method(method()).size(() -> size(cells.values())))
                .headline("prevalence");
    }

    private Cases.Grid grid(Records records) {
        if (has(AGE_BREAKS)) {
            RecordsReader.requireBirth(records, "age-breaks");
        }
        double[] durations = Arrays.stream(value(DURATIONS)).sorted().distinct().toArray();
        for (double years : durations) {
            InputException.check(
                    records.clock() == Clock.YEARS || years == Math.rint(years),
                    "durations must be whole years when the records hold dates, but " + Words.number(years)
                            + " is not");
        }
        return new Cases.Grid(LexisGrid.bands(find(AGE_BREAKS)), durations);
    }

    /** The rows of one {@code by} group. Each duration also holds the cases of the shorter ones. */
    private void addRows(Cases.Grid grid, SortedMap<Key, PrevalentCount> cells, Table.Rows rows) {
        int[] bands = cells.keySet().stream()
                .mapToInt(cell -> grid.ageBandOf(PrevalencePass.cellOf(cell)))
                .distinct()
                .toArray();
        double level = value(CONF_LEVEL);
        for (int band : bands) {
            Key age = has(AGE_BREAKS) ? new Key(grid.ages().at(band)) : Key.ALL;
            PrevalentCount count = PrevalentCount.NONE;
            for (int k = 0; k < grid.durations().length; k++) {
                count = count.plus(cells.getOrDefault(new Key(Key.level(grid.cell(band, k))), PrevalentCount.NONE));
                if (count.diagnosed() > 0) {
                    rows.add(
                            age,
                            grid.durations()[k],
                            count.diagnosed(),
                            count.alive(),
                            count.dead(),
                            count.lost(),
                            count.lostAlive(),
                            count.prevalent(),
                            count.limits(level));
                }
            }
        }
    }

    private String method() {
        List<String> strata = value(STRATA);
        return "People alive at the start of " + value(INDEX_DATE)
                + " who were diagnosed in the years before, by the counting method, with exact Poisson "
                + RegistryMethods.level(this) + ". Cases lost to follow-up count with their Kaplan-Meier survival"
                + (strata.isEmpty() ? "" : " by " + RegistryMethods.list(strata)) + ".";
    }

    private static String size(Collection<PrevalentCount> cells) {
        PrevalentCount all = cells.stream().reduce(PrevalentCount.NONE, PrevalentCount::plus);
        return Opening.count(all.diagnosed(), "case", "cases") + " within the longest duration, of whom "
                + Opening.count(all.lost(), "was", "were") + " lost to follow-up.";
    }

    @Override
    protected Shape mainColumns() {
        return (has(AGE_BREAKS) ? Shape.EMPTY.numbers("age") : Shape.EMPTY)
                .numbers(
                        "duration",
                        "diagnosed",
                        "alive",
                        "dead",
                        "lost",
                        "lost_alive",
                        "prevalent",
                        "conf_low",
                        "conf_high");
    }
}

package dev.riskset.registry;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.registry.disclosure.HiddenRows;
import dev.riskset.registry.lexis.LexisCells;
import dev.riskset.registry.lexis.LexisGrid;
import dev.riskset.registry.lexis.LexisSplit;
import dev.riskset.registry.lexis.Population;
import dev.riskset.registry.lexis.Records;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Splits person records by cohort, period, age and follow-up into cells of events and exposure, and with a population
 * table also expected events. No row is made for a person's pieces.
 */
public final class PersonYears extends AnalysisTransformer<PersonYears>
        implements HasRecords<PersonYears>,
                HasAgeBreaks<PersonYears>,
                HasCalendarBreaks<PersonYears>,
                HasPopulation<PersonYears>,
                HasMinCount<PersonYears> {
    /** Which band gets a death exactly on a break. */
    public enum Boundary {
        LATER,
        EARLIER
    }

    public static final Option<double[]> BREAKS =
            Sequences.closedBreaks("breaks", "years of follow-up since origin; the last ends the last band");
    public static final Option<Boundary> BOUNDARY = Option.choice(
            "boundary", Boundary.LATER, "the band that gets a death exactly on a break; R's pyears takes the earlier");

    public PersonYears() {
        this(Identifiable.randomUID("personYears"));
    }

    public PersonYears(String uid) {
        super(uid);
    }

    public static MLReader<PersonYears> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #BREAKS}: years of follow-up since origin; the last ends the last band. */
    public PersonYears setBreaks(double... years) {
        return with(BREAKS, years);
    }

    /**
     * Sets {@link #BREAKS}: years of follow-up since origin; the last ends the last band. A list such as "0, 1, 5 to
     * 85 by 5".
     */
    public PersonYears setBreaks(String years) {
        return withText(BREAKS, years);
    }

    /**
     * Sets {@link #BOUNDARY}: the band that gets a death exactly on a break; R's pyears takes the earlier. One of
     * later, earlier. The default is later.
     */
    public PersonYears setBoundary(String band) {
        return withText(BOUNDARY, band);
    }

    /**
     * Sets {@link #BOUNDARY}: the band that gets a death exactly on a break; R's pyears takes the earlier. The default
     * is later.
     */
    public PersonYears setBoundary(Boundary band) {
        return with(BOUNDARY, band);
    }

    @Override
    public About about() {
        return new About(
                "person-years",
                "events and exposure by cohort, period, age and follow-up",
                List.of("cells", "summary"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        if (!has(POPULATION)) {
            refuse("without population", POPULATION_AGE, POPULATION_PERIOD, POPULATION_RATE, POPULATION_TREND, MATCH);
        }
        Suppression suppression = Suppression.of(this);
        Cohort cohort = new Cohort(this, input, scope);
        Records records = RecordsReader.read(cohort);
        LexisGrid grid = LexisPass.grid(this, records, find(AGE_BREAKS), find(BREAKS));
        Population population = has(POPULATION) ? PopulationReader.read(cohort, records) : null;
        int by = cohort.by().slot();
        LexisSplit split = new LexisSplit(records, grid, population, Block.ABSENT, value(BOUNDARY) == Boundary.EARLIER);
        SortedMap<Key, LexisCells> groups = LexisPass.run(split, cohort, rows -> rows.factor(by));
        Shape keys = cohort.by().shape(groups.keySet());
        Shape cells = keys.and(mainColumns());
        Shape summary = keys.and(measureColumns()).numbers("outside_events", "outside_exposure");
        int[] measures = has(POPULATION)
                ? new int[] {LexisCells.EVENTS, LexisCells.EXPOSURE, LexisCells.EXPECTED}
                : new int[] {LexisCells.EVENTS, LexisCells.EXPOSURE};
        return cohort.result()
                .add(
                        "cells",
                        () -> Table.of(
                                cells, groups, (group, rows) -> addCells(group, grid, measures, suppression, rows)))
                .add(
                        "summary",
                        () -> Table.of(
                                summary, groups, (group, rows) -> addSummary(group, grid, measures, suppression, rows)))
                .introduced(opening -> opening.method(RegistryMethods.personYears(this))
                        .size(() -> size(groups.values(), suppression)
                                .ofRecords(cohort.notes().rows())))
                .headline("summary");
    }

    private static StudySize size(Collection<LexisCells> groups, Suppression suppression) {
        StudySize size = new StudySize(suppression);
        groups.stream().flatMap(group -> group.pages().values().stream()).forEach(page -> {
            for (int cell = 0; cell < page.length; cell += LexisCells.MEASURES) {
                size.add(page[cell + LexisCells.EVENTS], page[cell + LexisCells.EXPOSURE]);
            }
        });
        return size;
    }

    private static void addCells(
            LexisCells group, LexisGrid grid, int[] measures, Suppression suppression, Table.Rows rows) {
        HiddenRows<Key> hidden = hiddenCells(group, grid, suppression);
        forEachCell(
                group,
                grid,
                (key, cell) -> rows.add(
                        key,
                        Suppression.maskIf(
                                hidden.contains(key),
                                Arrays.stream(measures)
                                        .mapToDouble(measure -> cell[measure])
                                        .toArray()),
                        suppression.flagIf(hidden.contains(key))));
    }

    private static void addSummary(
            LexisCells group, LexisGrid grid, int[] measures, Suppression suppression, Table.Rows rows) {
        double[] outside = group.outside();
        rows.add(
                Suppression.maskIf(
                        !hiddenCells(group, grid, suppression).coversTotal(),
                        Arrays.stream(measures).mapToDouble(group::total).toArray()),
                Suppression.maskIf(
                        suppression.isStrict() && suppression.hides(outside[LexisCells.EVENTS]),
                        outside[LexisCells.EVENTS],
                        outside[LexisCells.EXPOSURE]));
    }

    private static HiddenRows<Key> hiddenCells(LexisCells group, LexisGrid grid, Suppression suppression) {
        return suppression.among(() -> {
            SortedMap<Key, Double> events = new TreeMap<>();
            forEachCell(group, grid, (key, cell) -> events.put(key, cell[LexisCells.EVENTS]));
            return events;
        });
    }

    /** Visits the cells with events or exposure, each with its bands and its measures. */
    private static void forEachCell(LexisCells group, LexisGrid grid, BiConsumer<Key, double[]> visitor) {
        group.pages().forEach((number, page) -> {
            for (int age = 0; age < grid.ages().size(); age++) {
                int cell = LexisCells.MEASURES * age;
                if (page[cell + LexisCells.EVENTS] > 0 || page[cell + LexisCells.EXPOSURE] > 0) {
                    visitor.accept(
                            grid.calendarKey(number).concat(grid.lifeKey(number, age)),
                            Arrays.copyOfRange(page, cell, cell + LexisCells.MEASURES));
                }
            }
        });
    }

    @Override
    protected Shape mainColumns() {
        Shape bands = LexisPass.calendarColumns(this);
        bands = has(AGE_BREAKS) ? bands.numbers("age") : bands;
        bands = has(BREAKS) ? bands.numbers("follow_up") : bands;
        return Suppression.of(this).appendTo(bands.and(measureColumns()));
    }

    private Shape measureColumns() {
        Shape observed = Shape.EMPTY.numbers("events", "exposure");
        return has(POPULATION) ? observed.numbers("expected") : observed;
    }
}

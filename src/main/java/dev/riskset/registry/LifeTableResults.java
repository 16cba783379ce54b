package dev.riskset.registry;

import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Vectors;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.AgeInterval;
import dev.riskset.registry.lifetable.CountedTable;
import dev.riskset.registry.lifetable.Kannisto;
import dev.riskset.registry.lifetable.LifeTableColumns;
import dev.riskset.registry.lifetable.LifespanMeasures;
import dev.riskset.registry.lifetable.TopalsTable;
import java.util.List;
import java.util.Map;

/** Lays finished life tables out as the result tables of {@link LifeTable}, without what {@code min-count} hides. */
final class LifeTableResults {
    private static final Shape INTERVALS = Shape.EMPTY
            .numbers("age", "width", "deaths", "exposure", "mx", "qx", "px", "ax", "lx", "dx", "nLx", "Tx")
            .and(expectancyColumns("ex"));

    private final Cohort cohort;
    private final Stage<?> stage;
    private final Suppression suppression;
    private final Wald wald;
    private final Map<Key, FinishedTable> tables;

    LifeTableResults(Cohort cohort, Map<Key, FinishedTable> tables) {
        this.cohort = cohort;
        this.tables = tables;
        stage = cohort.stage();
        suppression = Suppression.of(stage);
        wald = Wald.at(stage.value(HasRows.CONF_LEVEL));
    }

    /** Those of the table {@code table}, after the {@code by} columns. */
    static Shape mainColumns(Stage<?> stage, List<String> more) {
        return Suppression.of(stage)
                .appendTo(TableCalendar.keys(stage)
                        .and(TableCalendar.span(stage))
                        .and(INTERVALS)
                        .numbers(more.toArray(String[]::new))
                        .and(healthColumns(stage)));
    }

    private static Shape healthColumns(Stage<?> stage) {
        return stage.has(HasHealth.HEALTH) ? expectancyColumns("healthy_ex") : Shape.EMPTY;
    }

    private static Shape expectancyColumns(String name) {
        return Shape.EMPTY.numbers(name, name + "_std_error", name + "_conf_low", name + "_conf_high");
    }

    Result result() {
        Shape by = cohort.by().shape(tables.keySet());
        Shape keys = by.and(TableCalendar.keys(stage));
        boolean hasCause = stage.has(LifeTable.CAUSE_DEATHS);
        Shape main = by.and(mainColumns(stage, hasCause ? List.of("cause_probability") : List.of()));
        return cohort.result()
                .add("table", () -> Table.of(main, tables, this::addMain))
                .addIf(
                        hasCause,
                        "deleted",
                        () -> Table.of(
                                suppression.appendTo(keys.and(INTERVALS).numbers("ex_gain")), tables, this::addDeleted))
                .addIf(
                        stage.has(LifeTable.SMOOTH_FROM),
                        "kannisto",
                        () -> Table.of(keys.numbers("a", "b", "smooth_from"), tables, this::addKannisto))
                .add(
                        "lifespan",
                        () -> Table.of(
                                keys.numbers("age", "ex", "e_dagger", "median_age", "modal_age"),
                                tables,
                                this::addLifespan))
                .addIf(
                        stage.has(HasSmoothing.SMOOTHING),
                        "topals",
                        () -> Table.of(keys.numbers("age", "offset", "std_error"), tables, this::addOffsets))
                .addForPlots(
                        ExpectancyPlots.TABLE,
                        () -> Table.of(
                                keys.numbers("age", "ex", "ex_conf_low", "ex_conf_high"), tables, this::addPlotted))
                .introduced(opening -> opening.method(RegistryMethods.lifeTable(stage, tables.size()))
                        .size(this::size))
                .headline(() -> Table.of(
                        keys.numbers("age").and(expectancyColumns("ex")).and(healthColumns(stage)),
                        tables,
                        this::addHeadline));
    }

    private TableDisclosure disclosure(FinishedTable table) {
        return new TableDisclosure(suppression, table.all().counts());
    }

    private String size() {
        if (!stage.has(HasRecords.EXIT) && !stage.has(LifeTable.DEATHS)) {
            return Words.count(cohort.notes().rows().used(), "listed value") + ", without counts of people or deaths.";
        }
        StudySize size = new StudySize(suppression);
        for (FinishedTable table : tables.values()) {
            AgeCounts counts = table.all().counts();
            if (disclosure(table).isHidden()) {
                size.passOver();
            } else {
                for (int i = 0; i < counts.deaths().length; i++) {
                    size.add(counts.deaths()[i], counts.exposure()[i]);
                }
            }
        }
        boolean repeated =
                !suppression.isStrict() && !TableCalendar.span(stage).names().isEmpty();
        return (stage.has(HasRecords.EXIT) ? size.ofRecords(cohort.notes().rows()) : size.ofDeaths())
                + (repeated ? " Deaths and person-years count once for each window that holds them." : "");
    }

    private void addHeadline(FinishedTable table, Table.Rows rows) {
        TableDisclosure shown = disclosure(table);
        CountedTable all = table.all();
        rows.add(
                all.columns().interval(0).age(),
                expectancy(shown, 0, all.columns().ex(0), all.exError(0)),
                healthy(table, shown, 0));
    }

    /** The life expectancy at the first age, which is empty if it rests on too few deaths. */
    private void addPlotted(FinishedTable table, Table.Rows rows) {
        CountedTable all = table.all();
        Estimate ex = disclosure(table).expectancy(0, all.columns().ex(0), all.exError(0), wald);
        rows.add(
                all.columns().interval(0).age(),
                suppression.mask(Vectors.sum(all.counts().deaths()), ex));
    }

    private void addMain(FinishedTable table, Table.Rows rows) {
        TableDisclosure shown = disclosure(table);
        double[] cause = table.deleted().isPresent() ? table.all().causeProbabilities() : new double[0];
        for (int i = 0; i < table.all().columns().size(); i++) {
            rows.add(
                    table.span(),
                    interval(table.all(), shown, i),
                    cause.length == 0 ? cause : new double[] {cause[i]},
                    healthy(table, shown, i),
                    shown.isHidden()
                            ? new Key(true)
                            : suppression.flag(table.all().counts().deaths()[i]));
        }
    }

    private void addDeleted(FinishedTable table, Table.Rows rows) {
        TableDisclosure shown = disclosure(table);
        CountedTable deleted = table.deleted().orElseThrow();
        for (int i = 0; i < deleted.columns().size(); i++) {
            rows.add(
                    interval(deleted, shown, i),
                    deleted.exGain(i, table.all()),
                    suppression.flag(deleted.counts().deaths()[i]));
        }
    }

    private void addKannisto(FinishedTable table, Table.Rows rows) {
        Kannisto curve = table.all().smoothing().orElse(new Kannisto(Double.NaN, Double.NaN));
        rows.add(disclosure(table).mask(curve.a(), curve.b(), table.smoothFrom()));
    }

    private void addLifespan(FinishedTable table, Table.Rows rows) {
        LifeTableColumns columns = table.all().columns();
        LifespanMeasures measures = LifespanMeasures.of(columns);
        rows.add(
                columns.interval(0).age(),
                disclosure(table).mask(columns.ex(0), measures.eDagger(), measures.medianAge(), measures.modalAge()));
    }

    private void addOffsets(FinishedTable table, Table.Rows rows) {
        TableDisclosure shown = disclosure(table);
        TopalsTable fitted = table.topals().orElseThrow();
        for (int k = 0; k < fitted.knots().size(); k++) {
            rows.add(
                    fitted.knots().age(k),
                    shown.mask(fitted.fit().offsets()[k], fitted.fit().error(k)));
        }
    }

    /** The cells under {@link #INTERVALS}. */
    private Object[] interval(CountedTable table, TableDisclosure shown, int i) {
        LifeTableColumns columns = table.columns();
        AgeInterval in = columns.interval(i);
        double deaths = table.counts().deaths()[i];
        return new Object[] {
            in.age(),
            in.width(),
            Suppression.maskIf(
                    shown.isHidden() || suppression.hides(deaths),
                    deaths,
                    table.counts().exposure()[i]),
            shown.mask(in.mx(), in.qx(), in.px(), in.ax()),
            shown.mask(columns.lx(i), columns.dx(i), columns.yearsLived(i), columns.yearsLeft(i)),
            expectancy(shown, i, columns.ex(i), table.exError(i))
        };
    }

    /** The cells under {@link #healthColumns}. */
    private Object[] healthy(FinishedTable table, TableDisclosure shown, int i) {
        return table.healthy()
                .map(healthy -> expectancy(shown, i, healthy.years()[i], Math.sqrt(healthy.variances()[i])))
                .orElse(new Object[0]);
    }

    /** The cells under {@link #expectancyColumns}. */
    private Object[] expectancy(TableDisclosure shown, int i, double years, double error) {
        Estimate estimate = shown.expectancy(i, years, error, wald);
        return new Object[] {estimate.value(), shown.mask(error), estimate.limits()};
    }
}

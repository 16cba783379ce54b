package dev.riskset.registry;

import static java.util.Objects.requireNonNull;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.PerGroup;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.AgeRows;
import dev.riskset.registry.lifetable.CountedTable;
import dev.riskset.registry.lifetable.LifeTableColumns;
import dev.riskset.registry.lifetable.ListedTable;
import dev.riskset.registry.lifetable.Part;
import dev.riskset.registry.lifetable.SmoothingAge;
import dev.riskset.registry.lifetable.Topals;
import dev.riskset.registry.lifetable.TopalsTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the life table of each group. {@link LifeTableResults} lays them out. */
final class LifeTables {
    private final Cohort cohort;
    private final Stage<?> stage;
    private final Suppression suppression;
    private final Optional<TopalsModels> topals;
    private final Optional<HealthSurveys> health;
    private final Map<Key, FinishedTable> tables = new LinkedHashMap<>();

    LifeTables(Cohort cohort) {
        this.cohort = cohort;
        stage = cohort.stage();
        suppression = Suppression.of(stage);
        if (suppression.isStrict()) {
            stage.refuse("with disclosure: strict", LifeTable.CAUSE_DEATHS);
        }
        TableMatch match = new TableMatch(cohort);
        topals = TopalsModels.of(cohort, match);
        health = HealthSurveys.of(cohort, match);
    }

    /** Those of the table {@code table}, after the {@code by} columns. */
    static Shape columns(Stage<?> stage, List<String> more) {
        return LifeTableResults.mainColumns(stage, more);
    }

    void addCounted(List<Part<AgeCounts>> all) {
        List<Part<AgeCounts>> parts = withData(topals.isPresent() ? TopalsModels.withAllAges(all) : all);
        if (topals.isPresent() && !parts.isEmpty()) {
            addSmoothed(parts, topals.orElseThrow().models(parts));
            return;
        }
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

    private static List<Part<AgeCounts>> withData(List<Part<AgeCounts>> parts) {
        return parts.stream().filter(part -> !part.data().isEmpty()).toList();
    }

    private void addCounted(Part<AgeCounts> part, double smoothFrom) {
        CountedTable.Method method = new CountedTable.Method(
                part.ax(),
                radix(),
                smoothFrom,
                stage.value(LifeTable.FIT_FROM),
                stage.has(HasCalendarBreaks.COHORT_BREAKS));
        List<String> warnings = new ArrayList<>();
        CountedTable all = method.table(part.data(), warnings::add);
        Optional<CountedTable> deleted =
                stage.find(LifeTable.CAUSE_DEATHS).map(cause -> method.withoutCause(all, warnings::add));
        Optional<FinishedTable.Healthy> healthy =
                health.map(surveys -> surveys.counted(part, all.columns(), all::chiangVariances));
        add(part, new FinishedTable(part.span(), all, smoothFrom, deleted, Optional.empty(), healthy), warnings);
    }

    /** Executors make the fits, if they are many. What follows from a fit costs less than sending it back would. */
    private void addSmoothed(List<Part<AgeCounts>> parts, Map<Key, Topals> models) {
        Map<Key, Topals.Fit> fits = PerGroup.map(cohort.result().spark(), models, (key, model) -> model.fit());
        double radix = radix();
        for (Part<AgeCounts> part : parts) {
            Topals model = requireNonNull(models.get(key(part)));
            TopalsTable fitted = TopalsTable.of(model, requireNonNull(fits.get(key(part))), part, radix);
            CountedTable all =
                    new CountedTable(part.data(), fitted.columns(), fitted.variances(i -> 1), Optional.empty());
            Optional<FinishedTable.Healthy> healthy =
                    health.map(surveys -> surveys.counted(part, all.columns(), fitted::variances));
            add(
                    part,
                    new FinishedTable(part.span(), all, Double.NaN, Optional.empty(), Optional.of(fitted), healthy),
                    fitted.fit().exists() ? List.of() : List.of(whyUnfitted(model)));
        }
    }

    private static String whyUnfitted(Topals model) {
        return model.exposedDeaths() == 0
                ? "the table is empty, because topals needs some deaths at ages with exposure; join it with others, or take more years"
                : "the table is empty, because the fit of topals did not converge; take a smoothness nearer to 1";
    }

    void addListed(Option<String> column, Part<AgeRows> part) {
        ListedTable.Column given = column.equals(LifeTable.MX)
                ? ListedTable.Column.MX
                : column.equals(LifeTable.QX) ? ListedTable.Column.QX : ListedTable.Column.LX;
        ListedTable listed =
                new ListedTable(given, part.ax(), stage.find(LifeTable.RADIX), stage.find(HasAgeBreaks.AGE_BREAKS));
        List<String> warnings = new ArrayList<>();
        CountedTable all = CountedTable.uncounted(listed.complete(part.data(), warnings::add));
        Optional<FinishedTable.Healthy> healthy = health.map(surveys -> surveys.listed(part, all.columns()));
        add(
                part,
                new FinishedTable(part.span(), all, Double.NaN, Optional.empty(), Optional.empty(), healthy),
                warnings);
    }

    private double radix() {
        return stage.find(LifeTable.RADIX).orElse(LifeTableColumns.DEFAULT_RADIX);
    }

    private static Key key(Part<?> part) {
        return part.group().concat(part.calendar());
    }

    private void add(Part<?> part, FinishedTable table, List<String> warnings) {
        tables.put(key(part), table);
        warnings.stream()
                .filter(new TableDisclosure(suppression, table.all().counts())::allows)
                .forEach(text -> cohort.notes().warn(label(part), text));
    }

    private String label(Part<?> part) {
        return Stream.of(cohort.by().describe(part.group()), part.calendar().toString())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }

    Result result() {
        InputException.check(
                !tables.isEmpty(), "no deaths or exposure lie within the breaks; check them against the data");
        return new LifeTableResults(cohort, tables).result();
    }
}

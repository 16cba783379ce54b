package dev.riskset.registry;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lifetable.AxRule;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pass that sums one file of counts by group, year and age. Its numbers are slots, of which a file may lack some. */
final class CountsPass implements Serializable {
    /** An analysis' options for the three columns. */
    record Columns(Option<String> age, Option<String> deaths, Option<String> exposure) {}

    /**
     * What a file holds.
     *
     * @param groups for each {@code by} key, its sheets by year. Without {@code period} that key is empty; for populations on 1
     *     January it is the year and its mark of {@link Domain#TERRITORY}
     */
    record Summed(AgeColumn ages, SortedMap<Key, SortedMap<Key, AgeSheet>> groups) {
        Stream<AgeSheet> sheets() {
            return groups.values().stream().flatMap(years -> years.values().stream());
        }
    }

    private final int by;
    private final int weight;
    private final int male;
    private int deaths = Block.ABSENT;
    private int exposure = Block.ABSENT;
    private int cause = Block.ABSENT;
    private int ax = Block.ABSENT;
    private int year = Block.ABSENT;
    private int territory = Block.ABSENT;
    /** If there are none, each age is kept apart. */
    private @Nullable Bands bands;

    private CountsPass(Cohort cohort, int male) {
        this.by = cohort.by().slot();
        this.weight = cohort.weight();
        this.male = male;
    }

    /** Sums the main input: deaths, and exposure unless a second file has it. */
    static Summed ofDeaths(Cohort cohort, Columns columns, AxRule rule, int male) {
        Stage<?> stage = cohort.stage();
        boolean spread = stage.value(HasCounts.UNKNOWN_AGE) == HasCounts.UnknownAge.SPREAD;
        CountsPass pass = new CountsPass(cohort, male);
        pass.deaths = cohort.requiredNumber(columns.deaths, Domain.COUNT);
        if (!stage.has(HasCounts.EXPOSURES)) {
            pass.exposure = spread && stage.has(columns.exposure)
                    ? cohort.optionalNumber(columns.exposure, Domain.NON_NEGATIVE)
                    : cohort.requiredNumber(columns.exposure, Domain.NON_NEGATIVE);
        }
        pass.cause = cohort.number(LifeTable.CAUSE_DEATHS, Domain.COUNT);
        if (pass.cause != Block.ABSENT) {
            Reason reason =
                    Reason.impossible(cohort.source(LifeTable.CAUSE_DEATHS).describe() + " above "
                            + cohort.source(columns.deaths).describe());
            cohort.layout().add(Rule.reject(pass.cause, pass.deaths, (some, all) -> some > all * (1 + 1e-12), reason));
        }

        AgeColumn ages = ages(cohort, columns, Domain.AGE_OR_UNKNOWN, false);
        int age = ages.slot();
        if (!spread) {
            Reason reason = new Reason(
                    Reason.Severity.WARNING,
                    "an unknown value in " + ages.name(),
                    "to count their deaths, set unknown-age: spread");
            cohort.layout().add(Rule.reject(age, age, (years, same) -> isUnknown(years), reason));
        } else if (pass.exposure != Block.ABSENT) {
            Reason reason = Reason.warning(
                    "a missing value in " + cohort.source(columns.exposure).describe());
            cohort.layout()
                    .add(Rule.reject(
                            age, pass.exposure, (years, time) -> !isUnknown(years) && Double.isNaN(time), reason));
        }
        pass.ax = rule == AxRule.GIVEN ? cohort.optionalNumber(LifeTable.AX, Domain.NON_NEGATIVE) : Block.ABSENT;
        pass.year = cohort.number(HasCounts.PERIOD, Domain.PERIOD);
        pass.bands = stage.find(HasAgeBreaks.AGE_BREAKS).map(Bands::new).orElse(null);
        return pass.run(cohort, ages);
    }

    /** Sums the second input. */
    static Summed ofPopulations(Cohort cohort, Columns columns, boolean january) {
        CountsPass pass = new CountsPass(cohort, cohort.number(LifeTable.MALE, Domain.FLAG));
        // Read as counts, the populations are searched for rows that hold totals, as the deaths are.
        pass.exposure = cohort.requiredNumber(columns.exposure, Domain.COUNT);
        AgeColumn ages = ages(cohort, columns, Domain.AGE_OR_UNKNOWN, false);
        String unknown = "an unknown value in " + ages.name();
        cohort.layout()
                .add(Rule.reject(
                        ages.slot(),
                        pass.exposure,
                        (years, people) -> isUnknown(years) && people > 0,
                        Reason.warning(unknown)));
        cohort.layout()
                .add(Rule.reject(
                        ages.slot(), ages.slot(), (years, same) -> isUnknown(years), Reason.expected(unknown)));
        pass.year = cohort.number(HasCounts.PERIOD, january ? Domain.JANUARY : Domain.PERIOD);
        if (january) {
            pass.territory = cohort.source(HasCounts.PERIOD).isText()
                    ? cohort.optionalNumber(HasCounts.PERIOD, Domain.TERRITORY)
                    : cohort.layout().derived(rows -> new double[rows.size()]);
        }
        return pass.run(cohort, ages);
    }

    private static AgeColumn ages(Cohort cohort, Columns columns, Domain domain, boolean required) {
        Source source = cohort.source(columns.age);
        return AgeColumn.of(cohort.layout(), source, source.describe(), domain, required);
    }

    private static boolean isUnknown(double age) {
        return !(age < Domain.UNKNOWN_AGE);
    }

    private Summed run(Cohort cohort, AgeColumn ages) {
        Keyed<AgeSheet> sheets = cohort.survey(Keyed<AgeSheet>::new, (state, rows) -> add(state, rows, ages));
        return new Summed(ages, Totals.nest(sheets.states(), cohort.by().size()));
    }

    private void add(Keyed<AgeSheet> state, Block rows, AgeColumn column) {
        Factor keys = rows.factor(by);
        for (int slot : new int[] {year, territory}) {
            keys = slot == Block.ABSENT ? keys : keys.cross(Factor.ofNumbers(rows.numbers(slot)));
        }
        List<AgeSheet> sheets = state.of(keys, AgeSheet::new);
        Factor labels = column.labelsIn(rows);
        double[] ages = rows.numbers(column.slot());
        double[] died = Totals.weighted(rows, deaths, weight);
        double[] exposed = Totals.weighted(rows, exposure, weight);
        double[] diedOfCause = Totals.weighted(rows, cause, weight);
        double[] lived = rows.numbersOr(ax, Double.NaN);
        double[] sexes = rows.numbersOr(male, Double.NaN);
        for (int i = 0; i < rows.size(); i++) {
            AgeSheet sheet = sheets.get(keys.codes()[i]);
            if (isUnknown(ages[i])) {
                sheet.countUnknownAge(died[i]);
                continue;
            }
            double start = startOfBand(ages[i]);
            sheet.countKnownAge(labels.at(i), died[i], Double.isNaN(start));
            if (!Double.isNaN(start)) {
                sheet.noteSex(sexes[i]);
                sheet.rows().addCounts(start, ages[i], died[i], exposed[i], diedOfCause[i], lived[i]);
            }
        }
    }

    /** NaN below the first break. */
    private double startOfBand(double age) {
        if (bands == null) {
            return age;
        }
        int band = bands.indexOf(age);
        return band < 0 ? Double.NaN : bands.at(band);
    }
}

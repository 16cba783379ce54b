package dev.riskset.registry;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.lifetable.HealthSurvey;
import dev.riskset.registry.lifetable.LifeTableColumns;
import dev.riskset.registry.lifetable.Part;
import dev.riskset.registry.lifetable.Sullivan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;

/** Reads the options of {@link HasHealth} and the surveys that they name, and applies these to life tables. */
final class HealthSurveys {
    private final TableMatch match;
    private final Map<List<String>, HealthSurvey> surveys = new HashMap<>();

    private HealthSurveys(Cohort cohort, TableMatch match) {
        this.match = match;
        Stage<?> stage = cohort.stage();
        Layout table = new Layout(stage.value(HasHealth.HEALTH), "health");
        ToIntFunction<Option<String>> column =
                option -> table.number(table.resolve(option.name(), stage.value(option)), Domain.FINITE, true);
        AgeColumn ages = AgeColumn.of(table, table.resolve("health", "age"), "health's age");
        int prevalence = column.applyAsInt(HasHealth.HEALTH_PREVALENCE);
        boolean sized = stage.has(HasHealth.HEALTH_SIZE) || table.has(stage.value(HasHealth.HEALTH_SIZE));
        int size = sized ? column.applyAsInt(HasHealth.HEALTH_SIZE) : Block.ABSENT;
        match.read(HasHealth.HEALTH, table, false).forEach((values, rows) -> {
            surveys.put(
                    values,
                    new HealthSurvey(
                            rows.numbers(ages.slot()),
                            rows.numbers(prevalence),
                            rows.numbersOr(size, Double.POSITIVE_INFINITY),
                            match.whose(values)));
            AgeBands bands = ages.bands(rows);
            bands.requireTiling();
            bands.warnIfClosed(Double.POSITIVE_INFINITY, cohort.notes()::warn);
        });
    }

    /** Empty without {@code health}. */
    static Optional<HealthSurveys> of(Cohort cohort, TableMatch match) {
        if (!cohort.stage().has(HasHealth.HEALTH)) {
            cohort.stage().refuse("without health", HasHealth.HEALTH_PREVALENCE, HasHealth.HEALTH_SIZE);
            return Optional.empty();
        }
        return Optional.of(new HealthSurveys(cohort, match));
    }

    /** For a table from counts. {@code mortality} gives their part of the variance, from each interval's healthy share. */
    FinishedTable.Healthy counted(
            Part<?> part, LifeTableColumns columns, Function<IntToDoubleFunction, double[]> mortality) {
        Sullivan sullivan = new Sullivan(columns, match.find(HasHealth.HEALTH, surveys, part));
        return new FinishedTable.Healthy(
                sullivan.expectancies(),
                Vectors.plus(sullivan.surveyVariances(), mortality.apply(sullivan::healthyShare)));
    }

    /** For a table from listed rates, which count as exact. If the survey has no size either, there is no error to give. */
    FinishedTable.Healthy listed(Part<?> part, LifeTableColumns columns) {
        double[] mortality = new double[columns.size()];
        Arrays.fill(mortality, match.find(HasHealth.HEALTH, surveys, part).isSized() ? 0 : Double.NaN);
        return counted(part, columns, share -> mortality);
    }
}

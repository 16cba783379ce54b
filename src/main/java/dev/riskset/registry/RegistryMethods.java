package dev.riskset.registry;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasGroup;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.registry.lifetable.SmoothingAge;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;

/** Says in a sentence or two what each registry analysis has estimated, and by which method and standard. */
final class RegistryMethods {
    private RegistryMethods() {}

    static String lifeTable(Stage<?> stage, int tables) {
        String kind = stage.has(HasCalendarBreaks.COHORT_BREAKS)
                ? "cohort life table"
                : stage.has(HasRecords.EXIT) ? "period life table" : "life table";
        List<Option<?>> listed = stage.given(LifeTable.MX, LifeTable.QX, LifeTable.LX);
        String source = !listed.isEmpty()
                ? "the listed " + listed.get(0).name() + ", so without confidence limits"
                : "deaths and person-years at each age, with " + level(stage)
                        + (stage.has(HasSmoothing.SMOOTHING) ? " from the fit" : " by Chiang's method");
        String smoothing = stage.find(LifeTable.SMOOTH_FROM)
                .map(age -> " Death rates " + (age.equals(SmoothingAge.AUTO) ? "at the oldest ages" : "from age " + age)
                        + " follow a fitted Kannisto curve.")
                .orElse("");
        String topals = !stage.has(HasSmoothing.SMOOTHING)
                ? ""
                : " Death rates are smoothed by TOPALS toward "
                        + (stage.find(HasSmoothing.STANDARD)
                                        .filter(Dataset.class::isInstance)
                                        .isPresent()
                                ? "the given standard."
                                : "the tables' pooled rates.");
        String health = stage.has(HasHealth.HEALTH) ? " Healthy life expectancy is by Sullivan's method." : "";
        return "Life expectancy in " + Words.count(tables, kind) + ", from " + source + "." + smoothing + topals
                + health;
    }

    static String personYears(Stage<?> stage) {
        List<String> scales = new ArrayList<>();
        stage.given(HasCalendarBreaks.COHORT_BREAKS).forEach(given -> scales.add("birth cohort"));
        stage.given(HasCalendarBreaks.PERIOD_BREAKS).forEach(given -> scales.add("calendar period"));
        stage.given(HasAgeBreaks.AGE_BREAKS).forEach(given -> scales.add("age"));
        stage.given(PersonYears.BREAKS).forEach(given -> scales.add("years of follow-up"));
        return "Deaths and person-years at risk" + (scales.isEmpty() ? "" : ", split exactly by " + list(scales)) + "."
                + (stage.has(HasPopulation.POPULATION)
                        ? " Expected deaths are those at the population's rates" + matched(stage) + "."
                        : "");
    }

    static String rates(Stage<?> stage) {
        List<String> strata = stage.value(HasGroup.STRATA);
        String limits = stage.value(Rates.CONF_TYPE) == Rates.Limits.EXACT
                ? "exact Poisson " + level(stage)
                : level(stage) + " on the log scale";
        String adjusted =
                strata.isEmpty() ? "" : ", crude and adjusted for " + list(strata) + " by Mantel and Haenszel's method";
        return "Event rates" + per(stage) + ", with " + limits + "."
                + (stage.has(HasGroup.GROUP)
                        ? " Groups are compared by rate ratios and differences" + adjusted + "."
                        : "");
    }

    static String standardization(Stage<?> stage) {
        List<String> factors = new ArrayList<>(stage.has(Standardize.AGE) ? List.of("age") : List.of());
        factors.addAll(stage.value(HasGroup.STRATA));
        if (stage.value(Standardize.METHOD) == Standardize.Method.DIRECT) {
            return "Rates" + per(stage) + ", directly standardised for " + list(factors) + " to " + standard(stage)
                    + (stage.has(Standardize.RATE) ? "." : ", with Fay and Feuer's " + level(stage) + ".")
                    + burden(stage);
        }
        return "Observed over expected events (SMR or SIR), by indirect standardisation, with exact " + level(stage)
                + ". Expected events are "
                + (stage.has(Standardize.EXPECTED)
                        ? "as the input lists them."
                        : "those at the standard's rates by " + list(factors) + ".");
    }

    private static String burden(Stage<?> stage) {
        String cumulative = stage.find(Standardize.CUMULATE_TO)
                .map(age -> " The cumulative risk is that before age " + Words.number(age)
                        + ", if nobody died of anything else.")
                .orElse("");
        return cumulative
                + stage.find(Standardize.YEARS_LOST)
                        .map(lost -> " Years of life lost are those "
                                + (BurdenTables.lostBefore(stage).isPresent() ? "before age " : "given by ") + lost
                                + ".")
                        .orElse("");
    }

    static String relativeSurvival(Stage<?> stage) {
        String estimate =
                switch (stage.value(RelativeSurvival.METHOD)) {
                    case POHAR_PERME -> "Net survival (the column \"relative\") by Pohar Perme's method";
                    case EDERER2 -> "Relative survival by the Ederer II method";
                    case EDERER1 -> "Relative survival by the Ederer I method";
                    case HAKULINEN -> "Relative survival by Hakulinen's method";
                    case ACTUARIAL -> "Relative survival by the actuarial method";
                };
        String design = stage.has(RelativeSurvival.PERIOD_BREAKS)
                ? ", in a period analysis of each calendar period"
                : stage.find(HasRecords.START)
                        .map(start -> ", in a period analysis of follow-up from " + start)
                        .orElse("");
        String weights = stage.value(RelativeSurvival.STANDARDIZATION) == RelativeSurvival.Weighting.BRENNER
                ? ", with Brenner's weights for the patients."
                : ", as the weighted mean of the age groups.";
        return estimate + design + ", against the population's death rates" + matched(stage) + ", with " + level(stage)
                + ". "
                + (stage.has(HasStandard.STANDARD)
                        ? "It is standardised for age to " + standard(stage) + weights
                        : "It is not standardised for age.")
                + netTest(stage);
    }

    private static String netTest(Stage<?> stage) {
        List<String> strata = stage.value(RelativeSurvival.STRATA);
        return !stage.has(RelativeSurvival.GROUP)
                ? ""
                : " The groups are compared by Grafféo's log-rank test"
                        + (strata.isEmpty() ? "" : ", stratified by " + list(strata))
                        + (stage.has(HasStandard.STANDARD) ? ", which does not standardise." : ".");
    }

    /** "95% confidence limits". */
    static String level(Stage<?> stage) {
        return Words.number(Math.rint(1e5 * stage.value(HasRows.CONF_LEVEL)) / 1e3) + "% confidence limits";
    }

    private static String standard(Stage<?> stage) {
        Object named = stage.value(HasStandard.STANDARD);
        if (!(named instanceof String name)) {
            return "the given standard population";
        }
        return name.equals(BuiltInStandard.AVERAGE)
                ? "the groups' average population"
                : BuiltInStandard.valueOf(name.toUpperCase(Locale.ROOT)).title();
    }

    private static String per(Stage<?> stage) {
        double per = stage.value(HasEventCounts.PER);
        if (stage.has(Standardize.RATE) && per == 1) {
            return "";
        }
        return " per " + (per == 1 ? "unit" : per == Math.rint(per) ? Words.count((long) per, "unit") : per + " units")
                + " of person-time";
    }

    private static String matched(Stage<?> stage) {
        return " by "
                + list(Stream.concat(Stream.of("age"), stage.value(HasPopulation.MATCH).stream())
                        .toList());
    }

    /** "a, b and c", of at least one item. */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return (last == 0 ? "" : String.join(", ", items.subList(0, last)) + " and ") + items.get(last);
    }
}

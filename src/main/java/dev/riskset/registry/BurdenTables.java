package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import dev.riskset.registry.rate.CumulativeRate;
import dev.riskset.registry.rate.Rate;
import dev.riskset.registry.rate.Standard;
import dev.riskset.registry.rate.StandardizedRate;
import dev.riskset.registry.rate.YearsLost;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.math.NumberUtils;

/** Makes the tables {@code cumulative} and {@code years_lost} of {@link Standardize}. */
final class BurdenTables {
    private static final Shape CUMULATIVE = Shape.EMPTY.numbers(
            "cumulative_rate", "std_error", "conf_low", "conf_high", "risk", "risk_conf_low", "risk_conf_high");
    private static final Shape YEARS_LOST =
            Shape.EMPTY.numbers("years", "mean", "crude_rate", "rate", "std_error", "conf_low", "conf_high");

    private record Group(Standard standard, Map<Standard.Cell, Sums> cells, Rate crude, boolean hidden) {
        Sums in(Standard.Cell cell) {
            return cells.getOrDefault(cell, Sums.zeros(StandardCells.SUMS));
        }

        Rate rate(Standard.Cell cell) {
            return new Rate(in(cell).get(StandardCells.EVENTS), in(cell).get(StandardCells.EXPOSURE));
        }
    }

    private final Cohort cohort;
    private final Stage<?> stage;
    private final Suppression suppression;
    private final Optional<Double> lostBefore;
    private final double level;
    private final SortedMap<Key, Group> groups = new TreeMap<>();

    BurdenTables(Cohort cohort) {
        this.cohort = cohort;
        stage = cohort.stage();
        suppression = Suppression.of(stage);
        lostBefore = lostBefore(stage);
        level = stage.value(HasRows.CONF_LEVEL);
    }

    /** The option {@code years-lost}, if it is an age and not a column. */
    static Optional<Double> lostBefore(Stage<?> stage) {
        return stage.find(Standardize.YEARS_LOST)
                .map(String::strip)
                .filter(NumberUtils::isParsable)
                .map(Double::valueOf);
    }

    /** Takes in one group, by its keys in the tables. Refuses an age that does not suit its standard's bands. */
    void add(Key key, Standard weights, Map<Key, Sums> sums, Rate crude, boolean hidden) {
        if (stage.given(Standardize.CUMULATE_TO, Standardize.YEARS_LOST).isEmpty()) {
            return;
        }
        Standard standard =
                stage.value(HasStandard.STANDARD).equals(BuiltInStandard.AVERAGE) ? filled(weights) : weights;
        stage.find(Standardize.CUMULATE_TO).ifPresent(age -> checkAge(Standardize.CUMULATE_TO, age, standard));
        lostBefore.ifPresent(age -> checkAge(Standardize.YEARS_LOST, age, standard));
        groups.put(key, new Group(standard, StandardCells.in(standard, sums), crude, hidden));
    }

    /** An average lacks the bands in which nobody lived, which would make those before them seem wider. */
    private Standard filled(Standard average) {
        return average.filled(
                stage.find(HasAgeBreaks.AGE_BREAKS)
                        .orElseGet(() -> average.ages().toArray()),
                stage.find(HasStandard.AGE_LIMIT));
    }

    private static void checkAge(Option<?> option, double age, Standard standard) {
        if (!standard.endsBandsAt(age)) {
            double[] allowed = DoubleStream.concat(
                            Arrays.stream(standard.ages().toArray()), DoubleStream.of(standard.limit()))
                    .filter(standard::endsBandsAt)
                    .toArray();
            throw new InputException(option + ": " + Words.number(age) + " is not where a band of the standard ends; "
                    + (allowed.length == 0
                            ? "give more age-breaks, or age-limit"
                            : "choose from " + ValueType.NUMBERS.show(allowed)));
        }
    }

    /** Offers the tables that the options ask for. */
    Result addTo(Result result, Shape keys) {
        return result.addIf(
                        stage.has(Standardize.CUMULATE_TO),
                        "cumulative",
                        () -> Table.of(
                                suppression.appendTo(keys.and(CUMULATIVE)),
                                rows -> groups.forEach((key, group) -> addCumulative(key, group, rows))))
                .addIf(
                        stage.has(Standardize.YEARS_LOST),
                        "years_lost",
                        () -> Table.of(suppression.appendTo(keys.and(YEARS_LOST)), groups, this::addYearsLost));
    }

    private void addCumulative(Key key, Group group, Table.Rows rows) {
        CumulativeRate cumulative =
                CumulativeRate.upTo(stage.value(Standardize.CUMULATE_TO), group.standard, group::rate);
        StandardizedRate sum = cumulative.sum();
        if (Double.isNaN(sum.rate())) {
            cohort.warn(
                    key.slice(0, cohort.by().size()),
                    "a cumulative rate is empty, because a band below cumulate-to has no exposure; join bands with age-breaks");
        }
        boolean hidden = group.hidden || suppression.hides(cumulative.events());
        rows.add(
                key,
                Suppression.maskIf(hidden, sum.rate(), sum.error(), sum.limits(level), cumulative.risk(level)),
                suppression.flagIf(hidden));
    }

    private void addYearsLost(Group group, Table.Rows rows) {
        YearsLost lost = YearsLost.of(
                group.standard,
                cell -> loss(group, cell),
                cell -> group.rate(cell).exposure());
        double years = lost.total().years();
        double per = stage.value(HasEventCounts.PER);
        boolean hidden = group.hidden || suppression.hides(lost.total().events());
        rows.add(
                Suppression.maskIf(
                        hidden,
                        years,
                        years / group.crude.events(),
                        per * years / group.crude.exposure(),
                        per * lost.rate(),
                        per * lost.error(),
                        lost.limits(Wald.at(level)).times(per)),
                suppression.flagIf(hidden));
    }

    private YearsLost.Loss loss(Group group, Standard.Cell cell) {
        Sums sums = group.in(cell);
        return lostBefore
                .map(age -> YearsLost.Loss.before(age, group.standard, cell, sums.get(StandardCells.EVENTS)))
                .orElseGet(() -> new YearsLost.Loss(
                        sums.get(StandardCells.YEARS),
                        sums.get(StandardCells.YEARS_SQUARED),
                        sums.get(StandardCells.LOSING)));
    }
}

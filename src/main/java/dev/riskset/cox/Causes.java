package dev.riskset.cox;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.Stage;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The column {@code cause}, from which the event flags of a {@link FollowUp} are made. */
@Internal
public record Causes(Grouping column, FollowUp followUp, String censored) {
    private static final int MOST_CAUSES = 100;

    /** Every cause but {@code censored} is an event; given a cause of interest, the others are competing ones. */
    public static Causes of(Cohort cohort, Optional<String> ofInterest) {
        Source source = cohort.source(HasCauses.CAUSE);
        Grouping column = cohort.layout().factor(List.of(source), false);
        String given = cohort.stage().value(HasCauses.CENSORED);
        String censored = source.isAbsent(given) ? "" : given;
        if (!censored.isEmpty()) {
            leaveOutEmpty(cohort, column);
        }
        String wanted = ofInterest.orElse(null);
        int slot = column.slot();
        int event = cohort.layout()
                .derived(rows -> Arrays.stream(Vectors.select(
                                rows.factor(slot)
                                        .lookUp(cause -> cause.is(censored)
                                                ? 0
                                                : wanted == null || cause.is(wanted)
                                                        ? RiskSetColumns.EVENT
                                                        : RiskSetColumns.COMPETING),
                                rows.factor(slot).codes()))
                        .asDoubleStream()
                        .toArray());
        return new Causes(column, FollowUp.of(cohort, event), censored);
    }

    /** For an analysis that takes either {@code event}, or {@code cause} with {@code cause-of-interest}. */
    public static Optional<Causes> ofInterestIfGiven(Cohort cohort) {
        Stage<?> stage = cohort.stage();
        if (!stage.has(HasCauses.CAUSE)) {
            stage.refuse("without cause", HasCauses.CENSORED, FineGray.CAUSE_OF_INTEREST);
            return Optional.empty();
        }
        stage.refuse("with cause", HasExit.EVENT);
        return Optional.of(of(cohort, Optional.of(stage.value(FineGray.CAUSE_OF_INTEREST))));
    }

    /** Makes a pass for the causes that occur, and refuses a {@code cause-of-interest} that is not among them. */
    public void checkInterest(Cohort cohort) {
        int slot = column.slot();
        Keyed<Sums> seen =
                cohort.survey(Keyed<Sums>::new, (counts, rows) -> Sums.addRows(counts, rows.factor(slot), 1));
        List<Key> levels = check(cohort, seen.states().keySet());
        String wanted = cohort.stage().value(FineGray.CAUSE_OF_INTEREST);
        InputException.check(
                levels.stream().anyMatch(level -> level.is(wanted)),
                "cause-of-interest: no row has the cause '" + wanted + "'; "
                        + Words.suggest(
                                wanted, levels.stream().map(Key::toString).toList()));
    }

    private static void leaveOutEmpty(Cohort cohort, Grouping column) {
        int slot = column.slot();
        Reason empty = empty(column.sources().get(0));
        cohort.layout().add((rows, rejections) -> {
            Factor causes = rows.factor(slot);
            int missing = List.of(causes.levels()).indexOf(new Key((Object) null));
            for (int i = 0; missing >= 0 && i < rows.size(); i++) {
                if (causes.codes()[i] == missing) {
                    rejections.reject(i, empty, () -> "");
                }
            }
        });
    }

    /** The causes among these levels. Warns if nobody is censored, since the code for that may be another. */
    public List<Key> check(Cohort cohort, Collection<Key> levels) {
        if (levels.stream().noneMatch(level -> level.is(censored))) {
            warnOfNoCensoring(cohort, censored);
        }
        InputException.check(
                levels.size() <= MOST_CAUSES, "cause has over " + MOST_CAUSES + " values; join the rare ones");
        return levels.stream().filter(level -> !level.is(censored)).sorted().toList();
    }

    /** Why a row without a cause is left out. */
    public static Reason empty(Source cause) {
        return new Reason(
                Reason.Severity.WARNING,
                "a missing value in " + cause.describe(),
                "if an empty cell is a censoring, set censored: ''");
    }

    public static void warnOfNoCensoring(Cohort cohort, String censored) {
        cohort.notes()
                .warn("no row has the value " + (censored.isEmpty() ? "''" : censored)
                        + " of censored, so every value of cause counts as an event");
    }
}

package dev.riskset.cox;

import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.numeric.Matrices;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The column {@code cause}, from which the event flags of a {@link FollowUp} are made. */
record Causes(Grouping column, FollowUp followUp, String censored) {
    private static final int MOST_CAUSES = 100;

    /** Every cause but {@code censored} is an event; given a cause of interest, the others are competing ones. */
    static Causes of(Cohort cohort, Optional<String> ofInterest) {
        Grouping column = cohort.requiredLevels(HasCauses.CAUSE);
        String censored = cohort.stage().value(HasCauses.CENSORED);
        String wanted = ofInterest.orElse(null);
        int slot = column.slot();
        int event = cohort.layout()
                .derived(rows -> Arrays.stream(Matrices.select(
                                rows.factor(slot)
                                        .lookUp(cause -> cause.is(censored)
                                                ? 0
                                                : wanted == null || cause.is(wanted) ? Risks.EVENT : Risks.COMPETING),
                                rows.factor(slot).codes()))
                        .asDoubleStream()
                        .toArray());
        return new Causes(column, FollowUp.of(cohort, event), censored);
    }

    /** The causes among these levels. Warns if nobody is censored, since the code for that may be another. */
    List<Key> check(Cohort cohort, Collection<Key> levels) {
        if (levels.stream().noneMatch(level -> level.is(censored))) {
            cohort.notes()
                    .warn("no row has the value " + censored
                            + " of censored, so every value of cause counts as an event");
        }
        InputException.check(
                levels.size() <= MOST_CAUSES, "cause has over " + MOST_CAUSES + " values; join the rare ones");
        return levels.stream().filter(level -> !level.is(censored)).sorted().toList();
    }
}

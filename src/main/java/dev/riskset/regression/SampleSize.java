package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Opening;
import java.util.Collection;
import java.util.function.ToDoubleFunction;

/** The sentence that says on how much data an analysis rests. */
@Internal
public final class SampleSize {
    private SampleSize() {}

    /** Such as "2,982 people with 1,272 events." With delayed entry a person may have several rows, so it then speaks of rows. */
    public static String of(Stage<?> stage, double size, double events, int groups) {
        return of(stage, !stage.has(HasFollowUp.ENTRY), size, events, groups);
    }

    /** The same for a model that knows whether it counts people. {@code events} is NaN if it has none. */
    public static String of(Stage<?> stage, boolean people, double size, double events, int groups) {
        return (people ? Opening.count(size, "person", "people") : Opening.count(size, "row", "rows"))
                + (Double.isNaN(events) ? "" : " with " + Opening.count(events, "event", "events"))
                + (groups > 1 ? ", in " + Words.count(groups, "group") + " analysed apart" : "")
                + (stage.has(HasRows.WEIGHT) ? ", counted by their weights." : ".");
    }

    /** The same from each group's totals. */
    public static <G> String of(
            Stage<?> stage, Collection<G> groups, ToDoubleFunction<G> size, ToDoubleFunction<G> events) {
        return of(
                stage,
                groups.stream().mapToDouble(size).sum(),
                groups.stream().mapToDouble(events).sum(),
                groups.size());
    }
}

package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.table.Opening;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.text.WordUtils;

/** What the analyses of curves say of their method and size at the opening of a report. */
@Internal
public final class CurveOpenings {
    private CurveOpenings() {}

    static String kaplanMeier(Stage<?> stage) {
        if (stage.has(HasIntervals.LOWER) || stage.has(HasIntervals.UPPER)) {
            return "Survival by Turnbull's estimate, for events that are known only to lie within an interval.";
        }
        String errors = stage.has(KaplanMeier.CLUSTER)
                ? "errors that are robust over " + stage.value(KaplanMeier.CLUSTER)
                : Weighting.declaresSampling(stage) ? "robust errors for sampling weights" : "Greenwood's errors";
        return "Survival by the Kaplan-Meier estimate"
                + (stage.has(HasFollowUp.ENTRY) ? " with delayed entry" : "")
                + stage.find(KaplanMeier.LANDMARK)
                        .map(time -> ", among those still followed after time " + Words.number(time))
                        .orElse("")
                + ". " + limits(stage, errors);
    }

    static String clinicalLifeTable(Stage<?> stage) {
        return "Survival and hazard in intervals of follow-up by the actuarial method, in which a censored person is at risk for half the interval. "
                + limits(stage, "Greenwood's errors");
    }

    private static String limits(Stage<?> stage, String errors) {
        return "The " + Words.number(Math.rint(1e6 * stage.value(HasRows.CONF_LEVEL)) / 1e4) + "% limits are on the "
                + Words.label(stage.value(HasConfType.CONF_TYPE)) + " scale, from " + errors + ".";
    }

    static String compare(Stage<?> stage) {
        List<String> strata = stage.value(Compare.STRATA);
        return "Survival is compared between the levels of " + stage.value(Compare.GROUP) + " by "
                + String.join(" and ", tests(stage))
                + (strata.isEmpty() ? "" : ", with " + String.join(", ", strata) + " as strata") + "."
                + (stage.has(Compare.CLUSTER)
                        ? " Variances are robust over " + stage.value(Compare.CLUSTER) + "."
                        : Weighting.declaresSampling(stage) ? " Variances are robust, for sampling weights." : "");
    }

    /** Each test of {@link Compare}, as in "the stratified log-rank test". */
    static List<String> tests(Stage<?> stage) {
        String kind = stage.value(Compare.STRATA).isEmpty() ? "the " : "the stratified ";
        return stage.value(Compare.TESTS).stream()
                .distinct()
                .map(test -> kind + spelt(test) + " test")
                .toList();
    }

    private static String spelt(String test) {
        return switch (test) {
            case "logrank" -> "log-rank";
            case "logrank-scores" -> "log-rank scores";
            case "logrank-approx" -> "approximate log-rank";
            case "rmst" -> "restricted mean";
            default -> WordUtils.capitalize(test, '-');
        };
    }

    /** From the weights of all rows and of those with an event. With {@code entry}, a person may have several rows. */
    static String size(Stage<?> stage, double rows, double events) {
        String sentence = (stage.has(HasFollowUp.ENTRY)
                        ? Opening.count(rows, "row", "rows")
                        : Opening.count(rows, "person", "people"))
                + " with " + Opening.count(events, "event", "events");
        return sentence + (stage.has(HasRows.WEIGHT) ? ", counted by their weights." : ".");
    }

    /** The same from one pass over the marks of some lanes. */
    public static String size(Stage<?> stage, Timeline timeline, Predicate<Key> counted) {
        double[] factors = timeline.lanes().stream()
                .mapToDouble(lane -> counted.test(lane) ? 1 : 0)
                .toArray();
        Sums totals = Sums.zeros(2);
        timeline.summarize(0, run -> {
                    Sums own = Sums.zeros(2);
                    for (int e = 0; e < run.size(); e++) {
                        double weight = factors[run.lane(e)] * run.weight(e);
                        own.add(0, run.kind(e) == Marks.ENTRY ? 0 : weight);
                        own.add(1, run.kind(e) == Marks.EVENT ? weight : 0);
                    }
                    return own;
                })
                .values()
                .forEach(totals::merge);
        return size(stage, totals.get(0), totals.get(1));
    }
}

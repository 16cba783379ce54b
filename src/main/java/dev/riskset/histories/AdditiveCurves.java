package dev.riskset.histories;

import static java.util.Objects.requireNonNull;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.chart.Trace;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Timeline;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.histories.additive.Aalen;
import dev.riskset.histories.additive.AalenSums;
import dev.riskset.histories.additive.Cumulative;
import dev.riskset.histories.additive.RiskMoments;
import dev.riskset.histories.additive.ScaledTerms;
import dev.riskset.histories.additive.TermMarks;
import dev.riskset.numeric.Wald;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Formula;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The tables and the plot of Aalen's model. */
record AdditiveCurves(Cohort cohort, Shape keys, Timeline timeline, TermMarks marks) {
    private static final Shape PLACE = Shape.EMPTY.texts("term").numbers("time");
    private static final Shape ESTIMATE = Shape.EMPTY.numbers("estimate", "std_error", "conf_low", "conf_high");
    static final Shape CUMULATIVE = PLACE.numbers("n_risk").and(ESTIMATE);

    /** Makes the pass that finds the skipped times, which serves all tables but {@code cumulative}. */
    void addTo(Result result, Formula formula) {
        Stage<?> stage = cohort.stage();
        Aalen aalen = new Aalen(
                new RiskMoments(timeline, marks),
                stage.find(AdditiveHazards.MIN_RISK).orElse(null));
        double[] times = HasTimes.increasing(stage);
        TimeTolerance ties = timeline.ties();
        Wald wald = Wald.at(stage.value(HasRows.CONF_LEVEL));
        SortedMap<Key, AalenSums> sums = timeline.summarize(marks.groupColumns(), run -> aalen.sums(run, times, ties));
        sums.forEach((key, own) -> warn(key, own, aalen));
        boolean tested = !formula.entries().isEmpty();
        result.add("cumulative", () -> cumulative(aalen, wald))
                .addIf(stage.has(HasTimes.TIMES), "at", () -> at(sums, times, wald))
                .addIf(tested, "term_tests", () -> termTests(sums, formula))
                .add("summary", () -> summary(sums))
                .headline(stage.has(HasTimes.TIMES) ? "at" : tested ? "term_tests" : "summary");
    }

    private void warn(Key key, AalenSums sums, Aalen aalen) {
        ScaledTerms terms = marks.termsOf(key);
        terms.warnings(terms.free()).forEach(text -> cohort.warn(key, text));
        if (sums.hasSkipped()) {
            cohort.warn(
                    key,
                    "skipped " + (sums.eventsUsed() > 0 ? "the event times at which" : "all event times, since")
                            + " fewer than " + Words.number(aalen.leastAtRisk(terms))
                            + " were at risk (min-risk), or a term did not vary among them beyond the earlier terms;"
                            + " see events_used in summary, and if too few are left, drop terms or join rare levels");
        }
    }

    private Table cumulative(Aalen aalen, Wald wald) {
        Shape shape = keys.and(CUMULATIVE);
        Carry<Cumulative> carry = timeline.carry(aalen.start(), aalen::total, Cumulative::plus);
        Map<Key, ScaledTerms> groups = marks.groups();
        return timeline.table(shape, (key, run) -> {
            ScaledTerms terms = requireNonNull(groups.get(key));
            List<String> names = terms.design().terms();
            return Iterators.flatMap(
                    aalen.points(run, carry.before(run)),
                    point -> IntStream.range(0, names.size())
                            .mapToObj(j -> shape.row(
                                    key,
                                    names.get(j),
                                    point.time(),
                                    point.atRisk(),
                                    cells(point.cumulative(), terms, j, wald)))
                            .iterator());
        });
    }

    private Table at(SortedMap<Key, AalenSums> sums, double[] times, Wald wald) {
        return Table.of(
                keys.and(PLACE).and(ESTIMATE),
                rows -> sums.forEach((key, own) -> {
                    ScaledTerms terms = marks.termsOf(key);
                    List<Cumulative> known = own.readings();
                    for (int j = 0; j < terms.design().size(); j++) {
                        for (int k = 0; k < times.length; k++) {
                            rows.add(
                                    key,
                                    terms.design().terms().get(j),
                                    times[k],
                                    k < known.size()
                                            ? cells(known.get(k), terms, j, wald)
                                            : new Key(null, null, null, null));
                        }
                    }
                }));
    }

    /** The values of {@link #ESTIMATE}. */
    private static Object[] cells(Cumulative cumulative, ScaledTerms terms, int term, Wald wald) {
        double estimate = cumulative.estimate(terms, term);
        double error = cumulative.error(terms, term);
        return new Object[] {estimate, error, wald.around(estimate, error)};
    }

    private Table termTests(SortedMap<Key, AalenSums> sums, Formula formula) {
        return Table.of(
                keys.texts("term", "test").and(InferenceTables.TEST),
                rows -> sums.forEach((key, own) -> {
                    ScaledTerms terms = marks.termsOf(key);
                    IntStream.range(0, formula.entries().size())
                            .forEach(entry -> rows.add(
                                    key,
                                    formula.entries().get(entry).name(),
                                    "aalen",
                                    own.test(terms, term -> term.entry() == entry)));
                    rows.add(key, "(global)", "aalen", own.test(terms, Coefficient::isCovariate));
                }));
    }

    private Table summary(SortedMap<Key, AalenSums> sums) {
        return Table.of(
                keys.numbers("n", "events", "events_used"),
                rows -> sums.forEach((key, own) -> rows.add(
                        key, marks.termsOf(key).weight(), marks.termsOf(key).events(), own.eventsUsed())));
    }

    /** Each term has its own units, and so its own panel and scale. */
    static Figure plot(Result result) {
        Sketch sketch = Sketch.of(result, "cumulative", "time", "time", "conf_low", "conf_high", "estimate");
        return new Chart(
                        "Aalen's cumulative coefficients",
                        sketch,
                        Axis.fromZero(Axis.timeLabel(result)),
                        Axis.free("Cumulative coefficient"),
                        series -> List.of(
                                series.stepBand(),
                                Trace.of(Trace.Kind.STEPS, series.from(0, "time"), series.from(0, "estimate"))))
                .apart()
                .guide(Chart.Guide.ZERO)
                .note("The slope is the difference in hazard; a straight line means a constant effect.")
                .figure("cumulative-coefficients");
    }
}

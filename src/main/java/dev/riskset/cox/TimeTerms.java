package dev.riskset.cox;

import dev.riskset.cox.hazard.EventTimes;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.SharedLayout;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.FormulaReader;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.sums.Clusters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Covariates in {@code _t}, the event time (Lee &amp; Wang §13.1). Each row becomes a piece per event time at which it
 * is at risk, Spark evaluates the expressions on the pieces, and an ordinary fit follows. A piece after a competing
 * event has the log of its Fine-Gray weight as an offset.
 */
final class TimeTerms {
    static final String TIME = "_t";

    private static final Pattern USE = Pattern.compile("(?<![\\w.])_t(?!\\w)");
    /** Above so many pieces, they are made again in each pass rather than kept. */
    private static final double KEPT = 1e8;

    private static final Shape PIECES = Shape.EMPTY.numbers(
            TIME, "riskset_from", "riskset_event", "riskset_first", "riskset_offset", "riskset_person");

    private TimeTerms() {}

    /** If the covariates use the time, lets the cohort check them at each row's exit, and says so. */
    static boolean prepare(Cohort cohort) {
        boolean used = !cohort.layout().has(TIME)
                && cohort.stage().value(HasCovariates.COVARIATES).stream()
                        .anyMatch(text -> USE.matcher(text).find());
        if (used) {
            cohort.layout().define(TIME, cohort.source(HasExit.TIME));
        }
        return used;
    }

    static CoxFits fit(HasRows<?> stage, Cohort cohort, CoxPlan plan, Grouping strata) {
        RiskSetColumns riskSets = plan.riskSets();
        cohort.scope().cache(cohort.blocks());
        cohort.survey(() -> Sums.zeros(0), (none, rows) -> {});
        Passes passes = Passes.over(cohort.blocks());
        SharedLayout layout = SharedLayout.of(
                        new RiskSetColumns(
                                riskSets.followUp(), Grouping.crossed(cohort.by(), strata), riskSets.competing()),
                        passes)
                .counted(passes);
        int[] ends = new int[layout.eventTimes().size()];
        IntStream.range(0, ends.length).forEach(t -> ends[layout.eventTimes().start()[t]] = t + 1);
        double work = layout.foldStretches(
                        passes,
                        () -> Sums.zeros(1),
                        (total, stretch) -> total.merge(stretch.fold(
                                () -> Sums.zeros(1),
                                (sum, spans) -> IntStream.range(0, spans.size())
                                        .forEach(i ->
                                                sum.add(0, Math.max(0, last(layout, ends, spans, i) - spans.lo[i]))))))
                .get(0);
        plan.checkWork(work, "rows at risk", "round the times, or split the rows at a few times and use entry");
        // Unless a column names the clusters, the pieces of a row are one.
        int person =
                stage.has(HasInference.CLUSTER) ? Block.ABSENT : plan.spec().cluster();
        Dataset<Row> pieces = Scoring.expand(cohort.layout(), PIECES, rows -> {
            Spans spans = layout.spans(rows);
            double[] persons = rows.numbersOr(person, 0);
            return Lazy.list(rows.size(), i -> pieces(layout, ends, spans, i, persons[i]));
        });

        Cohort split = cohort.refined(stage, pieces, work <= KEPT);
        ToIntFunction<String> column =
                name -> split.layout().number(split.layout().resolve(name, name), Domain.FINITE, true);
        FollowUp followUp = new FollowUp(
                column.applyAsInt(TIME),
                column.applyAsInt("riskset_event"),
                column.applyAsInt("riskset_from"),
                Block.ABSENT,
                split.weight());
        Formula formula = FormulaReader.read(split);
        int offset = column.applyAsInt("riskset_offset");
        split.layout()
                .add((block, rejections) -> Vectors.add(block.numbers(offset), block.numbersOr(formula.offset(), 0)));
        ModelSpec spec = new ModelSpec(
                formula.withOffset(offset),
                plan.spec().selection(),
                split.weight(),
                new Clusters(
                        person != Block.ABSENT
                                ? column.applyAsInt("riskset_person")
                                : split.identifier(HasInference.CLUSTER),
                        false),
                plan.spec().kernel());
        int first = column.applyAsInt("riskset_first");
        return new CoxPlan(
                        spec,
                        plan.weighting(),
                        new RiskSetColumns(followUp, Grouping.crossed(split.factor(HasStrata.STRATA, true)), false),
                        plan.ties(),
                        first,
                        plan.repeated(),
                        Block.ABSENT,
                        plan.maxWork())
                .fit(split, first, null);
    }

    /**
     * One past the last event time at which a row is at risk. After a competing event it stays to the end of its
     * stratum.
     */
    private static int last(SharedLayout layout, int[] ends, Spans spans, int row) {
        return spans.kind[row] == RiskSetColumns.COMPETING
                ? ends[layout.eventTimes().start()[spans.hi[row] - 1]]
                : spans.hi[row];
    }

    private static List<Object[]> pieces(SharedLayout layout, int[] ends, Spans spans, int row, double person) {
        EventTimes eventTimes = layout.eventTimes();
        List<Object[]> pieces = new ArrayList<>();
        for (int t = spans.lo[row]; t < last(layout, ends, spans, row); t++) {
            if (eventTimes.events()[t] > 0) {
                double weight = t < spans.hi[row] ? 1 : eventTimes.fineGrayWeight(t, spans.hi[row] - 1);
                InputException.check(
                        Double.isFinite(weight),
                        "the risk set empties before others enter; start the analysis later, with where and entry");
                boolean event = t == spans.hi[row] - 1 && spans.kind[row] == RiskSetColumns.EVENT;
                pieces.add(new Object[] {
                    eventTimes.time()[t],
                    t == eventTimes.start()[t] ? -1 : eventTimes.time()[t - 1],
                    event ? 1 : 0,
                    pieces.isEmpty() ? 1 : 0,
                    Math.log(weight),
                    person
                });
            }
        }
        // A row that is never at risk still counts in n.
        return pieces.isEmpty()
                ? List.<Object[]>of(new Object[] {spans.time[row], spans.time[row], 0, 1, 0, person})
                : pieces;
    }
}

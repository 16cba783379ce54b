package dev.riskset.cox;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.Histories;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.curves.CurvePlots;
import dev.riskset.curves.CurveStarts;
import dev.riskset.curves.MeanFunction;
import dev.riskset.engine.Both;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Greatest;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.Colocation;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.FewEvents;
import dev.riskset.regression.FormulaReader;
import dev.riskset.regression.InferenceTables;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.SpecReader;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.fit.Selection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Regression for recurrent events (Lee &amp; Wang §13.4): Andersen-Gill, both Prentice-Williams-Peterson models and
 * Wei-Lin-Weissfeld, with the mean function.
 */
public final class Recurrent extends CoxRegression<Recurrent>
        implements HasFollowUp<Recurrent>, HasStrata<Recurrent>, HasRows<Recurrent> {
    private static final int MOST_EVENTS = 50;

    /** Who is at risk of which event, and on which clock. */
    public enum Model {
        ANDERSEN_GILL,
        PWP_TOTAL,
        PWP_GAP,
        WLW
    }

    /** Whether a covariate acts alike on all of a subject's events. */
    public enum Effects {
        COMMON,
        EVENT_SPECIFIC
    }

    public static final Option<String> ID =
            Option.column("id", "the subject; without entry, each row starts at the subject's previous time");
    public static final Option<Model> MODEL =
            Option.choice("model", Model.ANDERSEN_GILL, "who is at risk of which event");
    public static final Option<Effects> EFFECTS =
            Option.choice("effects", Effects.COMMON, "one coefficient per term, or one for each event's number");
    public static final Option<Long> MAX_EVENTS = Option.of(
                    "max-events", ValueType.WHOLE, "a subject's follow-up ends at so many events")
            .mustBe(events -> events > 0, "above 0");
    public static final Option<Boolean> ROBUST = Option.flag(
                    "robust", "sandwich errors over cluster, or else over subjects")
            .orElse(true);
    public static final Option<TieMethod> TIES = Option.of(
                    "ties",
                    ValueType.choice(List.of(TieMethod.EFRON, TieMethod.BRESLOW)),
                    "the likelihood of tied events")
            .orElse(TieMethod.EFRON);

    public Recurrent() {
        this(Identifiable.randomUID("recurrent"));
    }

    public Recurrent(String uid) {
        super(uid);
    }

    public static MLReader<Recurrent> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #ID}: the subject; without entry, each row starts at the subject's previous time. */
    public Recurrent setIdCol(String column) {
        return with(ID, column);
    }

    /**
     * Sets {@link #MODEL}: who is at risk of which event. One of andersen-gill, pwp-total, pwp-gap, wlw. The default
     * is andersen-gill.
     */
    public Recurrent setModel(String model) {
        return withText(MODEL, model);
    }

    /** Sets {@link #MODEL}: who is at risk of which event. The default is andersen-gill. */
    public Recurrent setModel(Model model) {
        return with(MODEL, model);
    }

    /**
     * Sets {@link #EFFECTS}: one coefficient per term, or one for each event's number. One of common, event-specific.
     * The default is common.
     */
    public Recurrent setEffects(String effects) {
        return withText(EFFECTS, effects);
    }

    /** Sets {@link #EFFECTS}: one coefficient per term, or one for each event's number. The default is common. */
    public Recurrent setEffects(Effects effects) {
        return with(EFFECTS, effects);
    }

    /** Sets {@link #MAX_EVENTS}: a subject's follow-up ends at so many events. */
    public Recurrent setMaxEvents(long events) {
        return with(MAX_EVENTS, events);
    }

    /** Sets {@link #ROBUST}: sandwich errors over cluster, or else over subjects. The default is true. */
    public Recurrent setRobust(boolean robust) {
        return with(ROBUST, robust);
    }

    /** Sets {@link #TIES}: the likelihood of tied events. One of efron, breslow. The default is efron. */
    public Recurrent setTies(String method) {
        return withText(TIES, method);
    }

    /** Sets {@link #TIES}: the likelihood of tied events. The default is efron. */
    public Recurrent setTies(TieMethod method) {
        return setTies(Words.label(method));
    }

    @Override
    public About about() {
        return new About(
                "recurrent",
                "models and the mean function for recurrent events",
                InferenceTables.namesAnd("mean_function"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.of("Hazard ratio")
                .drawingOne(
                        "mean_function",
                        result -> CurvePlots.rising(result, "mean_function", "mean", "Mean number of events")
                                .figure("mean-function"));
    }

    @Override
    protected CoxModel train(Dataset<Row> input, Scope scope) {
        if (value(ROBUST)) {
            FewEvents.refuseProfile(this, "robust errors, which are a sandwich", "leave it out, or set robust: false");
        } else {
            refuse("with robust: false", CLUSTER);
            InputException.check(
                    !Weighting.declaresSampling(this),
                    "weight-type: sampling needs robust errors; leave robust: false out");
        }
        if (value(EFFECTS) == Effects.EVENT_SPECIFIC) {
            refuse("with effects: event-specific, where each event has its own ratio", ALONG);
        }
        Cohort cohort = new Cohort(this, input, scope);
        Layout layout = cohort.layout();
        int entry = has(ENTRY)
                ? cohort.number(ENTRY, Domain.NON_NEGATIVE)
                : layout.derived(rows -> new double[rows.size()]);
        FollowUp followUp = new FollowUp(
                cohort.requiredNumber(TIME, Domain.NON_NEGATIVE),
                FollowUp.events(cohort),
                entry,
                Block.ABSENT,
                cohort.weight());
        if (has(ENTRY)) {
            followUp.rejectExitsBeforeEntry(cohort);
        }
        int id = layout.identifier(
                Stream.concat(cohort.by().sources().stream(), Stream.of(cohort.source(ID)))
                        .toList(),
                cohort.by().size());
        Formula formula = FormulaReader.read(cohort);
        Grouping strata = cohort.factor(STRATA, true);
        Weighting weighting = Weighting.of(cohort, cohort.identifier(CLUSTER));
        int cluster = !value(ROBUST) ? Block.ABSENT : has(CLUSTER) ? weighting.cluster() : id;
        int rejected = layout.keepRejected();

        scope.cache(cohort.blocks());
        Both<Sums, Greatest> seen = cohort.survey(() -> new Both<>(Sums.zeros(1), new Greatest()), (state, rows) -> {
            state.first().add(0, rows.bytes());
            double[] left = rows.numbers(rejected);
            double[] time = rows.numbers(followUp.time());
            IntStream.range(0, time.length)
                    .filter(i -> left[i] == 0)
                    .forEach(i -> state.second().add(time[i]));
        });
        long bytes = (long) seen.first().get(0);
        Histories histories = new Histories(
                id,
                rejected,
                followUp,
                has(ENTRY),
                new TimeTolerance(seen.second().value()));
        Chunks<Block> intervals =
                scope.cache(Colocation.of(cohort.blocks(), id, bytes).map(histories::intervals));
        Cohort subjects = cohort.narrowedTo(intervals, "no time at risk, or of a subject who has another row left out");
        Result result = cohort.result();
        boolean specific = value(EFFECTS) == Effects.EVENT_SPECIFIC;
        CoxFits fits =
                formula.entries().isEmpty() ? null : fit(subjects, histories, formula, strata, weighting, cluster);
        if (fits != null) {
            fits.addInference(result, UnaryOperator.identity());
        }
        result.add("mean_function", () -> MeanFunction.of(subjects, followUp, id, weighting.isSampling(cohort)));

        if (fits == null) {
            result.introduced(opening -> opening.size(() -> size(subjects, followUp)));
        }
        CurveStarts.offer(result, subjects, followUp, cohort.by());
        return model(result, CoxPredictor.of(specific ? null : fits, CoxPredictor.Form.RISK_ONLY));
    }

    /** One pass, for a result without a regression that would have counted them. */
    private static String size(Cohort subjects, FollowUp followUp) {
        Sums totals = subjects.blocks().fold(() -> Sums.zeros(2), (sums, rows) -> {
            sums.add(0, Vectors.sum(followUp.weights(rows)));
            sums.add(1, Vectors.dot(followUp.weights(rows), followUp.events(rows)));
        });
        return Opening.count(totals.get(0), "interval", "intervals") + " of follow-up with "
                + Opening.count(totals.get(1), "event", "events") + ".";
    }

    @Override
    String method() {
        String mean = "mean number of events over time, by the Nelson-Aalen estimate with Lawless and Nadeau's errors.";
        String model =
                switch (value(MODEL)) {
                    case ANDERSEN_GILL -> "the Andersen-Gill model";
                    case PWP_TOTAL -> "the Prentice-Williams-Peterson model on total time";
                    case PWP_GAP -> "the Prentice-Williams-Peterson model on the time since the last event";
                    case WLW -> "the Wei-Lin-Weissfeld model";
                };
        return value(COVARIATES).isEmpty() && !has(FEATURES)
                ? "The " + mean
                : "Hazard ratios of recurrent events by " + model + ", with "
                        + value(TIES).described() + (value(ROBUST) ? " and robust errors" : "") + ". Also the " + mean;
    }

    private CoxFits fit(
            Cohort subjects, Histories histories, Formula formula, Grouping strata, Weighting weighting, int cluster) {
        Model model = value(MODEL);
        boolean specific = value(EFFECTS) == Effects.EVENT_SPECIFIC;
        double cut = find(MAX_EVENTS).map(Long::doubleValue).orElse(Double.POSITIVE_INFINITY);
        int most = (int) Math.min(
                cut,
                subjects.blocks().map(histories::mostEvents).collect().stream()
                        .mapToDouble(events -> events)
                        .max()
                        .orElse(0));
        InputException.check(
                most <= MOST_EVENTS || (model != Model.WLW && !specific),
                "a subject has " + most + " events, but wlw and event-specific allow " + MOST_EVENTS
                        + "; set max-events");
        int number = subjects.layout().factorSlots();
        Fn<Block, Factor> given = Grouping.crossed(strata);
        RiskSetColumns riskSets = new RiskSetColumns(
                histories.followUp(),
                model == Model.ANDERSEN_GILL ? given : rows -> given.apply(rows).cross(rows.factor(number)),
                false);
        ModelSpec spec = SpecReader.read(
                subjects,
                specific ? formula.within("event", number, most) : formula,
                Selection.Entry.LIKELIHOOD_RATIO,
                cluster);
        return new CoxPlan(
                        spec,
                        weighting,
                        riskSets,
                        value(TIES),
                        histories.first(),
                        !weighting.isRobust(),
                        Block.ABSENT,
                        0)
                .fit(subjects.over(subjects.blocks().map(rows -> histories.rows(rows, model, cut, most))));
    }
}

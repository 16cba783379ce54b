package dev.riskset.histories;

import dev.riskset.Internal;
import dev.riskset.cox.Recurrent;
import dev.riskset.cox.TieMethod;
import dev.riskset.curves.HasConfType;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.regression.FormulaReader;
import dev.riskset.regression.HasCovariates;
import dev.riskset.regression.HasInference;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.RegressionPresentation;
import dev.riskset.regression.design.Formula;
import java.util.List;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * People who move between states, such as well, ill and dead: the Aalen-Johansen probabilities of being in each, the mean
 * time spent there, and a Cox model of each transition with its predictions.
 */
public final class MultiState extends AnalysisTransformer<MultiState>
        implements HasTimes<MultiState>,
                HasConfType<MultiState>,
                HasCovariates<MultiState>,
                HasPredict<MultiState>,
                HasWeightType<MultiState>,
                HasRows<MultiState>,
                HasPlots<MultiState> {
    public static final Option<String> ID =
            Option.column("id", "the person; without entry, each row starts at the person's previous time");
    public static final Option<String> TIME = HasExit.TIME;
    public static final Option<String> ENTRY = HasFollowUp.ENTRY;
    public static final Option<String> FROM =
            Option.column("from", "the state during the row; default the last one entered, or (start)");
    public static final Option<String> TO = Option.column("to", "the state entered at time");
    public static final Option<String> CENSORED = Option.of(
                    "censored", ValueType.TEXT, "the value of to for no transition")
            .orElse("0");
    public static final Option<Double> LANDMARK = Option.of(
                    "landmark", ValueType.NUMBER, "probabilities run from this time")
            .orElse(0.0)
            .mustBe(time -> time >= 0 && Double.isFinite(time), "0 or more");
    public static final Option<String> INITIAL_STATE = Option.of(
            "initial-state", ValueType.TEXT, "probabilities run from this state; default the shares observed");
    public static final Option<String> CLUSTER = HasInference.CLUSTER;
    public static final Option<TieMethod> TIES = Recurrent.TIES;
    public static final Option<Double> MAX_WORK = Option.of(
                    "max-work", ValueType.NUMBER, "refuse predict above so many rows times the times of transitions")
            .orElse(1e10);

    public MultiState() {
        this(Identifiable.randomUID("multiState"));
    }

    public MultiState(String uid) {
        super(uid);
    }

    public static MLReader<MultiState> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #ID}: the person; without entry, each row starts at the person's previous time. */
    public MultiState setIdCol(String column) {
        return with(ID, column);
    }

    /** Sets {@link #TIME}: exit time, 0 or more. */
    public MultiState setTimeCol(String column) {
        return with(TIME, column);
    }

    /** Sets {@link #ENTRY}: delayed entry: a row is at risk on (entry, time]. */
    public MultiState setEntryCol(String column) {
        return with(ENTRY, column);
    }

    /** Sets {@link #FROM}: the state during the row; default the last one entered, or (start). */
    public MultiState setFromCol(String column) {
        return with(FROM, column);
    }

    /** Sets {@link #TO}: the state entered at time. */
    public MultiState setToCol(String column) {
        return with(TO, column);
    }

    /** Sets {@link #CENSORED}: the value of to for no transition. The default is 0. */
    public MultiState setCensored(String value) {
        return with(CENSORED, value);
    }

    /** Sets {@link #LANDMARK}: probabilities run from this time. The default is 0. */
    public MultiState setLandmark(double time) {
        return with(LANDMARK, time);
    }

    /** Sets {@link #INITIAL_STATE}: probabilities run from this state; default the shares observed. */
    public MultiState setInitialState(String state) {
        return with(INITIAL_STATE, state);
    }

    /** Sets {@link #CLUSTER}: sandwich errors over these units. */
    public MultiState setClusterCol(String column) {
        return with(CLUSTER, column);
    }

    /** Sets {@link #TIES}: the likelihood of tied events. One of efron, breslow. The default is efron. */
    public MultiState setTies(String method) {
        return withText(TIES, method);
    }

    /** Sets {@link #TIES}: the likelihood of tied events. The default is efron. */
    public MultiState setTies(TieMethod method) {
        return setTies(Words.label(method));
    }

    /**
     * Sets {@link #MAX_WORK}: refuse predict above so many rows times the times of transitions. The default is
     * 10000000000.
     */
    public MultiState setMaxWork(double work) {
        return with(MAX_WORK, work);
    }

    @Override
    public About about() {
        return new About(
                "multi-state",
                "the probability of being in each of several states, and Cox models of the transitions",
                List.of(
                        "curve",
                        "at",
                        "transitions",
                        "checks",
                        "coefficients",
                        "summary",
                        "tests",
                        "covariance",
                        "level_counts",
                        "spline_knots",
                        "joint_tests",
                        "predictions"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return RegressionPresentation.of("Hazard ratio").drawing("curve", MultiStatePlot::stacked);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        Formula formula = FormulaReader.read(cohort);
        boolean modelled = !formula.entries().isEmpty();
        checkOptions(modelled);
        Weighting weighting = Weighting.of(cohort, cohort.identifier(CLUSTER));
        MultiStateRows rows = new MultiStateReader(cohort).read();
        MultiStateTables tables = new MultiStateTables(rows);
        Result result = cohort.result()
                .add("curve", tables::curve)
                .addIf(has(TIMES), "at", tables::at)
                .add("transitions", tables::transitions)
                .add("checks", tables::checks)
                .addForPlots(MultiStatePlot.STARTS, tables::starts);
        if (has(PREDICT)) {
            MultiStateModels.checkWork(this, tables.timeline());
        }
        if (modelled) {
            new MultiStateModels(rows, formula, weighting).addTo(result);
        }
        return result.introduced(opening -> opening.method(method(modelled)).size(rows::size))
                .headline(modelled ? "coefficients" : has(TIMES) ? "at" : "transitions");
    }

    private void checkOptions(boolean modelled) {
        Weighting.refuseSampling(this, "multi-state", "use cox for one transition, or cumulative-incidence");
        if (!modelled) {
            refuse("without covariates", CLUSTER, PREDICT, OFFSET);
        }
        InputException.check(!has(PREDICT) || has(TIMES), "predict needs times; give the times at which to predict");
        double landmark = value(LANDMARK);
        for (double time : HasTimes.increasing(this)) {
            InputException.check(
                    !new TimeTolerance(landmark).before(time, landmark),
                    "times: " + Words.number(time) + " is before the landmark " + Words.number(landmark)
                            + "; give times from then on");
        }
    }

    private String method(boolean modelled) {
        return "The probability of being in each state by the Aalen-Johansen estimate, from time "
                + Words.number(value(LANDMARK))
                + find(INITIAL_STATE).map(state -> " and the state " + state).orElse("")
                + ". Its errors assume that the future depends only on the present state."
                + (modelled
                        ? " Hazard ratios by a Cox model of each transition, with "
                                + value(TIES).described() + "."
                        : "");
    }

    @Override
    protected Shape mainColumns() {
        return MultiStateTables.CURVE;
    }
}

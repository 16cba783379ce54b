package dev.riskset.curves;

import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The Kaplan-Meier estimate of survival with Greenwood's error, the Nelson-Aalen cumulative hazard, quantiles and the
 * restricted mean (Lee &amp; Wang, 4.1). For interval-censored times it is Turnbull's estimate.
 *
 * <pre>{@code
 * new KaplanMeier().setTimeCol("time").setEventCol("status = 2").setByCols("sex").fit(lung).curve()
 * }</pre>
 */
public final class KaplanMeier extends AnalysisEstimator<KaplanMeier, KaplanMeierModel>
        implements HasFollowUp<KaplanMeier>,
                HasIntervals<KaplanMeier>,
                HasTimePoints<KaplanMeier>,
                HasConfType<KaplanMeier>,
                HasRows<KaplanMeier> {
    public static final Option<Double> RMST_HORIZON = Option.of(
                    "rmst-horizon", ValueType.NUMBER, "end of the restricted mean; default each curve's last exit")
            .mustBe(tau -> tau > 0 && Double.isFinite(tau), "above 0");

    public KaplanMeier() {
        this(Identifiable.randomUID("kaplanMeier"));
    }

    public KaplanMeier(String uid) {
        super(uid);
    }

    public static MLReader<KaplanMeier> read() {
        return new DefaultParamsReader<>();
    }

    public KaplanMeier setRmstHorizon(double horizon) {
        return with(RMST_HORIZON, horizon);
    }

    @Override
    public About about() {
        return new About(
                "kaplan-meier",
                "survival curves, quantiles and restricted means",
                List.of("curve", "at", "quantiles", "summary", "intervals"));
    }

    @Override
    protected KaplanMeierModel train(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        FollowUp followUp = FollowUp.of(cohort);
        if (followUp.hasIntervals()) {
            refuse("with lower and upper", ENTRY, TIMES, QUANTILES, RMST_HORIZON);
            return new KaplanMeierModel(uid(), TurnbullTables.of(cohort, followUp), Map.of());
        }
        Curves curves = Curves.of(cohort, followUp);
        CurveTables tables = new CurveTables(cohort, curves);
        Limits limits = Limits.of(this);
        Result result = cohort.result().add("curve", () -> curves.curveTable(tables.keys(), limits));
        if (has(TIMES)) {
            result.add("at", tables::at);
        }
        result.add("quantiles", tables::quantiles)
                .add("summary", tables::summary)
                .headline("summary");
        return new KaplanMeierModel(uid(), result, tables.medians());
    }

    @Override
    protected Shape predictionColumns() {
        return KaplanMeierModel.PREDICTIONS;
    }
}

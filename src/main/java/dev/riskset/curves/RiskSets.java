package dev.riskset.curves;

import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.List;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Turns rows into their risk-set table: at each exit time, the weight at risk, having the event, and censored. */
public final class RiskSets extends AnalysisTransformer<RiskSets> implements HasFollowUp<RiskSets>, HasRows<RiskSets> {
    public RiskSets() {
        this(Identifiable.randomUID("riskSets"));
    }

    public RiskSets(String uid) {
        super(uid);
    }

    public static MLReader<RiskSets> read() {
        return new DefaultParamsReader<>();
    }

    @Override
    public About about() {
        return new About("risk-sets", "numbers at risk, events and censorings by time", List.of("risk_sets"));
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        Curves curves = Curves.of(cohort, FollowUp.of(cohort));
        return cohort.result()
                .introduced(opening -> opening.method(
                                "The numbers at risk, with the event and censored, at each time at which rows exit.")
                        .size(() -> CurveOpenings.size(this, curves.timeline(), lane -> true)))
                .add(
                        "risk_sets",
                        () -> curves.riskSetTable(
                                cohort.by().shape(curves.timeline().series())));
    }

    @Override
    protected Shape mainColumns() {
        return Curves.RISK_SETS;
    }
}

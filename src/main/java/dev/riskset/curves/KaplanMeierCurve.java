package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import java.util.List;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Turns rows into the {@code curve} table of {@link KaplanMeier}, as a step of a Pipeline. */
public final class KaplanMeierCurve extends AnalysisTransformer<KaplanMeierCurve>
        implements HasFollowUp<KaplanMeierCurve>,
                HasConfType<KaplanMeierCurve>,
                HasRows<KaplanMeierCurve>,
                HasWeightType<KaplanMeierCurve>,
                HasPlots<KaplanMeierCurve> {
    public KaplanMeierCurve() {
        this(Identifiable.randomUID("kaplanMeierCurve"));
    }

    public KaplanMeierCurve(String uid) {
        super(uid);
    }

    public static MLReader<KaplanMeierCurve> read() {
        return new DefaultParamsReader<>();
    }

    @Override
    public About about() {
        return new About("kaplan-meier-curve", "the Kaplan-Meier curve alone", List.of("curve"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawing("curve", CurvePlots::kaplanMeier);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);

        // CurveTables also warns if a risk set empties before others enter.
        CurveTables tables = CurveTables.of(cohort, FollowUp.of(cohort), Weighting.of(cohort, Block.ABSENT));
        Table curve = tables.curve();
        return tables.describe(cohort.result(), this)
                .add("curve", () -> curve)
                .introduced(opening -> opening.method(CurveOpenings.kaplanMeier(this)));
    }

    @Override
    protected Shape mainColumns() {
        return Curves.RISK_SETS.and(Curves.ESTIMATES);
    }
}

package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.curves.actuarial.IntervalCounts;
import dev.riskset.curves.actuarial.Intervals;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasWeightType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import java.util.List;
import java.util.SortedMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The actuarial life table of a followed cohort (Lee &amp; Wang §4.2.2), from rows or from grouped counts. */
public final class ClinicalLifeTable extends AnalysisTransformer<ClinicalLifeTable>
        implements HasExit<ClinicalLifeTable>,
                HasLifeTableIntervals<ClinicalLifeTable>,
                HasConfType<ClinicalLifeTable>,
                HasRows<ClinicalLifeTable>,
                HasWeightType<ClinicalLifeTable>,
                HasPlots<ClinicalLifeTable> {
    public ClinicalLifeTable() {
        this(Identifiable.randomUID("clinicalLifeTable"));
    }

    public ClinicalLifeTable(String uid) {
        super(uid);
    }

    public static MLReader<ClinicalLifeTable> read() {
        return new DefaultParamsReader<>();
    }

    @Override
    public About about() {
        return new About(
                "clinical-life-table",
                "survival, density and hazard by interval of follow-up",
                List.of("intervals", "summary"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawing("intervals", CurvePlots::clinicalLifeTable);
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Intervals intervals = CurveOptions.intervals(this);
        Cohort cohort = new Cohort(this, input, scope);
        Weighting.expectFrequencies(cohort, "clinical-life-table", "use kaplan-meier with times");
        int by = cohort.by().slot();
        SortedMap<Key, IntervalCounts> groups = CurveOptions.intervalCounts(cohort, intervals, rows -> rows.factor(by));
        Shape keys = cohort.by().shape(groups.keySet());
        Limits limits = CurveOptions.limits(this);
        return cohort.result()
                .add("intervals", () -> ActuarialTables.intervals(keys, intervals, groups, limits))
                .add("summary", () -> ActuarialTables.summary(keys, intervals, groups))
                .headline("summary")
                .introduced(opening -> opening.method(CurveOpenings.clinicalLifeTable(this))
                        .size(() -> CurveOpenings.size(
                                this,
                                groups.values().stream()
                                        .mapToDouble(counts -> counts.entering(counts.size())[0])
                                        .sum(),
                                groups.values().stream()
                                        .mapToDouble(IntervalCounts::totalDeaths)
                                        .sum())));
    }

    @Override
    protected Shape mainColumns() {
        return ActuarialTables.COLUMNS;
    }
}

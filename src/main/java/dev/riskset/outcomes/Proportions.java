package dev.riskset.outcomes;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Grouping;
import dev.riskset.engine.input.Totals;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.engine.text.Domain;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Vectors;
import dev.riskset.outcomes.crosstab.Proportion;
import dev.riskset.regression.SampleSize;
import java.util.List;
import java.util.SortedMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The proportion with a binary outcome, and its confidence limits. */
public final class Proportions extends AnalysisTransformer<Proportions>
        implements HasOutcome<Proportions>, HasRows<Proportions> {
    /** The kinds of limits. */
    public enum Method {
        WILSON,
        WILSON_CORRECTED,
        WALD,
        EXACT
    }

    public static final Option<Method> CONF_TYPE =
            Option.choice("conf-type", Method.WILSON, "the kind of limits; exact is Clopper and Pearson's");

    public Proportions() {
        this(Identifiable.randomUID("proportions"));
    }

    public Proportions(String uid) {
        super(uid);
    }

    public static MLReader<Proportions> read() {
        return new DefaultParamsReader<>();
    }

    /**
     * Sets {@link #CONF_TYPE}: the kind of limits; exact is Clopper and Pearson's. One of wilson, wilson-corrected,
     * wald, exact. The default is wilson.
     */
    public Proportions setConfType(String method) {
        return withText(CONF_TYPE, method);
    }

    /** Sets {@link #CONF_TYPE}: the kind of limits; exact is Clopper and Pearson's. The default is wilson. */
    public Proportions setConfType(Method method) {
        return with(CONF_TYPE, method);
    }

    @Override
    public About about() {
        return new About(
                "proportions", "the proportion with a binary outcome, with confidence limits", List.of("proportions"));
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY.numbers("n", "events", "proportion", "std_error", "conf_low", "conf_high");
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Cohort cohort = new Cohort(this, input, scope);
        int outcome = cohort.requiredNumber(OUTCOME, Domain.FLAG);
        int weight = cohort.weight();
        SortedMap<Key, Sums> totals = Totals.of(cohort, Grouping.crossed(cohort.by()), rows -> {
            double[] events = Totals.weighted(rows, outcome, weight);
            return new double[][] {events, Vectors.minus(rows.numbersOr(weight, 1), events)};
        });
        Method method = value(CONF_TYPE);
        double level = value(CONF_LEVEL);
        return cohort.result()
                .add(
                        "proportions",
                        () -> Table.of(
                                cohort.by().shape(totals.keySet()).and(mainColumns()),
                                totals,
                                (sums, rows) -> addRow(new Proportion(sums.get(0), sums.get(1)), method, level, rows)))
                .introduced(opening -> opening.method("The proportion with the outcome, with " + limits(method) + ".")
                        .size(() -> SampleSize.of(
                                this, totals.values(), sums -> sums.get(0) + sums.get(1), sums -> sums.get(0))))
                .headline("proportions");
    }

    private static void addRow(Proportion proportion, Method method, double level, Table.Rows rows) {
        ConfLimits limits =
                switch (method) {
                    case WILSON -> proportion.wilson(level);
                    case WILSON_CORRECTED -> proportion.wilsonCorrected(level);
                    case WALD -> proportion.wald(level);
                    case EXACT -> proportion.exact(level);
                };
        rows.add(proportion.size(), proportion.events(), proportion.value(), proportion.error(), limits);
    }

    private static String limits(Method method) {
        return switch (method) {
            case WILSON -> "Wilson's limits";
            case WILSON_CORRECTED -> "Wilson's limits, corrected for continuity";
            case WALD -> "Wald's limits";
            case EXACT -> "the exact limits of Clopper and Pearson";
        };
    }
}

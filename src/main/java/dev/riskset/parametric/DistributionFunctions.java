package dev.riskset.parametric;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.parametric.family.Lifetime;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Tabulates a {@link Lifetime}: its functions, moments and quantiles. As a Transformer it takes only the session from its input. */
public final class DistributionFunctions extends AnalysisTransformer<DistributionFunctions>
        implements HasParameters<DistributionFunctions>,
                HasTimePoints<DistributionFunctions>,
                HasPlots<DistributionFunctions> {
    public static final Option<double[]> BREAKS = HasFamilyOptions.BREAKS;

    public DistributionFunctions() {
        this(Identifiable.randomUID("distribution"));
    }

    public DistributionFunctions(String uid) {
        super(uid);
    }

    public static MLReader<DistributionFunctions> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #BREAKS}: inner cut points of piecewise-exponential; pieces are (a, b]. */
    public DistributionFunctions setBreaks(double... times) {
        return with(BREAKS, times);
    }

    @Override
    public About about() {
        return new About(
                "distribution",
                "the functions, moments and quantiles of a given distribution",
                List.of("functions", "summary", "quantiles"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawing("functions", ParametricPlots::functions);
    }

    @Override
    public boolean needsInput() {
        return false;
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        Lifetime life = Lifetime.of(
                value(DISTRIBUTION),
                ValueType.numbers(PARAMETERS, value(PARAMETERS)),
                find(BREAKS).orElse(new double[0]));
        double[] times = find(TIMES).orElse(new double[0]);
        InputException.check(!has(TIMES) || Sequences.increase(times), "times must increase");
        return new Result(input.sparkSession(), new Notes())
                .addIf(
                        has(TIMES),
                        "functions",
                        () -> Table.of(mainColumns(), rows -> {
                            double previous = 0;
                            for (double t : times) {
                                rows.add(
                                        t,
                                        life.survival(t),
                                        life.cdf(t),
                                        life.density(t),
                                        life.hazard(t),
                                        life.cumulativeHazard(t),
                                        life.meanResidualLife(t),
                                        life.averageFailureRate(previous, t),
                                        life.averageFailureRate(0, t));
                                previous = t;
                            }
                        }))
                .add(
                        "summary",
                        () -> Table.of(
                                Shape.EMPTY.numbers("mean", "variance", "cv", "median", "mode", "hazard_peak"),
                                rows -> rows.add(
                                        life.mean(),
                                        life.variance(),
                                        life.coefficientOfVariation(),
                                        life.quantile(0.5),
                                        life.mode(),
                                        life.hazardPeak())))
                .add(
                        "quantiles",
                        () -> Table.of(
                                Shape.EMPTY.numbers("quantile", "time"),
                                rows -> Arrays.stream(value(QUANTILES))
                                        .forEach(share -> rows.add(share, life.quantile(share)))))
                .introduced(opening -> opening.method("The " + Families.spelt(value(DISTRIBUTION))
                                + " distribution with the given parameters; nothing is estimated.")
                        .size(() -> "No data were read."))
                .headline("summary");
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY.numbers(
                "time",
                "survival",
                "cdf",
                "density",
                "hazard",
                "cumhaz",
                "mean_residual_life",
                "average_failure_rate",
                "average_failure_rate_from_zero");
    }
}

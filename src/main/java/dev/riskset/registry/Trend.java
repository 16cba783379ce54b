package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.PerGroup;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.registry.joinpoint.JoinpointFit;
import dev.riskset.registry.joinpoint.JoinpointModel;
import dev.riskset.registry.joinpoint.PercentChange;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Joinpoint regression: the periods at which the trend of a rate changed, and its annual percent change between them. The
 * input is one rate per period, or events and person-time.
 */
public final class Trend extends AnalysisTransformer<Trend> implements HasEventCounts<Trend>, HasPlots<Trend> {
    /** What chooses the number of joinpoints. */
    public enum Criterion {
        /** A mean of the other two, which leans to {@link #BIC3} the clearer the clearest joinpoint is. */
        WBIC,
        /** The Bayesian information criterion, with two parameters for each joinpoint. */
        BIC,
        /** The same with three, which tends to choose fewer. */
        BIC3
    }

    public static final Option<String> PERIOD =
            Option.column("period", "the calendar year, or another number along which the rate changes");
    public static final Option<String> RATE =
            Option.column("rate", "in place of events and exposure: one rate for each period");
    public static final Option<String> STD_ERROR =
            Option.column("std-error", "the standard error of that rate; without it all periods weigh the same");
    public static final Option<Long> MIN_JOINPOINTS = Option.of(
                    "min-joinpoints", ValueType.WHOLE, "the fewest joinpoints to try")
            .orElse(0L)
            .mustBe(count -> count >= 0, "0 or more");
    public static final Option<Long> MAX_JOINPOINTS = Option.of(
                    "max-joinpoints", ValueType.WHOLE, "the most joinpoints to try; default (periods - 2) / 5, up to 5")
            .mustBe(count -> count >= 0, "0 or more");
    public static final Option<Criterion> SELECTION =
            Option.choice("selection", Criterion.WBIC, "what chooses the number of joinpoints");
    public static final Option<double[]> AAPC_LAST = Option.of(
                    "aapc-last",
                    ValueType.NUMBERS,
                    "also average the change over the last so many periods, such as 5, 10")
            .mustBe(
                    counts -> Arrays.stream(counts).allMatch(count -> count >= 0 && count == Math.rint(count)),
                    "whole numbers of periods");

    private static final Shape MODELS = Shape.EMPTY
            .wholes("joinpoints")
            .numbers("sse", "bic", "bic3", "bic_weight", "wbic")
            .flags("selected");
    private static final Shape AVERAGE =
            Shape.EMPTY.numbers("start", "end", "aapc", "conf_low", "conf_high", "p_value");
    private static final Shape FITTED = Shape.EMPTY.numbers("period", "rate", "fitted");

    public Trend() {
        this(Identifiable.randomUID("trend"));
    }

    public Trend(String uid) {
        super(uid);
    }

    public static MLReader<Trend> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #PERIOD}: the calendar year, or another number along which the rate changes. */
    public Trend setPeriodCol(String column) {
        return with(PERIOD, column);
    }

    /** Sets {@link #RATE}: in place of events and exposure: one rate for each period. */
    public Trend setRateCol(String column) {
        return with(RATE, column);
    }

    /** Sets {@link #STD_ERROR}: the standard error of that rate; without it all periods weigh the same. */
    public Trend setStdErrorCol(String column) {
        return with(STD_ERROR, column);
    }

    /** Sets {@link #MIN_JOINPOINTS}: the fewest joinpoints to try. The default is 0. */
    public Trend setMinJoinpoints(long count) {
        return with(MIN_JOINPOINTS, count);
    }

    /** Sets {@link #MAX_JOINPOINTS}: the most joinpoints to try; default (periods - 2) / 5, up to 5. */
    public Trend setMaxJoinpoints(long count) {
        return with(MAX_JOINPOINTS, count);
    }

    /** Sets {@link #SELECTION}: what chooses the number of joinpoints. One of wbic, bic, bic3. The default is wbic. */
    public Trend setSelection(String criterion) {
        return withText(SELECTION, criterion);
    }

    /** Sets {@link #SELECTION}: what chooses the number of joinpoints. The default is wbic. */
    public Trend setSelection(Criterion criterion) {
        return with(SELECTION, criterion);
    }

    /** Sets {@link #AAPC_LAST}: also average the change over the last so many periods, such as 5, 10. */
    public Trend setAapcLast(double... counts) {
        return with(AAPC_LAST, counts);
    }

    @Override
    public About about() {
        return new About(
                "trend",
                "joinpoint regression: when a rate's trend changed, and by how much a year",
                List.of("segments", "average", "models", "fitted"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return new Presentation().drawing("fitted", TrendPlot::of).unlisted("fitted");
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        long fewest = value(MIN_JOINPOINTS);
        Long most = find(MAX_JOINPOINTS).orElse(null);
        InputException.check(
                most == null || fewest <= most,
                "min-joinpoints is " + fewest + ", but max-joinpoints only " + most
                        + "; lower the one or raise the other");
        Cohort cohort = new Cohort(this, input, scope);
        TrendInput read = TrendInput.of(cohort);
        Shape keys = cohort.by().shape(read.groups());
        Shape segments = keys.and(mainColumns());
        Shape average = keys.and(AVERAGE);
        Shape models = keys.and(MODELS);
        Shape fitted = keys.and(FITTED);
        Criterion criterion = value(SELECTION);
        SortedMap<Key, JoinpointFit> fits = PerGroup.map(
                input.sparkSession(),
                read.series(),
                (key, series) -> JoinpointFit.of(
                        series,
                        fewest,
                        most != null ? most : Math.max(fewest, JoinpointFit.usualMost(series.size())),
                        model -> score(criterion, model)));
        return cohort.result()
                .add("segments", () -> Table.of(segments, fits, this::addSegments))
                .add("average", () -> Table.of(average, fits, this::addAverages))
                .add("models", () -> Table.of(models, fits, Trend::addModels))
                .add("fitted", () -> Table.of(fitted, fits, Trend::addFitted))
                .addForPlots(TrendPlot.TABLE, () -> TrendPlot.table(keys, fits, value(CONF_LEVEL)))
                .introduced(opening -> opening.method(method()).size(() -> size(fits.values())))
                .headline("segments");
    }

    private static double score(Criterion criterion, JoinpointModel model) {
        return switch (criterion) {
            case WBIC -> model.weightedBic();
            case BIC -> model.bic();
            case BIC3 -> model.bic3();
        };
    }

    private void addSegments(JoinpointFit fit, Table.Rows rows) {
        double level = value(CONF_LEVEL);
        for (PercentChange segment : fit.segments()) {
            rows.add(
                    segment.start(),
                    segment.end(),
                    segment.slope(),
                    segment.error(),
                    segment.df(),
                    segment.percent(level),
                    segment.pValue());
        }
    }

    private void addAverages(JoinpointFit fit, Table.Rows rows) {
        int n = fit.series().size();
        double level = value(CONF_LEVEL);
        DoubleStream shorter = find(AAPC_LAST).stream()
                .flatMapToDouble(Arrays::stream)
                .filter(count -> count >= 2 && count < n)
                .distinct();
        DoubleStream.concat(DoubleStream.of(n), shorter)
                .mapToObj(count -> fit.average((int) count))
                .forEach(change -> rows.add(change.start(), change.end(), change.percent(level), change.pValue()));
    }

    private static void addModels(JoinpointFit fit, Table.Rows rows) {
        for (JoinpointModel model : fit.models()) {
            rows.add(
                    model.joinpoints(),
                    model.sse(),
                    model.bic(),
                    model.bic3(),
                    model.bicWeight(),
                    model.weightedBic(),
                    model.equals(fit.selected()));
        }
    }

    private static void addFitted(JoinpointFit fit, Table.Rows rows) {
        for (int i = 0; i < fit.series().size(); i++) {
            rows.add(fit.series().period(i), fit.series().rate(i), fit.fitted()[i]);
        }
    }

    private String method() {
        String weights =
                has(EVENTS) ? ", weighted by their events" : has(STD_ERROR) ? ", weighted by their precision" : "";
        String criterion = value(SELECTION) == Criterion.WBIC
                ? "the weighted BIC"
                : value(SELECTION).name();
        return "Annual percent changes by joinpoint regression of the log rates" + weights + ", with "
                + RegistryMethods.level(this) + ". The joinpoints have the best of all possible places, and "
                + criterion + " chose their number. The limits take that number as known.";
    }

    private static String size(Collection<JoinpointFit> fits) {
        return Words.count(fits.stream().mapToLong(fit -> fit.series().size()).sum(), "rate") + " in "
                + Opening.count(fits.size(), "series", "series") + ".";
    }

    @Override
    protected Shape mainColumns() {
        return Shape.EMPTY
                .numbers("start", "end", "slope", "std_error")
                .wholes("df")
                .numbers("apc", "conf_low", "conf_high", "p_value");
    }
}

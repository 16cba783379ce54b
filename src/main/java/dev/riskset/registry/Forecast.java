package dev.riskset.registry;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.HasPlots;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.PerGroup;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisTransformer;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.numeric.Vectors;
import dev.riskset.registry.forecast.Projection;
import dev.riskset.registry.forecast.Surface;
import dev.riskset.registry.lifetable.AgeCounts;
import dev.riskset.registry.lifetable.AxRule;
import dev.riskset.registry.lifetable.Part;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Future death rates by age, from Lee and Carter's model fitted to deaths and exposure by Poisson likelihood. */
public final class Forecast extends AnalysisTransformer<Forecast>
        implements HasCounts<Forecast>, HasAgeBreaks<Forecast>, HasPlots<Forecast> {
    /** The rates of the last period from which the forecast starts. */
    public enum JumpOff {
        FITTED,
        OBSERVED
    }

    public static final Option<String> AGE = Option.column("age", "age, or a label such as 1-4 or 110+");
    public static final Option<String> DEATHS = Option.column("deaths", "deaths at that age");
    public static final Option<String> EXPOSURE = Option.column("exposure", "person-years at that age");
    public static final Option<double[]> PERIOD_BREAKS = HasCalendarBreaks.PERIOD_BREAKS;
    public static final Option<Long> HORIZON = Option.of(
                    "horizon", ValueType.WHOLE, "the number of periods to forecast")
            .orElse(20L)
            .mustBe(periods -> periods >= 1 && periods <= 1000, "from 1 to 1000");
    public static final Option<JumpOff> JUMP_OFF =
            Option.choice("jump-off", JumpOff.FITTED, "the rates of the last period from which the forecast starts");

    private static final int FEWEST_PERIODS = 3;

    public Forecast() {
        this(Identifiable.randomUID("forecast"));
    }

    public Forecast(String uid) {
        super(uid);
    }

    public static MLReader<Forecast> read() {
        return new DefaultParamsReader<>();
    }

    /** Sets {@link #AGE}: age, or a label such as 1-4 or 110+. */
    public Forecast setAgeCol(String column) {
        return with(AGE, column);
    }

    /** Sets {@link #DEATHS}: deaths at that age. */
    public Forecast setDeathsCol(String column) {
        return with(DEATHS, column);
    }

    /** Sets {@link #EXPOSURE}: person-years at that age. */
    public Forecast setExposureCol(String column) {
        return with(EXPOSURE, column);
    }

    /** Sets {@link #PERIOD_BREAKS}: calendar years; the last ends the last period. */
    public Forecast setPeriodBreaks(double... years) {
        return with(PERIOD_BREAKS, years);
    }

    /**
     * Sets {@link #PERIOD_BREAKS}: calendar years; the last ends the last period. A list such as "0, 1, 5 to 85 by 5".
     */
    public Forecast setPeriodBreaks(String years) {
        return withText(PERIOD_BREAKS, years);
    }

    /** Sets {@link #HORIZON}: the number of periods to forecast. The default is 20. */
    public Forecast setHorizon(long periods) {
        return with(HORIZON, periods);
    }

    /**
     * Sets {@link #JUMP_OFF}: the rates of the last period from which the forecast starts. One of fitted, observed.
     * The default is fitted.
     */
    public Forecast setJumpOff(String rates) {
        return withText(JUMP_OFF, rates);
    }

    /** Sets {@link #JUMP_OFF}: the rates of the last period from which the forecast starts. The default is fitted. */
    public Forecast setJumpOff(JumpOff rates) {
        return with(JUMP_OFF, rates);
    }

    @Override
    public About about() {
        return new About(
                "forecast",
                "future death rates by age, by Lee and Carter's model",
                List.of("rates", "ages", "periods", "summary"));
    }

    @Override
    @Internal
    public Presentation presentation() {
        return ForecastPlots.presentation();
    }

    @Override
    protected Result compute(Dataset<Row> input, Scope scope) {
        InputException.check(has(PERIOD), "the option period is required: " + PERIOD.doc());
        Cohort cohort = new Cohort(this, input, scope);
        Map<Key, List<Part<AgeCounts>>> groups = new CountsReader(
                        cohort, new CountsPass.Columns(AGE, DEATHS, EXPOSURE), true)
                .read(AxRule.MIDPOINT, Block.ABSENT).stream()
                        .collect(Collectors.groupingBy(Part::group, TreeMap::new, Collectors.toList()));
        Map<Key, Surface> surfaces = new TreeMap<>();
        groups.forEach((group, periods) -> {
            Surface counts = surface(periods);
            obstacle(counts)
                    .ifPresentOrElse(
                            reason -> cohort.warn(group, "no forecast was made, because " + reason),
                            () -> surfaces.put(group, counts));
        });
        SortedMap<Key, Projection> fits =
                PerGroup.map(input.sparkSession(), surfaces, (group, counts) -> Projection.of(counts));
        fits.forEach((group, fit) -> {
            if (!fit.converged()) {
                cohort.warn(
                        group,
                        "the fit did not converge, so its forecast cannot be trusted; some ages have too few deaths, so take wider age-breaks");
            }
        });
        return ForecastTables.of(this)
                .addTo(cohort.result(), cohort.by().shape(groups.keySet()), fits)
                .introduced(opening -> opening.method(method())
                        .size(() -> surfaces.isEmpty() ? "No group could be fitted." : size(surfaces.values())))
                .headline("summary");
    }

    private static Surface surface(List<Part<AgeCounts>> periods) {
        double[] edges = periods.get(0).data().edges();
        return new Surface(
                periods.stream()
                        .mapToDouble(part -> TableCalendar.year(part.calendar()))
                        .toArray(),
                Arrays.copyOf(edges, edges.length - 1),
                periods.stream().map(part -> part.data().deaths()).toArray(double[][]::new),
                periods.stream().map(part -> part.data().exposure()).toArray(double[][]::new));
    }

    /** Why the model cannot be fitted to these counts, if it cannot. */
    private static Optional<String> obstacle(Surface counts) {
        if (counts.periods().length < FEWEST_PERIODS) {
            return Optional.of("it needs " + FEWEST_PERIODS + " periods or more, and has " + counts.periods().length);
        }
        return TableCalendar.unevenStep(counts.periods())
                .map(step -> "it needs evenly spaced periods, but " + step)
                .or(() -> empty("ages", counts.emptyAges(), "age-breaks"))
                .or(() -> empty("years", counts.emptyPeriods(), "period-breaks"));
    }

    private static Optional<String> empty(String what, List<Double> values, String option) {
        return values.isEmpty()
                ? Optional.empty()
                : Optional.of("some " + what + " are empty of deaths or exposure (" + Words.some(values)
                        + "); take wider " + option);
    }

    private String method() {
        return "Death rates by age for the next " + Words.count(value(HORIZON), "period")
                + ", by Lee and Carter's model with Poisson deaths and a random walk with drift, starting from the last period's "
                + Words.label(value(JUMP_OFF)) + " rates. The " + RegistryMethods.level(this)
                + " allow only for the uncertain course of the index k.";
    }

    private String size(Collection<Surface> fitted) {
        StudySize size = new StudySize(Suppression.of(this));
        for (Surface counts : fitted) {
            for (int t = 0; t < counts.periods().length; t++) {
                size.add(Vectors.sum(counts.deaths()[t]), Vectors.sum(counts.exposure()[t]));
            }
        }
        return size.ofDeaths();
    }

    @Override
    protected Shape mainColumns() {
        return ForecastTables.RATES;
    }
}

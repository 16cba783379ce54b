package dev.riskset.curves;

import dev.riskset.curves.productlimit.ConfidenceBand;
import dev.riskset.curves.productlimit.CurveDigest;
import dev.riskset.curves.productlimit.Limits;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.curves.productlimit.QuantileSearch;
import dev.riskset.curves.productlimit.RestrictedMean;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimePoints;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Estimate;
import dev.riskset.numeric.Wald;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tables of {@link KaplanMeier}: each curve, and what is read off it. */
final class CurveTables {
    private final Curves curves;
    private final Supplier<Curves> reversed;
    private final Map<Key, Double> areaVariances;
    private final boolean sampling;
    private final int columns;
    private final Shape keys;
    private final double origin;
    private final double[] times;
    private final double[] shares;
    private final Optional<Double> horizon;
    private final Limits limits;
    private final SortedMap<Key, CurveDigest> digests;
    private final Map<Key, ConfidenceBand> bands = new HashMap<>();

    /** Makes the cohort's first pass. */
    static CurveTables of(Cohort cohort, FollowUp followUp, Weighting weighting) {
        if (!weighting.isRobust()) {
            Curves curves = Curves.of(cohort, followUp);
            return new CurveTables(cohort, curves, curves::reversed, Map.of(), false);
        }
        int censored = cohort.layout()
                .derived(rows -> Arrays.stream(followUp.events(rows))
                        .map(event -> 1 - event)
                        .toArray());
        FollowUp swapped = new FollowUp(followUp.time(), censored, followUp.entry(), Block.ABSENT, followUp.weight());
        ClusterVariance robust = new ClusterVariance(
                cohort, followUp, weighting.cluster(), false, cohort.stage().find(KaplanMeier.RMST_HORIZON));
        return new CurveTables(
                cohort,
                robust.curves(),
                () -> new ClusterVariance(cohort, swapped, weighting.cluster(), false, Optional.empty()).curves(),
                robust.areaVariances(),
                weighting.isSampling(cohort));
    }

    /** {@code areaVariances} has those of the restricted means if they are robust ones, and is empty otherwise. */
    private CurveTables(
            Cohort cohort, Curves curves, Supplier<Curves> reversed, Map<Key, Double> areaVariances, boolean sampling) {
        this.reversed = reversed;
        this.sampling = sampling;
        this.curves = curves;
        this.areaVariances = areaVariances;
        columns = cohort.by().size();
        origin = cohort.stage().find(KaplanMeier.LANDMARK).orElse(0.0);
        Stage<?> stage = cohort.stage();
        keys = cohort.by().shape(curves.timeline().series());
        times = HasTimes.increasing(stage);
        shares = Arrays.stream(stage.find(HasTimePoints.QUANTILES).orElseThrow())
                .distinct()
                .toArray();
        horizon = stage.find(KaplanMeier.RMST_HORIZON);
        limits = CurveOptions.limits(stage);
        Optional<double[]> range = stage.find(KaplanMeier.BAND_RANGE);
        digests = curves.digests(
                columns,
                Stream.of(Optional.of(times), horizon.map(tau -> new double[] {tau}), range)
                        .flatMap(Optional::stream)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                DoubleStream.concat(Arrays.stream(shares), DoubleStream.of(0.5)).toArray(),
                limits);
        digests.forEach((key, curve) -> {
            stage.find(KaplanMeier.BAND)
                    .ifPresent(band -> bands.put(
                            key,
                            ConfidenceBand.of(band, curve, range, limits.type(), stage.value(HasRows.CONF_LEVEL))));
            if (curve.hasGap()) {
                cohort.warn(
                        key,
                        "the risk set empties before others enter, so the curve is unreliable from there; start the analysis later, with where and entry");
            }
            if (horizon.isPresent() && !curve.covers(horizon.get())) {
                cohort.warn(
                        key, "rmst-horizon lies beyond the last exit, so the curve was extended flat to that horizon");
            }
        });
    }

    Table curve() {
        return curves.curveTable(keys, limits, bands);
    }

    /** Gives a result the outline of the curves for its plots, and says how many rows and events they have. */
    Result describe(Result result, Stage<?> stage) {
        return result.addForPlots(
                        CurveOutline.TABLE,
                        () -> Table.of(
                                keys.and(CurveOutline.COLUMNS),
                                CurveOutline.of(curves, limits),
                                (points, rows) -> points.rows().forEach(rows::add)))
                .introduced(opening -> opening.size(() -> CurveOpenings.size(
                        stage,
                        digests.values().stream().mapToDouble(CurveDigest::size).sum(),
                        digests.values().stream()
                                .mapToDouble(curve -> curve.last().events())
                                .sum())));
    }

    /** The median follow-up: that of the reverse Kaplan-Meier curve, in which censorings are the events. */
    Table followUp() {
        return Table.of(
                keys.numbers("median", "median_conf_low", "median_conf_high"),
                reversed.get().digests(columns, new double[0], new double[] {0.5}, limits),
                (curve, rows) -> rows.add(curve.quantile(0).withLimits(curve.lastExit())));
    }

    Table summary() {
        Shape shape = keys.numbers(
                "n",
                "events",
                "median",
                "median_conf_low",
                "median_conf_high",
                "rmst_horizon",
                "rmst",
                "rmst_std_error",
                "rmst_std_error_corrected",
                "lifetime_variance");
        return Table.of(
                shape,
                rows -> digests.forEach((key, curve) -> {
                    ProductLimit end = curve.atHorizon(horizon);
                    RestrictedMean mean = new RestrictedMean(end, areaVariances.getOrDefault(key, end.areaVariance()));
                    rows.add(
                            key,
                            curve.size(),
                            curve.last().events(),
                            median(curve),
                            horizon.orElse(curve.lastExit()),
                            mean.value(),
                            mean.standardError(),
                            // The correction counts events, which sampling weights do not.
                            sampling ? Double.NaN : mean.correctedError(),
                            mean.lifetimeVariance());
                }));
    }

    Table quantiles() {
        Shape shape = keys.numbers(
                "quantile", "time", "conf_low", "conf_high", "std_error", "wald_low", "wald_high", "interpolated");
        return Table.of(shape, digests, (curve, rows) -> {
            for (int j = 0; j < shares.length; j++) {
                QuantileSearch quantile = curve.quantile(j);
                rows.add(
                        shares[j],
                        quantile.withLimits(curve.lastExit()),
                        quantile.standardError(),
                        quantile.waldLimits(curve.lastExit(), new Wald(limits.z())),
                        quantile.interpolated(origin));
            }
        });
    }

    Table at() {
        Shape shape = keys.numbers("time", "n_risk")
                .and(Curves.ESTIMATES)
                .numbers("mean_residual_life", "average_failure_rate");
        double[] unknown = DoubleStream.generate(() -> Double.NaN)
                .limit(Curves.ESTIMATES.names().size() + 2)
                .toArray();
        return Table.of(shape, digests, (curve, rows) -> {
            RestrictedMean mean = new RestrictedMean(curve.atHorizon(horizon));
            ProductLimit previous = ProductLimit.START.extendTo(origin);
            for (double time : times) {
                if (!curve.covers(time)) {
                    rows.add(time, 0, unknown);
                    continue;
                }
                ProductLimit point = curve.at(time);
                rows.add(
                        time,
                        curve.atRisk(time),
                        Curves.estimates(point, limits),
                        mean.residualLife(time, point),
                        point.failureRate(previous, time));
                previous = point;
            }
        });
    }

    /** Each group's median. */
    Map<Key, Double> medians() {
        return digests.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, curve -> median(curve.getValue()).value()));
    }

    /** The median is requested after the user's quantiles. */
    private Estimate median(CurveDigest curve) {
        return curve.quantile(shares.length).withLimits(curve.lastExit());
    }
}

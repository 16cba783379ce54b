package dev.riskset.evaluation;

import static java.util.Objects.requireNonNull;

import dev.riskset.cox.incidence.AalenJohansen;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.evaluation.accuracy.Accuracy;
import dev.riskset.evaluation.accuracy.Incidences;
import dev.riskset.evaluation.accuracy.Predictions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * The tables of {@link Validate}.
 *
 * @param series keyed by group and horizon
 * @param risks whether the predictions are probabilities, and not just a marker
 * @param z the normal quantile of the limits
 */
record ValidationTables(
        Cohort cohort, SortedMap<Key, Accuracy> series, boolean risks, Supplier<Incidences> incidences, double z) {
    static final Shape SCORES =
            Shape.EMPTY.numbers("time").texts("measure").numbers("estimate", "std_error", "conf_low", "conf_high");

    void warn() {
        series.forEach((key, own) -> {
            double horizon = Predictions.horizonOf(key);
            if (Double.isFinite(horizon) && !own.isOutlived()) {
                cohort.warn(
                        group(key),
                        "no row is followed beyond the horizon " + Words.value(Key.level(horizon))
                                + ", so it has no scores but harrell and uno; choose an earlier one");
            }
            if (own.cases() == 0) {
                cohort.warn(
                        group(key),
                        "no row has the event"
                                + (Double.isFinite(horizon) ? " by the horizon " + Words.value(Key.level(horizon)) : "")
                                + ", so there are no pairs to compare");
            }
        });
    }

    Table summary() {
        return Table.of(
                keys().numbers("time", "n", "events"), series, (own, rows) -> rows.add(own.size(), own.cases()));
    }

    Table scores() {
        return scoresAt(Predictions::horizonOf);
    }

    /** Scores without a horizon are drawn at the end of follow-up. */
    Table plottedScores() {
        return scoresAt(key -> Double.isFinite(Predictions.horizonOf(key))
                ? Predictions.horizonOf(key)
                : requireNonNull(series.get(key)).lastExit());
    }

    private Table scoresAt(ToDoubleFunction<Key> time) {
        return Table.of(
                keys().and(SCORES),
                rows -> series.forEach((key, own) -> measures(key, own)
                        .forEach((name, score) -> rows.add(
                                group(key),
                                time.applyAsDouble(key),
                                name,
                                score.value(),
                                score.error(),
                                score.limits()))));
    }

    private Map<String, Accuracy.Score> measures(Key key, Accuracy own) {
        Map<String, Accuracy.Score> atHorizon = new LinkedHashMap<>();
        if (Double.isFinite(Predictions.horizonOf(key))) {
            atHorizon.put("auc", own.auc(z));
        }
        if (risks) {
            AalenJohansen.Incidence observed = incidences.get().overall(key);
            atHorizon.put("brier", own.brier(z));
            atHorizon.put("null-brier", Accuracy.nullBrier(observed));
            atHorizon.put("scaled-brier", own.scaledBrier(observed));
            atHorizon.put("observed-expected", own.observedOverExpected(observed, z));
        }
        Map<String, Accuracy.Score> all = new LinkedHashMap<>();
        all.put("harrell", own.harrell(z));
        all.put("uno", own.uno(z));
        atHorizon.forEach((name, score) -> all.put(name, own.isOutlived() ? score : Accuracy.Score.NONE));
        return all;
    }

    Table calibration() {
        Shape shape = keys().numbers("time")
                .wholes("bin")
                .numbers("n", "risk", "incidence", "std_error", "conf_low", "conf_high");
        return Table.of(
                shape,
                rows -> series.forEach((key, own) -> {
                    int number = 0;
                    for (Accuracy.Bin bin : own.bins()) {
                        AalenJohansen.Incidence observed = incidences.get().inBin(key, ++number);
                        rows.add(
                                key,
                                number,
                                bin.size(),
                                bin.risk(),
                                observed.value(),
                                observed.error(),
                                observed.limits());
                    }
                }));
    }

    /** People may be judged at several horizons, so the sentence is about the last. */
    String size() {
        double last = series.keySet().stream()
                .mapToDouble(Predictions::horizonOf)
                .max()
                .orElseThrow();
        List<Accuracy> judged = series.entrySet().stream()
                .filter(own -> Predictions.horizonOf(own.getKey()) == last)
                .map(Map.Entry::getValue)
                .toList();
        return Opening.count(judged.stream().mapToDouble(Accuracy::size).sum(), "person", "people") + ", with "
                + Opening.count(judged.stream().mapToDouble(Accuracy::cases).sum(), "event", "events")
                + (Double.isFinite(last) ? " by time " + Words.value(Key.level(last)) : "") + ".";
    }

    private Shape keys() {
        return cohort.by().shape(series.keySet());
    }

    private Key group(Key key) {
        return key.slice(0, cohort.by().size());
    }
}

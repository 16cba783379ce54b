package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.curves.ConfType;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Subject;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The baseline hazard of a group's Cox model, and the survival that it predicts. With the steps of
 * {@link PartialLikelihood} up to and including t, a subject with terms x and risk r has
 *
 * <pre>
 * H(t)     = r·Σ a/D                Breslow's r·Σ d/R, Lee &amp; Wang (12.3.2), unless ties follow Efron
 * S(t)     = exp(−H(t))             Lee &amp; Wang (12.3.4)
 * Var H(t) = r²·Σ a/D² + q′Vq       Tsiatis (1981), with q = r·Σ (x − x̄)·a/D
 * </pre>
 *
 * <p>V is the covariance of the coefficients, and r = 1 gives the baseline. With {@code product}, S is Kalbfleisch and
 * Prentice's (Π α)^r instead, Lee &amp; Wang (12.3.6). {@link HazardSteps} forms all these sums. R's {@code survfit} of
 * a {@code coxph} fit checks them.
 *
 * @param meanPredictor the centred linear predictor of the mean row
 * @param curves of the strata that were asked for
 * @param tolerance by which times are compared; it follows the latest exit of all strata
 */
@Internal
public record Baseline(double meanPredictor, Map<Key, Curve> curves, TimeTolerance tolerance) implements Serializable {
    private static final int MOST_POINTS = 2_000_000;

    /** A stratum's cumulative steps at some of its event times. */
    public record Curve(TreeMap<Double, HazardSteps.Point> points, double[] lastExit) implements Mergeable<Curve> {
        Curve() {
            this(new TreeMap<>(), new double[1]);
        }

        /**
         * Keeps a point if it is the latest so far at or before one of the times. Without times, it keeps every point.
         */
        void offer(HazardSteps.Point point, double[] times, TimeTolerance tolerance) {
            int next = Vectors.countBelow(times, point.time());
            while (next > 0 && !tolerance.before(times[next - 1], point.time())) {
                next--;
            }
            if (times.length == 0 || next < times.length) {
                keep(point);
                Double previous = points.lowerKey(point.time());
                if (times.length > 0
                        && previous != null
                        && (next == 0 || tolerance.before(times[next - 1], previous))) {
                    points.remove(previous);
                }
            }
        }

        private void keep(HazardSteps.Point point) {
            points.put(point.time(), point);
            if (points.size() > MOST_POINTS) {
                throw new InputException(
                        "predict: a stratum has over " + Words.count(MOST_POINTS, "event time") + "; give times");
            }
        }

        @Override
        public void merge(Curve later) {
            later.points.values().forEach(this::keep);
            lastExit[0] = Math.max(lastExit[0], later.lastExit[0]);
        }
    }

    /** A curve in a saved model. Its components are part of the saved format. */
    record StoredCurve(Key stratum, double lastExit, List<HazardSteps.Point> points) implements Serializable {}

    /** A baseline in a saved model. Its components are part of the saved format. */
    public record Stored(double meanPredictor, List<StoredCurve> curves) implements Serializable {}

    public Stored stored() {
        return new Stored(
                meanPredictor,
                new TreeMap<>(curves)
                        .entrySet().stream()
                                .map(own -> new StoredCurve(
                                        own.getKey(),
                                        own.getValue().lastExit[0],
                                        List.copyOf(own.getValue().points.values())))
                                .toList());
    }

    public static Baseline restore(Stored stored) {
        Map<Key, Curve> curves = new HashMap<>();
        for (StoredCurve own : stored.curves) {
            Curve curve = new Curve(new TreeMap<>(), new double[] {own.lastExit});
            own.points.forEach(point -> curve.points.put(point.time(), point));
            curves.put(own.stratum, curve);
        }
        return new Baseline(
                stored.meanPredictor,
                curves,
                new TimeTolerance(stored.curves.stream()
                        .mapToDouble(StoredCurve::lastExit)
                        .max()
                        .orElse(0)));
    }

    /** Only the mean linear predictor, which takes one pass. */
    public static Baseline withoutCurves(CoxGroup model, Passes passes) {
        FollowUp followUp = model.layout().riskSets().followUp();
        Sums sums = passes.fold(() -> Sums.zeros(2), (state, rows) -> {
            double[] weight = Vectors.times(
                    followUp.weights(rows),
                    Arrays.stream(rows.numbers(followUp.time()))
                            .map(time -> Double.isFinite(time) ? 1 : 0)
                            .toArray());
            state.merge(new Sums(new double[] {Vectors.sum(weight), Vectors.dot(weight, model.predictors(rows))}));
        });
        return new Baseline(sums.get(1) / sums.get(0), Map.of(), model.layout().tolerance());
    }

    /** Only the points that these increasing times need come to the driver; without times, all do. */
    public static Baseline of(CoxGroup model, Passes passes, boolean product, Fn<Key, Boolean> wanted, double[] times) {
        RiskSetColumns riskSets = model.layout().riskSets();
        TimeTolerance tolerance = model.layout().tolerance();
        Keyed<Curve> curves = model.layout()
                .sweep(passes, model.request().deepened().withProduct(product))
                .fold(
                        passes,
                        Keyed<Curve>::new,
                        (state, steps) -> steps.forEachPoint((point, t) -> {
                            if (wanted.apply(steps.eventTimes.stratum()[t])) {
                                state.of(steps.eventTimes.stratum()[t], Curve::new)
                                        .offer(point, times, tolerance);
                            }
                        }),
                        (state, view) -> {
                            Factor strata = riskSets.strata().apply(view.spans().rows);
                            for (int i = 0; i < view.spans().size(); i++) {
                                if (!view.spans().isCopy(i) && wanted.apply(strata.at(i))) {
                                    double[] last = state.of(strata.at(i), Curve::new).lastExit;
                                    last[0] = Math.max(last[0], view.spans().time[i]);
                                }
                            }
                        });
        return new Baseline(withoutCurves(model, passes).meanPredictor, new HashMap<>(curves.states()), tolerance);
    }

    /** A subject's H, S and √Var H at one time; NaN after the stratum's last exit. */
    public record Estimate(double time, double cumhaz, double survival, double cumhazError) {
        /** S·√Var H, by the delta method. NaN once S is 0. */
        public double survivalError() {
            return survival > 0 ? survival * cumhazError : Double.NaN;
        }

        /** The confidence limits of S; none in a model without errors, even where S is 1. */
        public ConfLimits limits(ConfType type, double z) {
            return Double.isNaN(cumhazError) ? ConfLimits.NONE : type.limits(survival, survivalError(), z);
        }

        /** 1 − exp(−H), the cumulative incidence if H is a subdistribution hazard: Fine and Gray (1999). */
        public double incidence() {
            return -Math.expm1(-cumhaz);
        }
    }

    /**
     * A stratum's baseline at one event time.
     *
     * @param cumhaz H where all terms are 0, and {@code survival} S there
     * @param logMinusLog log(−log S) at the stratum's mean terms. Under proportional hazards those of two strata are
     *     parallel: Lee &amp; Wang (12.4.2)
     */
    public record Summary(double cumhaz, double survival, double logMinusLog) {
        /**
         * The summary of a point, with Kalbfleisch and Prentice's survival if {@code product}.
         *
         * @param centre what centring took from every linear predictor
         * @param stratumMean the mean of the stratum's centred linear predictors
         */
        public static Summary of(HazardSteps.Point point, boolean product, double centre, double stratumMean) {
            double logHazard = Math.log(product ? point.productHazard() : point.increments()[0]) + point.shift();
            double cumhaz = Math.exp(Math.log(point.increments()[0]) + point.shift() - centre);
            double survival = Double.isFinite(cumhaz) ? Math.exp(-Math.exp(logHazard - centre)) : Double.NaN;
            return new Summary(cumhaz, survival, logHazard + stratumMean);
        }

        /** S(t) at the stratum's mean covariates. */
        public double survivalAtMean() {
            return Math.exp(-Math.exp(logMinusLog));
        }
    }

    /** exp(b′(x − x̄)) from a centred linear predictor, x̄ being the mean of the fitted rows: Lee &amp; Wang (12.1.6). */
    public double relativeRisk(double eta) {
        return Math.exp(eta - meanPredictor);
    }

    /** At each of the times, or else at each event time. */
    public List<Estimate> estimates(Equation equation, Subject subject, double[] times, boolean product) {
        Curve curve = curves.getOrDefault(subject.stratum(), new Curve());
        double[] x = subject.terms();
        double eta = equation.predictor(x, subject.offset());
        HazardSteps.Point origin = new HazardSteps.Point(0, new double[x.length], 0, 0, -eta);
        return (times.length > 0 ? Arrays.stream(times).boxed() : curve.points.keySet().stream())
                .map(time -> {
                    HazardSteps.Point point = Optional.ofNullable(
                                    curve.points.floorEntry(time + tolerance.tolerance(time)))
                            .map(Map.Entry::getValue)
                            .orElse(origin);
                    double scale =
                            tolerance.before(curve.lastExit[0], time) ? Double.NaN : Math.exp(eta + point.shift());
                    double[] gradient = IntStream.range(0, x.length)
                            .mapToDouble(j -> x[j] * point.increments()[0] - point.increments()[j])
                            .toArray();
                    double hazard = product ? point.productHazard() : point.increments()[0];
                    return new Estimate(
                            time,
                            scale * point.increments()[0],
                            // All at risk failed, however small this row's risk is.
                            scale == 0 && hazard == Double.POSITIVE_INFINITY ? 0 : Math.exp(-scale * hazard),
                            scale * Math.sqrt(point.variance() + equation.covarianceOf(gradient)[0][0]));
                })
                .toList();
    }
}

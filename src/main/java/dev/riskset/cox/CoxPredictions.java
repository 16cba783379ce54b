package dev.riskset.cox;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Lookup;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.HasTimes;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Passes;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Matrices;
import dev.riskset.regression.Design;
import dev.riskset.regression.Fit;
import dev.riskset.regression.Formula;
import dev.riskset.regression.HasPredict;
import dev.riskset.regression.TermRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Survival curves for new rows. Only the points of the baseline that they need come to the driver. */
final class CoxPredictions {
    private static final int MOST_POINTS = 2_000_000;

    /** A stratum's cumulative steps at some of its event times. */
    private record Curve(TreeMap<Double, Steps.Point> points, double[] lastExit) implements Mergeable<Curve> {
        Curve() {
            this(new TreeMap<>(), new double[1]);
        }

        /** Keeps a point if it is the last so far before one of the times, or if there are none. */
        void offer(Steps.Point point, double[] times) {
            int found = Arrays.binarySearch(times, point.time() * (1 - 1e-12));
            int next = found >= 0 ? found : -found - 1;
            if (times.length == 0 || next < times.length) {
                points.put(point.time(), point);
                Double previous = points.lowerKey(point.time());
                if (times.length > 0 && previous != null && (next == 0 || previous * (1 - 1e-12) > times[next - 1])) {
                    points.remove(previous);
                }
            }
            InputException.check(
                    points.size() <= MOST_POINTS,
                    "predict: a stratum has over " + Words.count(MOST_POINTS, "event time") + "; give times");
        }

        @Override
        public void merge(Curve later) {
            later.points.values().forEach(point -> offer(point, new double[0]));
            lastExit[0] = Math.max(lastExit[0], later.lastExit[0]);
        }
    }

    /** What one row needs of its group. */
    private record Source(Fit fit, double[] coefficients, double shift, double meanPredictor, Map<Key, Curve> curves)
            implements Serializable {}

    /** How a row's estimates at a time become cells. */
    @FunctionalInterface
    interface Reading extends Serializable {
        Object[] cells(
                double time, double cumhaz, double survival, double hazardError, double predictor, double relativeRisk);
    }

    private CoxPredictions() {}

    static Table of(CoxFits fits, boolean product, Shape columns, Reading reading) {
        Stage<?> stage = fits.cohort().stage();
        Layout layout = new Layout(stage.value(HasPredict.PREDICT), "predict");
        Formula formula = fits.plan().setting().formula().in(layout, stage);
        int by = layout.factor(stage, HasRows.BY).slot();
        int strata = layout.factor(stage, HasStrata.STRATA).slot();
        Layout keys = new Layout(stage.value(HasPredict.PREDICT), "predict");
        Set<Key> wanted = Lookup.levels(
                keys,
                keys.factor(stage, HasStrata.STRATA),
                fits.cohort().scope().settings());
        double[] times = Arrays.stream(stage.find(HasTimes.TIMES).orElse(new double[0]))
                .sorted()
                .distinct()
                .toArray();
        Map<Key, Source> sources = fits.each((model, passes) -> source(model, passes, product, wanted, times));
        return Table.of(Scoring.append(layout, columns, Scoring.Scorer.byGroup(rows -> rows.factor(by), (key, rows) -> {
            Source source = sources.get(key);
            if (source == null) {
                throw new InputException(
                        "predict: no model was fitted for the by group " + key + "; leave its rows out");
            }
            Design design = source.fit.design().over(formula);
            design.refuseUnseenLevels(rows);
            TermRows terms = design.rows(rows);
            double[] offset = rows.numbersOr(formula.offset(), 0);
            Factor stratum = rows.factor(strata);
            return IntStream.range(0, rows.size())
                    .mapToObj(i -> predict(source, stratum.at(i), terms.get(i), offset[i], times, product, reading))
                    .toList();
        })));
    }

    static double meanPredictor(CoxGroup model, Passes passes) {
        FollowUp followUp = model.layout().risks().followUp();
        Sums sums = passes.fold(() -> Sums.zeros(2), (state, rows) -> {
            double[] weight = Matrices.times(
                    followUp.weights(rows),
                    Arrays.stream(rows.numbers(followUp.time()))
                            .map(time -> Double.isFinite(time) ? 1 : 0)
                            .toArray());
            state.merge(new Sums(new double[] {Matrices.sum(weight), Matrices.dot(weight, model.predictors(rows))}));
        });
        return sums.get(1) / sums.get(0);
    }

    private static Source source(CoxGroup model, Passes passes, boolean product, Set<Key> wanted, double[] times) {
        Risks risks = model.layout().risks();
        Keyed<Curve> curves = model.layout()
                .sweep(passes, model.recipe().deepened().withProduct(product))
                .fold(
                        passes,
                        Keyed<Curve>::new,
                        (state, steps) -> steps.forEachPoint((point, cell) -> {
                            if (wanted.contains(steps.cells.stratum()[cell])) {
                                state.of(steps.cells.stratum()[cell], Curve::new)
                                        .offer(point, times);
                            }
                        }),
                        (state, view) -> {
                            Factor strata = risks.strata().apply(view.spans().rows);
                            for (int i = 0; i < view.spans().size(); i++) {
                                if (!view.spans().isCopy(i) && wanted.contains(strata.at(i))) {
                                    double[] last = state.of(strata.at(i), Curve::new).lastExit;
                                    last[0] = Math.max(last[0], view.spans().time[i]);
                                }
                            }
                        });
        return new Source(
                model.fit(),
                model.coefficients(),
                model.shift(),
                meanPredictor(model, passes),
                new HashMap<>(curves.states()));
    }

    private static List<Object[]> predict(
            Source source, Key stratum, double[] x, double offset, double[] times, boolean product, Reading reading) {
        Curve curve = source.curves.getOrDefault(stratum, new Curve());
        InputException.check(
                source.curves.containsKey(stratum) || stratum.labels().contains(""),
                "predict: the fit has not seen the strata " + stratum + "; leave those rows out");
        double eta = Matrices.dot(x, source.coefficients) + offset;
        double risk = Math.exp(eta);
        Steps.Point origin = new Steps.Point(0, new double[x.length], 0, 0);
        return (times.length > 0 ? Arrays.stream(times).boxed() : curve.points.keySet().stream())
                .map(time -> {
                    Steps.Point point = Optional.ofNullable(curve.points.floorEntry(time * (1 + 1e-12)))
                            .map(Map.Entry::getValue)
                            .orElse(origin);
                    double scale = time > curve.lastExit[0] * (1 + 1e-12) ? Double.NaN : risk;
                    double[] gradient = IntStream.range(0, x.length)
                            .mapToDouble(j -> x[j] * point.increments()[0] - point.increments()[j])
                            .toArray();
                    return reading.cells(
                            time,
                            scale * point.increments()[0],
                            Math.exp(-scale * (product ? point.productHazard() : point.increments()[0])),
                            scale * Math.sqrt(point.variance() + source.fit.covarianceOf(gradient)[0][0]),
                            eta + source.shift,
                            Math.exp(eta - source.meanPredictor));
                })
                .toList();
    }
}

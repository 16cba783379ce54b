package dev.riskset.cox.fit;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.Spans;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.fit.Estimates;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Each coefficient as a smooth function of time. Grambsch and Therneau (1994) show that b(t) is about b plus the
 * expected scaled Schoenfeld residual of an event at t, which is d·V₀·s: Lee &amp; Wang (12.4.6). Here s is the
 * Schoenfeld residual, d the weight of all events, and V₀ the inverse information. The residuals are fitted by least
 * squares on the basis B of a {@link TimeSpline}. With sums over the events, whose weights are w,
 *
 * <pre>
 * G = Σ w·BB′            C = Σ w·Bs′
 * b(t) = b + d·V₀·C′G⁻¹B(t)
 * Var bⱼ(t) = d·Vⱼⱼ·B(t)′G⁻¹B(t)
 * </pre>
 *
 * <p>V is V₀, or the sandwich under sampling weights. With fewer than four event times, B loses the functions that the
 * earlier ones explain. R's {@code plot.cox.zph} checks the curves. Unlike R, we keep a stratum in which a term is
 * constant, where its residuals are 0.
 *
 * @param times event times, in order; none if the group has only one
 */
@Internal
public record CoefficientCurves(double[] times, List<Curve> curves) implements Serializable {
    static final CoefficientCurves NONE = new CoefficientCurves(new double[0], List.of());

    /** One term's b(t) and its standard error, at the times. */
    public record Curve(String term, double[] estimates, double[] errors) implements Serializable {}

    /**
     * G and C, gathered in a sweep whose multiplier is g. As s = x − x̄, the rows with events add Σ w·Bx′ to C, and the
     * event times take Σ a·Bx̄′ from it.
     *
     * @param size the number of terms
     * @param gram the lower triangle of G
     * @param cross the rows of C, end to end
     */
    record Moments(TimeSpline spline, int size, double[][] gram, double[] cross) implements Mergeable<Moments> {
        Moments(TimeSpline spline, int size) {
            this(spline, size, Matrices.triangle(TimeSpline.SIZE), new double[TimeSpline.SIZE * size]);
        }

        void addSteps(HazardSteps steps) {
            double[] basis = new double[TimeSpline.SIZE];
            for (int t = steps.eventTimes.from(); t < steps.eventTimes.to(); t++) {
                if (steps.efronSums[t] != null) {
                    Matrices.addSquare(gram, steps.eventTimes.events()[t], spline.at(steps.multiplier[t], basis));
                    for (int k = 0; k < basis.length; k++) {
                        steps.addMeans(t, -basis[k], cross, k * size);
                    }
                }
            }
        }

        void addRows(RiskLayout.View view) {
            Spans spans = view.spans();
            double[] basis = new double[TimeSpline.SIZE];
            for (int i = 0; i < spans.size(); i++) {
                if (spans.kind[i] == RiskSetColumns.EVENT) {
                    spline.at(view.hazards().event(spans, i), basis);
                    for (int k = 0; k < basis.length; k++) {
                        view.bound().values().add(i, spans.weight[i] * basis[k], cross, k * size);
                    }
                }
            }
        }

        @Override
        public void merge(Moments later) {
            Matrices.add(gram, later.gram);
            Vectors.add(cross, later.cross);
        }
    }

    /** The curves at the event times that end so many equal {@code steps}, both of time and of g. */
    static CoefficientCurves of(
            CoxGroup model, Moments moments, double[] eventTimes, double[] g, int steps, boolean robust) {
        double[][] gram = Matrices.mirror(moments.gram);
        int[] kept = Matrices.independentColumns(gram);
        Optional<double[][]> inverse = Matrices.inverse(Matrices.select(gram, kept));
        if (kept.length < 2 || inverse.isEmpty()) {
            return NONE;
        }
        Estimates estimates = model.fit().estimates();
        int[] free = estimates.free();
        double events = gram[0][0];
        int[] places = IntStream.concat(atEqualSteps(eventTimes, steps), atEqualSteps(g, steps))
                .sorted()
                .distinct()
                .toArray();
        List<Curve> curves = Arrays.stream(free)
                .mapToObj(term -> new Curve(
                        estimates.coefficients().get(term).name(),
                        new double[places.length],
                        new double[places.length]))
                .toList();
        for (int i = 0; i < places.length; i++) {
            double[] basis = Vectors.select(moments.spline.at(g[places[i]], new double[TimeSpline.SIZE]), kept);
            double[] solved = Matrices.multiply(inverse.get(), basis);
            double[] residual = Arrays.stream(free)
                    .mapToDouble(term -> IntStream.range(0, kept.length)
                            .mapToDouble(k -> solved[k] * moments.cross[kept[k] * moments.size + term])
                            .sum())
                    .toArray();
            double widening = Math.sqrt(events * Vectors.dot(basis, solved));
            for (int j = 0; j < free.length; j++) {
                Curve curve = curves.get(j);
                curve.estimates[i] = estimates.values()[free[j]]
                        + events * Vectors.dot(estimates.naive()[j], residual);
                curve.errors[i] = widening * (robust ? estimates.error(free[j]) : estimates.naiveError(free[j]));
            }
        }
        return new CoefficientCurves(Vectors.select(eventTimes, places), curves);
    }

    /** The first place at or after each step through some increasing values. Round-off must not pass one over. */
    private static IntStream atEqualSteps(double[] values, int steps) {
        double range = values[values.length - 1] - values[0];
        return IntStream.rangeClosed(0, steps)
                .map(step -> Vectors.countBelow(values, values[0] + range * ((double) step / steps - 1e-9)))
                .map(place -> Math.min(place, values.length - 1));
    }
}

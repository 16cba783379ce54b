package dev.riskset.parametric.family;

import dev.riskset.Internal;
import dev.riskset.numeric.GaussRule;
import dev.riskset.numeric.Jet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Quantiles and moments of any family, by root-finding and quadrature on its cumulative hazard. */
@Internal
public final class Functionals {
    /** Log times from −EDGE to EDGE stand for all times. */
    private static final double EDGE = 700;

    private static final double ACCURACY = 1e-11;

    /** A limit on the panels of one integral. Only an integrand that is mostly round-off reaches it. */
    private static final int MOST_PANELS = 1000;

    private final Family family;
    private final Jet[] c;
    private final Jet[] values;

    /** The quantiles and moments that it gives have derivatives in the variables of {@code c}. */
    public Functionals(Family family, Jet[] c) {
        this.family = family;
        this.c = c;
        this.values = Jet.constants(Jet.values(c));
    }

    /**
     * The time t by which a share p has had the event, which solves H(t) = −log(1 − p); infinite if so many never do.
     * If H falls somewhere it is the first such time, and NaN if H falls from above that level at the very start.
     * Its gradient is −∇H(t)/h(t). Its second derivatives are not valid.
     */
    public Jet quantile(double share) {
        double time = timeAt(-Math.log1p(-share));
        return Double.isFinite(time) && time > 0
                ? family.cumulativeHazard(time, c)
                        .times(-1 / family.hazard(time, values).value())
                        .withValue(time)
                : c[0].constant(time);
    }

    /** E(Tʳ) = ∫ r·tʳ⁻¹·S(t) dt, for a power r of 1 or 2; infinite where the tail is too heavy. */
    public Jet moment(int power) {
        if (Arrays.stream(Jet.values(c)).anyMatch(Double::isNaN)) {
            return c[0].constant(Double.NaN);
        }
        if (!hasMoment(power)) {
            return c[0].constant(Double.POSITIVE_INFINITY);
        }
        Jet sum = c[0].constant(0);
        for (double[] node : nodes(0, power, timeAt(1))) {
            Jet survival = family.cumulativeHazard(node[0], c).negate().exp();
            // Far out the derivatives overflow where the value has long been negligible.
            sum = Arrays.stream(survival.gradient()).allMatch(Double::isFinite)
                    ? sum.plus(survival.times(node[1]))
                    : sum;
        }
        return sum;
    }

    /** S(t) = exp(−H(t)). Where it underflows to 0, so do its derivatives. */
    public Jet survival(double t) {
        Jet survival = t > 0 ? family.cumulativeHazard(t, c).negate().exp() : c[0].constant(1);
        return survival.value() == 0 ? c[0].constant(0) : survival;
    }

    /** ∫ S(t) dt from 0 to a horizon, to nine digits. It is taken on the scale of log t, downward in growing panels. */
    public Jet restrictedMean(double horizon) {
        DoubleUnaryOperator integrand = y -> Math.exp(y - cumulativeHazard(Math.exp(y)));
        double top = Math.log(horizon);
        // The largest rectangle under the curve gives the size of the area.
        double size = 0;
        for (double y = top; Math.exp(y) > size && y > -EDGE; y--) {
            size = Math.max(size, integrand.applyAsDouble(y));
        }
        double[] kinks = Arrays.stream(family.breaks()).map(Math::log).toArray();
        List<double[]> panels = new ArrayList<>();
        double y = top;
        for (double width = 1; Math.exp(y) > 1e-10 * size && y > -EDGE; y -= width, width = Math.min(8, 2 * width)) {
            cover(integrand, kinks, y - width, y, 1e-9 * size, panels);
        }
        Jet area = c[0].constant(size > 0 && panels.size() < MOST_PANELS ? 0 : Double.NaN);
        for (double[] node : nodesIn(panels, 0, 1)) {
            area = area.plus(survival(node[0]).times(node[1]));
        }
        return area;
    }

    /** The mean time left to those who reach {@code from}: ∫ S(u)/S(from) du over all later times u. */
    double residualLife(double from) {
        if (!hasMoment(1)) {
            return Double.POSITIVE_INFINITY;
        }
        double spent = cumulativeHazard(from);
        if (spent > 1e8) {
            // Differences of H would be round-off, and the hazard hardly changes in the little time left.
            return 1 / family.hazard(from, values).value();
        }
        return nodes(from, 1, timeAt(spent + 1) - from).stream()
                .mapToDouble(node -> node[1] * Math.exp(spent - cumulativeHazard(node[0])))
                .sum();
    }

    private double cumulativeHazard(double t) {
        return t > 0 ? family.cumulativeHazard(t, values).value() : 0;
    }

    /** E(Tʳ) is finite if S falls faster than t⁻ʳ, that is, if t·h(t) exceeds r far out in the tail. */
    private boolean hasMoment(int power) {
        double far = Math.exp(EDGE / 5);
        return family.logHazard(far, values).value() + Math.log(far) > Math.log(power) + 1e-9;
    }

    /**
     * The time at which H reaches a target. It is NaN if H is unknown from there on, as in a piece that has no rate.
     */
    private double timeAt(double target) {
        double time = searchFor(target);
        double justAfter = Math.max(Math.exp(-EDGE), time * (1 + 1e-7));
        return Double.isFinite(time) && Double.isNaN(cumulativeHazard(justAfter)) ? Double.NaN : time;
    }

    /** Brackets the root in log time by doubling steps, and then solves for it. */
    private double searchFor(double target) {
        DoubleUnaryOperator gap = y -> {
            double excess = Math.log(cumulativeHazard(Math.exp(y)) / target);
            return excess < EDGE ? Math.max(-EDGE, excess) : EDGE;
        };
        double[] turns = family.turns(Jet.values(values));
        if (turns.length > 0) {
            return firstRoot(gap, turns);
        }
        double near = 0;
        double direction = gap.applyAsDouble(near) < 0 ? 1 : -1;
        for (double far = direction; Math.abs(near) < EDGE; far = direction * Math.min(EDGE, 2 * Math.abs(far))) {
            if (direction * gap.applyAsDouble(far) >= 0) {
                return root(gap, Math.min(near, far), Math.max(near, far));
            }
            near = far;
        }
        return direction > 0 ? Double.POSITIVE_INFINITY : 0;
    }

    private static double firstRoot(DoubleUnaryOperator gap, double[] turns) {
        double from = -EDGE;
        if (gap.applyAsDouble(from) >= 0) {
            return Double.NaN;
        }
        for (int k = 0; k <= turns.length; k++) {
            double to = k < turns.length ? Math.log(turns[k]) : EDGE;
            if (gap.applyAsDouble(to) >= 0) {
                return root(gap, from, to);
            }
            from = to;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The time whose logarithm lies between these two and closes the gap. */
    private static double root(DoubleUnaryOperator gap, double from, double to) {
        return Math.exp(new BrentSolver(1e-16, 1e-15, 0).solve(10_000, gap::applyAsDouble, from, to));
    }

    /** Times and weights for ∫ r(u − from)ʳ⁻¹ S(u) du, placed on the scale log(u − from) around {@code typical}. */
    private List<double[]> nodes(double from, int power, double typical) {
        double spent = cumulativeHazard(from);
        DoubleUnaryOperator integrand = y -> power * Math.exp(power * y + spent - cumulativeHazard(from + Math.exp(y)));
        double centre = Math.log(typical);
        List<double[]> unknown = List.of(new double[] {from + typical, Double.NaN});
        if (!Double.isFinite(centre)) {
            return unknown;
        }
        double[] kinks = Arrays.stream(family.breaks())
                .filter(t -> t > from)
                .map(t -> Math.log(t - from))
                .toArray();
        List<double[]> panels = new ArrayList<>();
        double total = Math.pow(typical, power) / 3;
        for (double reach = 1; reach < 64; reach *= 2) {
            cover(
                    integrand,
                    kinks,
                    centre - reach,
                    centre - Math.floor(reach / 2),
                    ACCURACY * total * (1 + spent),
                    panels);
        }
        double last = 0;
        double width = 1;
        for (double y = centre;
                y < EDGE / power && (y == centre || last > ACCURACY / 100 * total);
                y += width, width = Math.min(8, 2 * width)) {
            last = cover(integrand, kinks, y, y + width, ACCURACY * total * (1 + spent), panels);
            total += last;
        }
        // The integral is unknown if its tail falls too slowly to be summed, or it took too many panels.
        return last > 1e-9 * total || panels.size() >= MOST_PANELS ? unknown : nodesIn(panels, from, power);
    }

    private static List<double[]> nodesIn(List<double[]> panels, double from, int power) {
        List<double[]> nodes = new ArrayList<>();
        for (double[] panel : panels) {
            for (int i = 0; i < GaussRule.EIGHT.nodes().length; i++) {
                double y = panel[0] + (panel[1] - panel[0]) * GaussRule.EIGHT.nodes()[i];
                nodes.add(new double[] {
                    from + Math.exp(y),
                    (panel[1] - panel[0]) * GaussRule.EIGHT.weights()[i] * power * Math.exp(power * y)
                });
            }
        }
        return nodes;
    }

    /** Covers a stretch with panels, none of which spans a kink, and gives its integral. */
    private static double cover(
            DoubleUnaryOperator integrand,
            double[] kinks,
            double from,
            double to,
            double tolerance,
            List<double[]> panels) {
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(from, to), Arrays.stream(kinks).filter(y -> y > from && y < to))
                .sorted()
                .toArray();
        return IntStream.range(1, ends.length)
                .mapToDouble(i -> refine(integrand, ends[i - 1], ends[i], tolerance, panels))
                .sum();
    }

    /** Halves a panel until halving changes nothing, at its ends as in its middle, and gives its integral. */
    private static double refine(
            DoubleUnaryOperator integrand, double from, double to, double tolerance, List<double[]> panels) {
        double middle = (from + to) / 2;
        double whole = GaussRule.EIGHT.integrate(integrand, from, to);
        double halves =
                GaussRule.EIGHT.integrate(integrand, from, middle) + GaussRule.EIGHT.integrate(integrand, middle, to);
        // A steep curve can fall between an end and the outermost node, where neither rule would see it.
        double ends =
                (integrand.applyAsDouble(from) + 4 * integrand.applyAsDouble(middle) + integrand.applyAsDouble(to))
                        * (to - from)
                        / 6;
        boolean rough = Math.abs(whole - halves) > tolerance + ACCURACY * halves
                || Math.abs(ends - halves) > 1e3 * tolerance + 0.02 * halves;
        if (rough && to - from > 1e-9 && panels.size() < MOST_PANELS) {
            return refine(integrand, from, middle, tolerance, panels)
                    + refine(integrand, middle, to, tolerance, panels);
        }
        panels.add(new double[] {from, to});
        return halves;
    }
}

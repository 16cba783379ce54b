package dev.riskset.regression.profile;

import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Evaluation;
import dev.riskset.regression.fit.Landscape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One coefficient's profile: the maximum over all other parameters, at any value of it. Its points are those of an {@link CoefficientAxis}. */
final class Profile {
    private final CoefficientAxis axis;
    private final int place;
    private final int[] others;

    /** The place of another parameter that must not fall below 0, or −1. */
    private final int bounded;

    private final List<double[]> starts;
    private final Summit top;

    /** {@code maximum} is the fit's, in its own parameters. */
    Profile(CoefficientAxis axis, Landscape landscape, Summit maximum, int[] free) {
        this.axis = axis;
        place = axis.place();
        others = Arrays.stream(free).filter(j -> j != place).toArray();
        bounded = landscape.bounded() == place ? -1 : landscape.bounded();
        starts = landscape.starts().stream().map(axis::of).toList();
        double[] point = axis.of(maximum.point());
        top = new Summit(
                point, axis.of(maximum.point(), maximum.evaluation()), movable(point), true, maximum.regular());
    }

    /** The profile at the estimate. */
    Summit top() {
        return top;
    }

    double value(Summit summit) {
        return summit.point()[place];
    }

    double slope(Summit summit) {
        return parabola(summit).map(Parabola::slope).orElse(summit.evaluation().score()[place]);
    }

    /** The coefficient in the model without effects. */
    double home() {
        return starts.get(0)[place];
    }

    /** A change of the coefficient that alters the model markedly. */
    double unit() {
        return axis.units(top.point())[place];
    }

    Optional<Parabola> parabola(Summit summit) {
        return Parabola.at(summit.point(), summit.evaluation(), place, summit.free());
    }

    /** One evaluation. Empty also if a parameter ought to leave its bound. */
    Optional<Parabola> parabola(double[] point) {
        Evaluation there = axis.at(point);
        return Parabola.at(point, there, place, movable(point))
                .filter(any -> !isOnBound(point) || there.score()[bounded] <= 0);
    }

    /** The p-value of the likelihood-ratio test of 0. */
    double pValue() {
        Summit near = follow(top, 0);
        Summit best =
                elsewhere(0, !near.regular() || !top.regular()).map(near::or).orElse(near);
        return best.reached()
                ? ChiSquare.likelihoodRatio(top.height(), best.height(), 1).pValue()
                : Double.NaN;
    }

    /** The maximum at a value that continues one nearby. */
    Summit follow(Summit from, double value) {
        Summit foretold = climb(parabola(from).map(near -> near.summitAt(value)).orElse(from.point()), value);
        return foretold.evaluation().isFinite() ? foretold : climb(from.point(), value);
    }

    /** The best maximum at a value that is reached from the fit's further starts and, if {@code afresh}, from no effects. */
    Optional<Summit> elsewhere(double value, boolean afresh) {
        return starts.stream()
                .skip(afresh ? 0 : 1)
                .map(start -> climb(start, value))
                .reduce(Summit::or);
    }

    /** With a bounded parameter, the maximum is on the bound if the likelihood falls from there. */
    private Summit climb(double[] from, double value) {
        double[] start = from.clone();
        start[place] = value;
        if (bounded < 0 || start[bounded] > 0) {
            Summit inside = Summit.climb(axis, start, others);
            if (bounded < 0 || inside.reached()) {
                return inside;
            }
        }
        start[bounded] = 0;
        Summit edge = Summit.climb(axis, start, movable(start));
        if (edge.reached() && edge.evaluation().score()[bounded] <= 0) {
            return edge;
        }
        double[] lifted = edge.point().clone();
        lifted[bounded] = axis.units(lifted)[bounded] / 100;
        return Summit.climb(axis, lifted, others);
    }

    private int[] movable(double[] point) {
        return Arrays.stream(others)
                .filter(j -> j != bounded || !isOnBound(point))
                .toArray();
    }

    private boolean isOnBound(double[] point) {
        return bounded >= 0 && point[bounded] == 0;
    }
}

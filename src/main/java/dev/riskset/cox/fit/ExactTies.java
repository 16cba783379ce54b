package dev.riskset.cox.fit;

import dev.riskset.cox.hazard.RiskSetColumns;
import dev.riskset.cox.hazard.RowRisks;
import dev.riskset.cox.hazard.Stretch;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.MergeableList;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.sums.LikelihoodSums;
import dev.riskset.regression.sums.SubsetSums;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The likelihood of the event times with ties, under the two methods that need the rows themselves rather than their sums. */
final class ExactTies {
    /** Beyond this log of r/R an event's factor in the exact likelihood is 1, or else proportional to r, to all digits. */
    private static final double FAR = 200;

    /** One time's events, and the subsets of its risk set: of all rows for the discrete method, or single survivors for the exact. */
    private record Tie(SubsetSums subsets, List<Event> events) implements Mergeable<Tie> {
        @Override
        public void merge(Tie later) {
            subsets.merge(later.subsets);
            events.addAll(later.events);
        }
    }

    private record Event(double eta, double[] x, double weight) implements Serializable {}

    private ExactTies() {}

    /** Adds a stretch's tied times. One pass over its rows. */
    static void add(Stretch stretch, RowRisks rowRisks, boolean discrete, LikelihoodSums total) {
        double[] events = stretch.eventTimes().events();
        int[] tied =
                IntStream.range(0, events.length).filter(t -> events[t] > 1).toArray();
        int width = rowRisks.vectors().size();
        MergeableList<Tie> ties = stretch.fold(
                () -> new MergeableList<>(Arrays.stream(tied)
                        .mapToObj(t ->
                                new Tie(new SubsetSums(discrete ? (int) events[t] : 1, width), new ArrayList<>()))
                        .toList()),
                (state, spans) -> {
                    RowRisks.Bound bound = spans.bind(rowRisks);
                    for (int i = 0; i < spans.size(); i++) {
                        double[] x = new double[width];
                        bound.values().add(i, 1, x, 0);
                        int found = Arrays.binarySearch(tied, spans.lo[i]);
                        for (int t = found >= 0 ? found : -found - 1; t < tied.length && tied[t] < spans.hi[i]; t++) {
                            boolean event = spans.kind[i] == RiskSetColumns.EVENT && tied[t] == spans.hi[i] - 1;
                            if (event) {
                                state.parts().get(t).events.add(new Event(bound.eta()[i], x, spans.weight[i]));
                            }
                            if (discrete || !event) {
                                state.parts().get(t).subsets.add(bound.eta()[i], x, spans.weight[i]);
                            }
                        }
                    }
                });
        ties.parts().forEach(tie -> total.add(discrete ? discrete(tie) : exact(tie)));
    }

    /**
     * The discrete likelihood Π r over the d events, divided by the sum of such products over all subsets of d rows at
     * risk: Lee &amp; Wang (12.1.17), where r = exp(η). R's {@code coxph} calls it {@code exact}.
     */
    private static Evaluation discrete(Tie tie) {
        Evaluation denominator = tie.subsets.total();
        double[] score = Arrays.stream(denominator.score()).map(mean -> -mean).toArray();
        tie.events.forEach(event -> Kernel.scalar().addScaled(event.weight, event.x, score, score.length));
        return new Evaluation(
                tie.events.stream()
                                .mapToDouble(event -> event.weight * event.eta)
                                .sum()
                        - denominator.logLikelihood(),
                score,
                denominator.information());
    }

    /**
     * The sum of Lee &amp; Wang (12.1.7) over all orders of the tied events, as the integral of DeLong, Guirguis and So
     * (1994): ∫ Π(1 − exp(−r·u/R))·exp(−u) du over u &gt; 0. The product is over the events, of risk r, and R is the
     * total risk of the survivors. It is taken by the trapezoid rule in log u, where the integrand is log-concave.
     */
    private static Evaluation exact(Tie tie) {
        Evaluation survivors = tie.subsets.total();
        int width = survivors.score().length;
        if (survivors.logLikelihood() == Double.NEGATIVE_INFINITY) {
            return new Evaluation(0, new double[width], new double[width][width]);
        }
        double[] weight = tie.events.stream().mapToDouble(Event::weight).toArray();
        double[] ratio = tie.events.stream()
                .mapToDouble(event -> Math.exp(Math.max(-FAR, Math.min(FAR, event.eta - survivors.logLikelihood()))))
                .toArray();
        double beyond = tie.events.stream()
                .mapToDouble(event -> event.weight * Math.min(0, event.eta - survivors.logLikelihood() + FAR))
                .sum();
        double[][] z = IntStream.range(0, width)
                .mapToObj(j -> tie.events.stream()
                        .mapToDouble(event -> event.x[j] - survivors.score()[j])
                        .toArray())
                .toArray(double[][]::new);
        if (!Double.isFinite(Vectors.sum(ratio))) {
            return Evaluation.outside(width);
        }
        double peak = new BrentSolver(1e-6)
                .solve(
                        1000,
                        y -> 1 - Math.exp(y) + Vectors.sum(slopes(ratio, weight, y)),
                        -1,
                        Math.log(2 + Vectors.sum(weight)));
        double top = logIntegrand(ratio, weight, peak);
        double step = 0.2 / Math.sqrt(1 + Vectors.sum(weight));
        double[] centre = Matrices.multiply(z, slopes(ratio, weight, peak));
        double mass = 0;
        double[] bends = new double[weight.length];
        double[] meanSlopes = new double[weight.length];
        double[][] spread = Matrices.triangle(width);
        for (int direction = -1; direction <= 1; direction += 2) {
            double height = 1;
            for (double y = direction < 0 ? peak : peak + step; height > 1e-16; y += direction * step) {
                height = Math.exp(logIntegrand(ratio, weight, y) - top);
                double[] slopes = slopes(ratio, weight, y);
                double[] gradient = Matrices.multiply(z, slopes);
                mass += height;
                for (int i = 0; i < weight.length; i++) {
                    meanSlopes[i] += height * slopes[i];
                    bends[i] += height * slopes[i] * (1 - ratio[i] * Math.exp(y) - slopes[i] / weight[i]);
                }
                Kernel.scalar().addScaled(-1, centre, gradient, width);
                Matrices.addSquare(spread, height, gradient);
            }
        }
        double total = mass;
        Kernel.scalar().addCrossProducts(z, width, bends, bends.length, spread);
        double[] score = Arrays.stream(Matrices.multiply(z, meanSlopes))
                .map(sum -> sum / total)
                .toArray();
        Matrices.addSquare(
                spread,
                -total,
                IntStream.range(0, width).mapToDouble(j -> score[j] - centre[j]).toArray());
        return new Evaluation(beyond + top + Math.log(total * step), score, new double[width][width])
                .plus(-1 / total, new Evaluation(0, new double[width], Matrices.mirror(spread)))
                .plus(Vectors.sum(meanSlopes) / total, new Evaluation(0, new double[width], survivors.information()));
    }

    private static double logIntegrand(double[] ratio, double[] weight, double y) {
        double u = Math.exp(y);
        return y
                - u
                + IntStream.range(0, ratio.length)
                        .mapToDouble(i -> weight[i] * Math.log(-Math.expm1(-ratio[i] * u)))
                        .sum();
    }

    /** Each event's derivative of the log integrand in its η. */
    private static double[] slopes(double[] ratio, double[] weight, double y) {
        double u = Math.exp(y);
        return IntStream.range(0, ratio.length)
                .mapToDouble(i -> weight[i] * (ratio[i] == 0 ? 1 : ratio[i] * u / Math.expm1(ratio[i] * u)))
                .toArray();
    }
}

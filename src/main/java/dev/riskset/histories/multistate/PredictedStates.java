package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.cox.hazard.HazardSteps;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.regression.design.Equation;
import dev.riskset.regression.design.Subject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The state probabilities that a Cox model of each transition predicts. At each time p ← p·exp(Q), where Qₕⱼ = r·Σ a/D
 * is the rise of the subject's cumulative hazard of h → j, over the steps of {@link HazardSteps}. For a probability or
 * an area f, let g = ∂f/∂Qₕⱼ at each time. Transitions count as independent, and each adds
 *
 * <pre>
 * Var f = Σ g²·r²·a/D² + q′Vq        with q = Σ g·r·(x − x̄)·a/D
 * </pre>
 *
 * <p>See Andersen, Hansen and Keiding (1991). One sweep forward serves every f at every time, and stores no g: the first
 * sum is the covariance of an {@link Occupation}, and each element of q is a derivative that follows it.
 *
 * @param times those at which any of the models has a step, in order
 */
@Internal
public record PredictedStates(StateSpace space, List<Model> models, List<Time> times, TimeTolerance tolerance)
        implements Serializable {
    /** The model of one transition, between the states at these places. */
    public record Model(int from, int to, Equation equation, List<HazardSteps.Point> steps) implements Serializable {}

    /** The step of the model at some place. */
    record Rise(int model, HazardSteps.Point step) implements Serializable {}

    /** The steps at one time, and the states that they leave or enter. */
    record Time(double time, List<Rise> rises, int[] states) implements Serializable {}

    /** The models' steps must lie after the landmark. */
    public static PredictedStates of(StateSpace space, List<Model> models, TimeTolerance tolerance) {
        List<Rise> rises = IntStream.range(0, models.size())
                .boxed()
                .flatMap(m -> models.get(m).steps.stream().map(step -> new Rise(m, step)))
                .sorted(Comparator.comparingDouble(rise -> rise.step.time()))
                .toList();
        List<Time> times = new ArrayList<>();
        for (int first = 0, next = 1; next <= rises.size(); next++) {
            if (next == rises.size()
                    || tolerance.before(
                            rises.get(next - 1).step.time(),
                            rises.get(next).step.time())) {
                List<Rise> tied = List.copyOf(rises.subList(first, next));
                int[] states = tied.stream()
                        .map(rise -> models.get(rise.model))
                        .flatMapToInt(model -> IntStream.of(model.from, model.to))
                        .distinct()
                        .sorted()
                        .toArray();
                times.add(new Time(tied.get(0).step.time(), tied, states));
                first = next;
            }
        }
        return new PredictedStates(space, models, times, tolerance);
    }

    /** The estimates of each state, at each of some increasing times. */
    public List<List<StateEstimate>> at(Subject subject, double[] wanted) {
        Sweep sweep = new Sweep(subject);
        boolean known = space.canStart() && Arrays.stream(sweep.predictors).allMatch(Double::isFinite);
        List<List<StateEstimate>> estimates = new ArrayList<>();
        int next = 0;
        for (double time : wanted) {
            while (known && next < times.size() && !tolerance.before(time, times.get(next).time)) {
                known = sweep.step(times.get(next++));
            }
            estimates.add(
                    known && !tolerance.before(space.lastExit(), time)
                            ? sweep.occupation.read(time, sweep::varianceOfCoefficients)
                            : Collections.nCopies(space.size(), StateEstimate.NONE));
        }
        return estimates;
    }

    /** One subject's way through time. */
    private final class Sweep {
        private final double[] x;
        private final double[] predictors;

        /** By model and term, the derivative of the probabilities and areas in that coefficient. */
        private final double[][][] gradients;

        private final Occupation occupation;
        private final Moves moves = new Moves(space.size());

        Sweep(Subject subject) {
            int size = 2 * space.size();
            x = subject.terms();
            predictors = models.stream()
                    .mapToDouble(model -> model.equation.predictor(x, subject.offset()))
                    .toArray();
            gradients = new double[models.size()][x.length][size];
            occupation = new Occupation(
                    space.landmark(),
                    space.startMean(),
                    new double[size][size],
                    Stream.of(gradients).flatMap(Stream::of).toArray(double[][]::new));
        }

        private double risk(Rise rise) {
            return Math.exp(predictors[rise.model] + rise.step.shift());
        }

        /** False if a hazard overflows. */
        boolean step(Time time) {
            int[] states = time.states;
            double[][] q = new double[states.length][states.length];
            List<double[][]> directions = new ArrayList<>();
            for (Rise rise : time.rises) {
                int h = Arrays.binarySearch(states, models.get(rise.model).from);
                int j = Arrays.binarySearch(states, models.get(rise.model).to);
                double hazard = risk(rise) * rise.step.increments()[0];
                if (!Double.isFinite(hazard * hazard)) {
                    return false;
                }
                q[h][j] += hazard;
                q[h][h] -= hazard;
                double[][] direction = new double[states.length][states.length];
                direction[h][j] = 1;
                direction[h][h] = -1;
                directions.add(direction);
            }
            TransitionMatrix matrix = TransitionMatrix.of(q, directions);
            double[][] before = {
                Arrays.stream(states).mapToDouble(occupation::probability).toArray()
            };
            move(time, matrix.change());
            for (int k = 0; k < directions.size(); k++) {
                addErrors(
                        time.rises.get(k),
                        states,
                        SmallMatrices.product(before, matrix.derivatives().get(k))[0]);
            }
            return true;
        }

        private void move(Time time, double[][] change) {
            // Errors are added to all these states, even where a hazard is too small to move anybody.
            Arrays.stream(time.states).forEach(state -> occupation.stayUntil(time.time, state));
            moves.clear();
            for (int h = 0; h < change.length; h++) {
                for (int j = 0; j < change.length; j++) {
                    if (h != j && change[h][j] != 0) {
                        moves.add(time.states[h], time.states[j], change[h][j]);
                    }
                }
            }
            occupation.move(time.time, moves);
        }

        /** {@code slopes} are the derivatives in this rise of the probabilities of some states, just after it. */
        private void addErrors(Rise rise, int[] states, double[] slopes) {
            double r = risk(rise);
            double[] increments = rise.step.increments();
            for (int h = 0; h < states.length; h++) {
                for (int j = 0; j < states.length; j++) {
                    occupation.addCovariance(
                            states[h], states[j], r * slopes[h] * r * slopes[j] * rise.step.variance());
                }
                for (int term = 1; term < x.length; term++) {
                    gradients[rise.model][term][states[h]] +=
                            slopes[h] * r * (x[term] * increments[0] - increments[term]);
                }
            }
        }

        /** Σ q′Vq for the probability or area at a place. */
        double varianceOfCoefficients(int place) {
            return IntStream.range(0, models.size())
                    .mapToDouble(m -> models.get(m)
                            .equation
                            .covarianceOf(Stream.of(gradients[m])
                                    .mapToDouble(term -> term[place])
                                    .toArray())[0][0])
                    .sum();
        }
    }
}

package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A group's states, and the probabilities with which they start at the landmark. Unless a state is given, these are the
 * shares p of the n first under observation, with the multinomial covariance (diag p − p′p)/n.
 *
 * @param occupied the states that some row is in; the others absorb
 * @param start NaN if no row outlasts the landmark, or none is in the given state
 * @param starters n, which is infinite if the state is given
 * @param leastWeight of any row, so that less than half of it at risk is round-off
 */
@Internal
public record StateSpace(
        List<Key> states,
        Set<Key> occupied,
        double landmark,
        double[] start,
        double starters,
        double lastExit,
        double leastWeight)
        implements Serializable {
    public static final int MOST_STATES = 30;

    /** From the totals of a group's pairs of states. {@code order} lists the states that come first. */
    public static StateSpace of(
            Map<Key, PairTotals> pairs, double landmark, Optional<String> initial, List<String> order) {
        List<Key> states = pairs.keySet().stream()
                .flatMap(pair -> Stream.of(pair.slice(0, 1), pair.slice(1, 2)))
                .distinct()
                .sorted(Comparator.comparing(state -> state.rankedIn(order)))
                .toList();
        InputException.check(
                states.size() <= MOST_STATES, "from and to have over " + MOST_STATES + " states; join the rare ones");
        Set<Key> occupied =
                pairs.keySet().stream().map(pair -> pair.slice(0, 1)).collect(Collectors.toSet());
        Collection<PairTotals> totals = pairs.values();
        double first = totals.stream().mapToDouble(PairTotals::firstSeen).min().orElseThrow();
        double[] weights = new double[states.size()];
        if (initial.isEmpty()) {
            pairs.forEach((pair, own) -> weights[states.indexOf(pair.slice(0, 1))] += own.weightSeenAt(first));
        } else if (Double.isFinite(first)) {
            Arrays.setAll(
                    weights,
                    h -> occupied.contains(states.get(h)) && states.get(h).is(initial.get()) ? 1 : 0);
        }
        double all = Vectors.sum(weights);
        return new StateSpace(
                states,
                occupied,
                landmark,
                Arrays.stream(weights).map(weight -> weight / all).toArray(),
                initial.isEmpty() ? all : Double.POSITIVE_INFINITY,
                totals.stream().mapToDouble(PairTotals::lastExit).max().orElseThrow(),
                totals.stream().mapToDouble(PairTotals::leastWeight).min().orElseThrow());
    }

    public int size() {
        return states.size();
    }

    /** The place of the first (0) or second (1) of a pair of states; −1 if the group lacks it. */
    public int place(Key pair, int which) {
        return states.indexOf(pair.slice(which, which + 1));
    }

    public boolean canStart() {
        return !Double.isNaN(start[0]);
    }

    /** The probabilities at the landmark, and then their areas. */
    double[] startMean() {
        return Arrays.copyOf(start, 2 * size());
    }

    double[][] startCovariance() {
        double[][] covariance = new double[2 * size()][2 * size()];
        for (int h = 0; h < size(); h++) {
            for (int j = 0; j < size(); j++) {
                covariance[h][j] = start[h] * ((h == j ? 1 : 0) - start[j]) / starters;
            }
        }
        return covariance;
    }

    /** Whether all probability is in states that absorb. */
    boolean hasEnded(List<StateEstimate> estimates) {
        return IntStream.range(0, size())
                .allMatch(h ->
                        !occupied.contains(states.get(h)) || estimates.get(h).probability() <= StateEstimate.CERTAIN);
    }
}

package dev.riskset.histories.multistate;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows of the models of all transitions. That of h → j has a copy of each row in h, whose event is that it leads to j.
 *
 * @param targets for each group followed by a state, the states to which anybody moves from there
 */
@Internal
public record TransitionRows(StateColumns columns, Map<Key, List<Key>> targets) implements Serializable {
    /** From the pairs of states that each group has. */
    public static TransitionRows of(StateColumns columns, Map<Key, ? extends Map<Key, PairTotals>> groups) {
        Map<Key, List<Key>> targets = new HashMap<>();
        groups.forEach((group, pairs) -> pairs.keySet().stream()
                .filter(PairTotals::isTransition)
                .forEach(pair -> targets.computeIfAbsent(group.concat(pair.slice(0, 1)), first -> new ArrayList<>())
                        .add(pair.slice(1, 2))));
        return new TransitionRows(columns, targets);
    }

    /** The slot of a copy's model, whose key is the group followed by the two states as text. */
    public int slot() {
        return columns.pair() + 1;
    }

    /** The pair of states that such a key ends in. */
    public static Key pair(Key labels) {
        return StateColumns.state(labels.slice(0, 1)).concat(StateColumns.state(labels.slice(1, 2)));
    }

    /** One block, or none if nobody ever leaves these rows' states. */
    public Iterator<Block> copies(Block rows) {
        Factor pairs = columns.pairsByGroup(rows);
        Map<Key, Integer> models = new LinkedHashMap<>();
        int[][] modelsOfPair = new int[pairs.levels().length][];
        int[] ownOfPair = new int[modelsOfPair.length];
        for (int code = 0; code < ownOfPair.length; code++) {
            Key pair = pairs.levels()[code];
            Key origin = pair.slice(0, pair.size() - 1);
            List<Key> ends = targets.getOrDefault(origin, List.of());
            ownOfPair[code] = ends.indexOf(pair.slice(origin.size(), pair.size()));
            modelsOfPair[code] = ends.stream()
                    .mapToInt(end -> models.computeIfAbsent(labelled(origin, end), first -> models.size()))
                    .toArray();
        }
        int size = Arrays.stream(pairs.codes())
                .map(code -> modelsOfPair[code].length)
                .sum();
        int[] sources = new int[size];
        int[] codes = new int[size];
        double[] events = new double[size];
        for (int i = 0, at = 0; i < rows.size(); i++) {
            int code = pairs.codes()[i];
            for (int k = 0; k < modelsOfPair[code].length; k++, at++) {
                sources[at] = i;
                codes[at] = modelsOfPair[code][k];
                events[at] = k == ownOfPair[code] ? 1 : 0;
            }
        }
        Block copies =
                rows.select(sources).with(new Factor(codes, models.keySet().toArray(Key[]::new)));
        System.arraycopy(events, 0, copies.numbers(columns.followUp().event()), 0, size);
        return size == 0 ? Collections.emptyIterator() : List.of(copies).iterator();
    }

    private static Key labelled(Key origin, Key end) {
        int by = origin.size() - 1;
        return origin.slice(0, by).concat(new Key(Words.value(origin.get(by)), end.toString()));
    }
}

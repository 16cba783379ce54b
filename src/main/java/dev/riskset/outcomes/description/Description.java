package dev.riskset.outcomes.description;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.pass.Passes;
import dev.riskset.outcomes.description.Variables.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The groups of one {@code by} group side by side.
 *
 * @param groups in order, and last all rows together, under {@link Key#ALL}
 * @param reference the place of the group with which the others are compared
 */
@Internal
public record Description(List<Group> groups, int reference) implements Serializable {
    /** One group, whose rows weigh {@code size}. */
    public record Group(Key key, double size, List<Moments> numbers, List<Quartiles> quartiles, List<Shares> factors)
            implements Serializable {
        public Moments moments(Variable number) {
            return numbers.get(number.index());
        }

        public Quartiles quartiles(Variable number) {
            return quartiles.get(number.index());
        }

        public Shares shares(Variable factor) {
            return factors.get(factor.index());
        }

        /** The weight of the rows with a value. */
        public double n(Variable variable) {
            return variable.hasLevels()
                    ? shares(variable).n()
                    : moments(variable).n();
        }

        public double missing(Variable variable) {
            return variable.hasLevels()
                    ? shares(variable).missing()
                    : moments(variable).missing();
        }
    }

    /** Completes the first pass. The lowest group is the reference if none is named, or if the one named is not here. */
    public static Description of(
            Keyed<GroupSums> survey, Passes passes, Variables variables, @Nullable String reference) {
        variables.checkGroups(survey);
        SortedMap<Key, GroupSums> surveyed = survey.sorted();
        List<Key> keys = new ArrayList<>(surveyed.keySet());
        List<GroupSums> sums = new ArrayList<>(surveyed.values());
        int place = IntStream.range(0, keys.size())
                .filter(g -> reference != null && keys.get(g).is(reference))
                .findFirst()
                .orElse(0);
        GroupSums whole = GroupSums.empty(variables);
        sums.forEach(whole::merge);
        variables
                .factors()
                .forEach(factor ->
                        Variables.checkLevels(factor, whole.factors().parts().get(factor.index())));
        if (variables.group() != Block.ABSENT) {
            keys.add(Key.ALL);
            sums.add(whole);
        }
        List<List<Quartiles>> quartiles = Quartiles.of(passes, variables, keys, sums);
        return new Description(
                IntStream.range(0, keys.size())
                        .mapToObj(g -> new Group(
                                keys.get(g),
                                sums.get(g).weight().get(0),
                                sums.get(g).numbers().parts(),
                                quartiles.get(g),
                                sums.get(g).factors().parts().stream()
                                        .map(Shares::of)
                                        .toList()))
                        .toList(),
                place);
    }

    /** All rows together. */
    public Group whole() {
        return groups.get(groups.size() - 1);
    }

    /** The levels of the group's column. */
    public List<Key> groupLevels() {
        return groups.stream().limit(groups.size() - 1L).map(Group::key).toList();
    }

    /** The levels that a variable has in any group, in order. */
    public Set<Key> levels(Variable factor) {
        return whole().shares(factor).weights().keySet();
    }

    /** Whether a group is neither the reference nor the whole. */
    public boolean isCompared(Group group) {
        return !group.key.equals(Key.ALL) && !group.key.equals(groups.get(reference).key);
    }

    /** A group's standardised difference from the reference; NaN if it has none. */
    public double smd(Group group, Variable variable) {
        if (!isCompared(group)) {
            return Double.NaN;
        }
        Group other = groups.get(reference);
        return variable.hasLevels()
                ? group.shares(variable).distance(other.shares(variable))
                : group.moments(variable).standardizedDifference(other.moments(variable));
    }

    /** The same for one level. */
    public double smd(Group group, Variable factor, Key level) {
        return isCompared(group)
                ? group.shares(factor)
                        .standardizedDifference(groups.get(reference).shares(factor), level)
                : Double.NaN;
    }
}

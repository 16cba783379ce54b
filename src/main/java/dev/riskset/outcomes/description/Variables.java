package dev.riskset.outcomes.description;

import dev.riskset.Internal;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.outcomes.crosstab.CrossTabulation;
import dev.riskset.outcomes.crosstab.Levels;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What is described, in the user's order, and the slots of the group and the weight.
 *
 * @param groupName how messages refer to the group's column
 */
@Internal
public record Variables(List<Variable> all, int group, String groupName, int weight) implements Serializable {
    private static final int MOST_LEVELS = 3000;

    /** {@code index} is its place among the numbers, or among the factors if it has levels. */
    public record Variable(String name, boolean hasLevels, int slot, int index) implements Serializable {}

    List<Variable> numbers() {
        return all.stream().filter(variable -> !variable.hasLevels).toList();
    }

    List<Variable> factors() {
        return all.stream().filter(Variable::hasLevels).toList();
    }

    /** Adds a block to the sums of its groups. */
    public void add(Keyed<GroupSums> groups, Block rows) {
        byGroup(rows)
                .forEach((key, own) ->
                        groups.of(key, () -> GroupSums.empty(this)).add(this, own));
        checkGroups(groups);
    }

    Map<Key, Block> byGroup(Block rows) {
        return rows.size() == 0 ? Map.of() : rows.split(rows.factor(group));
    }

    void checkGroups(Keyed<GroupSums> groups) {
        Levels.checkCount(groups.states().size(), CrossTabulation.MOST_CELLS, groupName);
    }

    static void checkLevels(Variable factor, Keyed<Sums> sums) {
        Levels.checkCount(Shares.levels(sums), MOST_LEVELS, "variables: '" + factor.name + "'");
    }
}

package dev.riskset.outcomes.description;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Vectors;

/** What the first pass gathers of one group: its weight, the moments of each number, and the weights of each factor's levels. */
@Internal
public record GroupSums(Sums weight, MergeableList<Moments> numbers, MergeableList<Keyed<Sums>> factors)
        implements Mergeable<GroupSums> {
    static GroupSums empty(Variables variables) {
        return new GroupSums(
                Sums.zeros(1),
                new MergeableList<>(variables.numbers().stream()
                        .map(number -> new Moments())
                        .toList()),
                new MergeableList<>(variables.factors().stream()
                        .map(factor -> new Keyed<Sums>())
                        .toList()));
    }

    void add(Variables variables, Block rows) {
        double[] w = rows.numbersOr(variables.weight(), 1);
        weight.add(0, Vectors.sum(w));
        for (Variables.Variable variable : variables.all()) {
            if (variable.hasLevels()) {
                Keyed<Sums> levels = factors.parts().get(variable.index());
                Sums.addColumns(levels, rows.factor(variable.slot()), w);
                Variables.checkLevels(variable, levels);
            } else {
                numbers.parts().get(variable.index()).merge(Moments.of(rows.numbers(variable.slot()), w));
            }
        }
    }

    /** It takes over none of the other's sums, so a group stays as it is when it is merged into the whole. */
    @Override
    public void merge(GroupSums later) {
        weight.merge(later.weight);
        numbers.merge(later.numbers);
        for (int j = 0; j < factors.parts().size(); j++) {
            Keyed<Sums> own = factors.parts().get(j);
            later.factors
                    .parts()
                    .get(j)
                    .states()
                    .forEach((level, sum) -> own.of(level, () -> Sums.zeros(1)).merge(sum));
        }
    }
}

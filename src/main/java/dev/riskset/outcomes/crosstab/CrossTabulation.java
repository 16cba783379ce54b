package dev.riskset.outcomes.crosstab;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.MergeableList;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ChiSquare;
import dev.riskset.numeric.Wald;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One {@code by} group's table of groups by outcomes, with its statistics over the strata. Each stratum's rows are
 * shuffled together and summed in an executor, so there may be as many strata as rows.
 *
 * @param reference the row with which the others are compared
 * @param counts of all strata together
 * @param expected each cell's expected weight, summed over the strata, row after row
 * @param generalAssociation with the next two, the tests of {@link Association}
 * @param effects for each row; empty unless the outcome is binary
 * @param homogeneity for each row; empty unless the outcome is binary and there are strata
 */
@Internal
public record CrossTabulation(
        Levels groups,
        Levels outcomes,
        int reference,
        Counts counts,
        double[] expected,
        ChiSquare generalAssociation,
        ChiSquare meanScore,
        ChiSquare trend,
        List<MantelHaenszelEffects> effects,
        List<Homogeneity> homogeneity)
        implements Serializable {
    public static final int MOST_CELLS = 2500;

    /** The sums over strata of the first shuffle. */
    private record Pooled(
            Sums observed,
            Sums expected,
            Association general,
            Association meanScore,
            Association trend,
            MergeableList<MantelHaenszelEffects> effects)
            implements Mergeable<Pooled> {
        @Override
        public void merge(Pooled later) {
            observed.merge(later.observed);
            expected.merge(later.expected);
            general.merge(later.general);
            meanScore.merge(later.meanScore);
            trend.merge(later.trend);
            effects.merge(later.effects);
        }
    }

    /**
     * Forms each stratum's table. {@code slot} holds the strata's identifiers; if it is absent, all rows are one
     * stratum.
     */
    private record Strata(Levels groups, Levels outcomes, int slot, int weight) implements Serializable {
        <S extends Mergeable<S>> S fold(Passes passes, Fn.Zero<S> zero, Fn.Add<S, Counts> add) {
            int width = outcomes.size();
            return passes.foldByIdentifier(
                    rows -> {
                        int[] row = groups.indices(rows);
                        int[] column = outcomes.indices(rows);
                        return LevelWeights.of(
                                rows.numbersOr(slot, 0),
                                new double[rows.size()],
                                IntStream.range(0, row.length)
                                        .mapToDouble(i -> row[i] * width + column[i])
                                        .toArray(),
                                rows.numbersOr(weight, 1));
                    },
                    zero,
                    (state, levelWeights) -> LevelWeights.forEachValue(
                            levelWeights,
                            groups.size() * width,
                            (stratum, none, cells) -> add.accept(state, table(cells))));
        }

        Counts table(double[] cells) {
            return Counts.of(IntStream.range(0, groups.size())
                    .mapToObj(row -> Arrays.copyOfRange(cells, row * outcomes.size(), (row + 1) * outcomes.size()))
                    .toArray(double[][]::new));
        }
    }

    /** Takes one shuffle. The tests of homogeneity take a second, since they need the pooled odds ratios. */
    public static CrossTabulation of(
            Passes passes, Levels groups, Levels outcomes, int reference, int stratum, int weight) {
        int size = groups.size() * outcomes.size();
        InputException.check(
                size <= MOST_CELLS,
                "group and outcome make over " + Words.count(MOST_CELLS, "cell") + "; join some levels");
        int compared = isBinary(outcomes) ? groups.size() : 0;
        int event = event(outcomes);
        Strata strata = new Strata(groups, outcomes, stratum, weight);
        Pooled pooled = strata.fold(
                passes,
                () -> new Pooled(
                        Sums.zeros(size),
                        Sums.zeros(size),
                        new Association(Association.unordered(groups), Association.unordered(outcomes)),
                        new Association(Association.unordered(groups), Association.ordered(outcomes)),
                        new Association(Association.ordered(groups), Association.ordered(outcomes)),
                        new MergeableList<>(Stream.generate(MantelHaenszelEffects::new)
                                .limit(compared)
                                .toList())),
                (state, counts) -> {
                    for (int cell = 0; cell < size; cell++) {
                        state.observed.add(cell, counts.cells()[cell / outcomes.size()][cell % outcomes.size()]);
                        state.expected.add(cell, counts.expected(cell / outcomes.size(), cell % outcomes.size()));
                    }
                    state.general.add(counts);
                    state.meanScore.add(counts);
                    state.trend.add(counts);
                    IntStream.range(0, compared)
                            .forEach(row ->
                                    state.effects.parts().get(row).add(Fourfold.of(counts, row, reference, event)));
                });
        double[] ratios = pooled.effects.parts().stream()
                .mapToDouble(effects -> effects.oddsRatio().value())
                .toArray();
        List<Homogeneity> homogeneity = stratum == Block.ABSENT || compared == 0
                ? List.of()
                : strata.fold(
                                passes,
                                () -> new MergeableList<>(Stream.generate(Homogeneity::new)
                                        .limit(compared)
                                        .toList()),
                                (state, counts) -> IntStream.range(0, compared)
                                        .forEach(row -> state.parts()
                                                .get(row)
                                                .add(Fourfold.of(counts, row, reference, event), ratios[row])))
                        .parts();
        return new CrossTabulation(
                groups,
                outcomes,
                reference,
                strata.table(pooled.observed.values()),
                pooled.expected.values(),
                pooled.general.test(),
                pooled.meanScore.test(),
                pooled.trend.test(),
                pooled.effects.parts(),
                homogeneity);
    }

    /** A row against the reference. The outcome must be binary. */
    public LevelComparison comparison(int row, Wald wald) {
        return new LevelComparison(Fourfold.of(counts, row, reference, event(outcomes)), effects.get(row), wald);
    }

    /** A cell's weight under independence, summed over the strata. */
    public double expected(int row, int column) {
        return expected[row * outcomes.size() + column];
    }

    /** The rows other than the reference. */
    public IntStream others() {
        return IntStream.range(0, groups.size()).filter(row -> row != reference);
    }

    private static boolean isBinary(Levels outcomes) {
        return outcomes.keys().stream()
                .allMatch(level -> level.get(0) instanceof Boolean || level.is("0") || level.is("1"));
    }

    /** The column of the events, or −1 if there are none. */
    private static int event(Levels outcomes) {
        return Math.max(outcomes.find("1"), outcomes.find("true"));
    }
}

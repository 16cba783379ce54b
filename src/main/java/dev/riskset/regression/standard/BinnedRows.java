package dev.riskset.regression.standard;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Keyed;
import dev.riskset.engine.block.Sums;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.TermRows;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of some {@link Scenarios} in {@link PredictorBins}, for each value and stratum. */
@Internal
public final class BinnedRows implements Mergeable<BinnedRows> {
    private final double width;
    private final List<Keyed<PredictorBins>> byValue;

    /** For each value, above 0 if some row has no prediction with it. */
    private final Sums unscored;

    /** For so many values, in bins of some width. */
    public BinnedRows(int values, double width) {
        this.width = width;
        byValue = Stream.generate(Keyed<PredictorBins>::new).limit(values).toList();
        unscored = Sums.zeros(values);
    }

    /** Adds rows that have been set to a value, under a design's coefficients. */
    public void add(int value, Block rows, Scenarios scenarios, Design design, double[] coefficients) {
        TermRows terms = design.rows(rows);
        double[] eta = terms.predictors(coefficients);
        if (!knowsLevels(design, rows) || !Double.isFinite(Vectors.sum(eta))) {
            unscored.add(value, 1);
            return;
        }
        Factor strata = rows.factor(scenarios.strata());
        List<PredictorBins> bins = byValue.get(value).of(strata, () -> new PredictorBins(width));
        double[] weight = rows.numbersOr(scenarios.weight(), 1);
        double[] x = new double[design.size()];
        for (int i = 0; i < eta.length; i++) {
            Arrays.fill(x, 0);
            terms.add(i, weight[i], x, 0);
            bins.get(strata.codes()[i]).add(eta[i], x);
        }
    }

    private static boolean knowsLevels(Design design, Block rows) {
        int[] slots = design.formula().slots();
        return IntStream.range(0, slots.length).allMatch(v -> {
            Set<Key> known = design.levels(v);
            return known.isEmpty()
                    || known.containsAll(List.of(rows.factor(slots[v]).levels()));
        });
    }

    @Override
    public void merge(BinnedRows later) {
        IntStream.range(0, byValue.size()).forEach(value -> byValue.get(value).merge(later.byValue.get(value)));
        unscored.merge(later.unscored);
    }

    /** Whether all rows have a prediction with a value. */
    public boolean isScored(int value) {
        return unscored.get(value) == 0;
    }

    /** The strata in which some value puts a row, in order. */
    public List<Key> strata() {
        return byValue.stream()
                .flatMap(own -> own.states().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** What stands for the rows that a value puts in a stratum; nothing if it puts none there. */
    public List<PredictorBins.Node> nodes(int value, Key stratum) {
        PredictorBins bins = byValue.get(value).states().get(stratum);
        return bins == null ? List.of() : bins.nodes();
    }
}

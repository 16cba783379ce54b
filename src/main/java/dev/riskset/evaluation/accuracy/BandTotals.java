package dev.riskset.evaluation.accuracy;

import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Vectors;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoublePredicate;

/** Sums of weights over some exits of one series, for each band of its predictions. */
final class BandTotals implements Mergeable<BandTotals> {
    /** What is summed: the weights of some exits, perhaps divided by g or its square. */
    enum Of {
        ALL,
        CASES,
        CASES_OVER_G,
        CASES_OVER_G_SQUARED,
        COMPETING,
        COMPETING_OVER_G,
        /** Those followed beyond the horizon. */
        BEYOND
    }

    private final Map<Of, double[]> sums = new EnumMap<>(Of.class);
    private double inverseAtHorizon;

    /** Of no exits. */
    BandTotals() {}

    /** Of exits whose ranks are their bands. */
    BandTotals(Exits exits, DoublePredicate isBeyond) {
        for (int i = 0; i < exits.size(); i++) {
            double weight = exits.weight()[i];
            double inverse = exits.inverse()[i];
            add(Of.ALL, exits, i, weight);
            if (exits.isCase(i)) {
                add(Of.CASES, exits, i, weight);
                add(Of.CASES_OVER_G, exits, i, weight * inverse);
                add(Of.CASES_OVER_G_SQUARED, exits, i, weight * inverse * inverse);
            } else if (exits.isCompeting(i)) {
                add(Of.COMPETING, exits, i, weight);
                add(Of.COMPETING_OVER_G, exits, i, weight * inverse);
            } else if (isBeyond.test(exits.time()[i])) {
                add(Of.BEYOND, exits, i, weight);
                inverseAtHorizon = inverseAtHorizon == 0 ? inverse : inverseAtHorizon;
            }
        }
    }

    private void add(Of what, Exits exits, int exit, double amount) {
        sums.computeIfAbsent(what, first -> new double[exits.ranks()])[exits.rank()[exit]] += amount;
    }

    /** A sum for each band; none at all if there are no such exits. */
    double[] get(Of what) {
        return sums.getOrDefault(what, new double[0]);
    }

    /** The sum over the bands from {@code from} up to but without {@code to}. */
    double between(Of what, int from, int to) {
        return Arrays.stream(get(what)).limit(to).skip(from).sum();
    }

    double total(Of what) {
        return Vectors.sum(get(what));
    }

    /** 1/G(τ), which is 1/g of the first exit beyond the horizon; 0 if there is none. */
    double inverseAtHorizon() {
        return inverseAtHorizon;
    }

    BandTotals plus(BandTotals later) {
        BandTotals both = new BandTotals();
        both.merge(this);
        both.merge(later);
        return both;
    }

    @Override
    public void merge(BandTotals later) {
        later.sums.forEach((what, theirs) -> sums.merge(what, theirs, Vectors::plus));
        inverseAtHorizon = inverseAtHorizon == 0 ? later.inverseAtHorizon : inverseAtHorizon;
    }
}

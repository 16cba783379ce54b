package dev.riskset.curves.turnbull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.numeric.LongIndex;
import java.util.Arrays;

/** The distinct (lower, upper] intervals of one curve, with their weights. */
@Internal
public final class CensoringIntervals implements Mergeable<CensoringIntervals> {
    private static final int LIMIT = 1_000_000;

    private final LongIndex ends = new LongIndex();
    private final LongIndex pairs = new LongIndex();
    private double[] weights = new double[16];

    public void add(double lower, double upper, double weight) {
        int pair = pairs.add((long) end(lower) << 32 | end(upper));
        if (pair == weights.length) {
            weights = Arrays.copyOf(weights, 2 * pair);
        }
        if (pair == LIMIT) {
            throw new InputException("lower and upper make over " + Words.count(LIMIT, "distinct pair")
                    + " in one curve; round them, to weeks or months say");
        }
        weights[pair] += weight;
    }

    @Override
    public void merge(CensoringIntervals later) {
        for (int pair = 0; pair < later.size(); pair++) {
            add(later.lower(pair), later.upper(pair), later.weight(pair));
        }
    }

    public int size() {
        return pairs.size();
    }

    double lower(int pair) {
        return Double.longBitsToDouble(ends.key((int) (pairs.key(pair) >> 32)));
    }

    double upper(int pair) {
        return Double.longBitsToDouble(ends.key((int) pairs.key(pair)));
    }

    public double weight(int pair) {
        return weights[pair];
    }

    private int end(double time) {
        return ends.add(Double.doubleToLongBits(time + 0.0));
    }
}

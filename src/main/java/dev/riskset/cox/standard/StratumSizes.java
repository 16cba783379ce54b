package dev.riskset.cox.standard;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.LongIndex;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.standard.Scenarios;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Tells large strata, which are few, from small ones, which may be as many as the rows. So that no list of them is needed,
 * rows are counted by a hash of their stratum, and the rare small stratum that shares its bucket with a large one counts
 * as large.
 *
 * @param large for each bucket
 * @param hasSmall whether any row lies in another bucket
 */
record StratumSizes(boolean[] large, boolean hasSmall) implements Serializable {
    private static final int LARGE_ROWS = 1 << 15;
    private static final int BUCKET_ROWS = 256;
    private static final int MOST_BUCKETS = 1 << 18;

    /** For a group of about so many rows. A stratum counts both its own rows and those that the values put in it. */
    static StratumSizes of(Passes passes, Scenarios scenarios, long rows) {
        if (scenarios.strata() == Block.ABSENT) {
            return new StratumSizes(new boolean[] {true}, false);
        }
        int buckets = (int) Math.min(MOST_BUCKETS, rows / BUCKET_ROWS + 1);
        Sums counts = passes.fold(() -> Sums.zeros(buckets), (state, block) -> {
            count(block.factor(scenarios.strata()), state);
            for (int value = 0; scenarios.movesStrata() && value < scenarios.values(); value++) {
                count(scenarios.set(value, block).factor(scenarios.strata()), state);
            }
        });
        double most = Math.max(LARGE_ROWS, 4 * Vectors.sum(counts.values()) / MOST_BUCKETS);
        boolean[] large = new boolean[buckets];
        IntStream.range(0, buckets).forEach(bucket -> large[bucket] = counts.get(bucket) > most);
        return new StratumSizes(large, Arrays.stream(counts.values()).anyMatch(count -> count > 0 && count <= most));
    }

    private static void count(Factor strata, Sums counts) {
        int[] rows = strata.counts();
        for (int code = 0; code < rows.length; code++) {
            counts.add(bucket(strata.levels()[code], counts.values().length), rows[code]);
        }
    }

    private static int bucket(Key stratum, int buckets) {
        return Math.floorMod(LongIndex.hash(stratum.hashCode()), buckets);
    }

    boolean hasLarge() {
        return ArrayUtils.contains(large, true);
    }

    /** Each row's bucket. */
    int[] buckets(Factor strata) {
        return Vectors.select(strata.lookUp(stratum -> bucket(stratum, large.length)), strata.codes());
    }

    /** The rows of large strata, which are in a slot. */
    Block ofLarge(Block rows, int strata) {
        if (!hasSmall) {
            return rows;
        }
        int[] bucket = buckets(rows.factor(strata));
        return Scenarios.where(rows, i -> large[bucket[i]]);
    }
}

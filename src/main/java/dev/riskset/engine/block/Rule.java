package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Words;
import java.io.Serializable;

/** A check or amendment of rows that involves several columns. Rules run in order, after each column's own checks. */
@FunctionalInterface
@Internal
public interface Rule extends Serializable {
    /** Rejects rows, or changes their numbers in place. Rows already rejected are still there, and may hold NaN. */
    void apply(Block block, Rejections rejections);

    /** A test of a row's values in two columns. */
    @FunctionalInterface
    interface Test extends Serializable {
        boolean holds(double first, double second);
    }

    /** Rejects the rows for which the test holds. */
    static Rule reject(int first, int second, Test test, Reason reason) {
        return reject(first, second, test, reason, Words::number);
    }

    /** The same, with a way to spell the two values in an example. */
    static Rule reject(int first, int second, Test test, Reason reason, Fn<Double, String> spelling) {
        return (block, rejections) -> {
            double[] a = block.numbers(first);
            double[] b = block.numbers(second);
            for (int i = 0; i < a.length; i++) {
                if (test.holds(a[i], b[i])) {
                    int row = i;
                    rejections.reject(
                            row,
                            reason,
                            () -> spelling.apply(a[row]) + (first == second ? "" : " and " + spelling.apply(b[row])));
                }
            }
        };
    }
}

package dev.riskset.cox.concordance;

import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Counts Harrell's pairs, of an event and a row that outlasts it, in n log n by a Fenwick tree over the ranks of the predictions. */
final class Pairs {
    /** The sums: pairs in which the event has the higher prediction, ties counting half, and all pairs. */
    static final int AGREEING = 0;

    static final int ALL = 1;

    /** Marks in order of time, with the ranks of their predictions. */
    record Sequence(double[] times, double[] kinds, double[] weights, int[] ranks) {
        static Sequence of(Run run) {
            Supplier<IntStream> entries = () -> IntStream.range(0, run.size());
            return new Sequence(
                    entries.get().mapToDouble(run::time).toArray(),
                    entries.get().mapToDouble(run::kind).toArray(),
                    entries.get().mapToDouble(run::weight).toArray(),
                    entries.get().map(run::lane).toArray());
        }
    }

    private final FenwickTree tree;
    private double total;

    /** With these weights at risk after the last mark, by rank. */
    Pairs(double[] atRisk) {
        tree = new FenwickTree(atRisk.length);
        IntStream.range(0, atRisk.length).filter(rank -> atRisk[rank] != 0).forEach(rank -> add(rank, atRisk[rank]));
    }

    /** Walks backward in time. Pairs of equal rank count only where {@code tiesCount}. */
    void count(Sequence marks, TimeTolerance tolerance, IntPredicate tiesCount, Sums sums) {
        for (int to = marks.times.length, from; to > 0; to = from) {
            from = to - 1;
            while (from > 0 && !tolerance.before(marks.times[from - 1], marks.times[from])) {
                from--;
            }
            for (int mark = from; mark < to; mark++) {
                if (marks.kinds[mark] != Marks.EVENT) {
                    add(
                            marks.ranks[mark],
                            marks.kinds[mark] == Marks.ENTRY ? -marks.weights[mark] : marks.weights[mark]);
                }
            }
            for (int mark = from; mark < to; mark++) {
                if (marks.kinds[mark] == Marks.EVENT) {
                    double lower = tree.below(marks.ranks[mark]);
                    double equal = tree.below(marks.ranks[mark] + 1) - lower;
                    boolean counted = tiesCount.test(marks.ranks[mark]);
                    sums.add(AGREEING, marks.weights[mark] * (counted ? lower + equal / 2 : lower));
                    sums.add(ALL, marks.weights[mark] * (counted ? total : total - equal));
                }
            }
            for (int mark = from; mark < to; mark++) {
                if (marks.kinds[mark] == Marks.EVENT) {
                    add(marks.ranks[mark], marks.weights[mark]);
                }
            }
        }
    }

    private void add(int rank, double weight) {
        total += weight;
        tree.add(rank, weight);
    }
}

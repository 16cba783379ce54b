package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.numeric.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All tests' sums for one contrast, which is a set of groups to compare: every group, or a pair.
 *
 * @param size each group's weight of rows
 * @param observed each group's events
 * @param rankSums each group's sum of mid-ranks, Lee &amp; Wang (5.3.1); meaningful only without censoring
 * @param censoringAndEvent the time of the first censoring and that of the last event, updated in place
 * @param tests the log-rank test first, since it gives the expected events; then those asked for
 */
@Internal
public record ContrastSums(
        double[] size, double[] observed, double[] rankSums, double[] censoringAndEvent, List<TestSums> tests)
        implements Mergeable<ContrastSums> {
    public ContrastSums(int groups, int tests) {
        this(
                new double[groups],
                new double[groups],
                new double[groups],
                new double[] {Double.POSITIVE_INFINITY, 0},
                Stream.generate(() -> new TestSums(groups)).limit(tests).toList());
    }

    /** Keeps the time of the first censoring and of the last event. */
    void note(double censoring, double event) {
        censoringAndEvent[0] = Math.min(censoringAndEvent[0], censoring);
        censoringAndEvent[1] = Math.max(censoringAndEvent[1], event);
    }

    /** The sums of the log-rank test, which is always run. */
    public TestSums logrank() {
        return tests.get(0);
    }

    /**
     * A group's expected events E = O − U, by a test whose U is observed less expected: Lee &amp; Wang (5.1.11) and
     * (5.2.2).
     */
    public double expected(TestSums test, int group) {
        return Math.max(0, observed[group] - test.u[group]);
    }

    public boolean hasCensoring() {
        return Double.isFinite(censoringAndEvent[0]);
    }

    public boolean censorsBeforeLastEvent() {
        return censoringAndEvent[0] < censoringAndEvent[1];
    }

    @Override
    public void merge(ContrastSums later) {
        Vectors.add(size, later.size);
        Vectors.add(observed, later.observed);
        Vectors.add(rankSums, later.rankSums);
        note(later.censoringAndEvent[0], later.censoringAndEvent[1]);
        IntStream.range(0, tests.size()).forEach(t -> tests.get(t).merge(later.tests.get(t)));
    }
}

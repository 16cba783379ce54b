package dev.riskset.histories.additive;

import dev.riskset.Internal;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.order.Timeline;
import java.io.Serializable;
import java.util.List;

/**
 * Σwxx′ over every risk set of a timeline whose series are the groups, or their strata. The risk set at t is the rows that exit
 * at or after t, less those that enter at or after t.
 */
@Internal
public final class RiskMoments implements Serializable {
    private final int width;
    private final List<ScaledTerms> termsOfSeries;
    private final Carry<Total> carry;

    /** The exits less the entries of some runs, and their last time. */
    private record Total(ProductSums netExits, double last) implements Serializable {
        Total then(Total later) {
            return new Total(netExits.plus(later.netExits), Math.max(last, later.last));
        }
    }

    /** Makes a pass if some series is split. The timeline's marks are those of {@link TermMarks}. */
    public RiskMoments(Timeline timeline, TermMarks marks) {
        int length = marks.width();
        width = length;
        termsOfSeries = timeline.series().stream().map(marks::termsOf).toList();
        carry = timeline.carry(
                new Total(new ProductSums(length), 0),
                run -> new Total(netExits(run, length), run.time(run.size() - 1)),
                Total::then);
    }

    private static ProductSums netExits(Run run, int width) {
        ProductSums net = new ProductSums(width);
        for (int mark = 0; mark < run.size(); mark++) {
            net.add(OuterProduct.of(run, mark, width), MomentWalk.sign(run, mark));
        }
        return net;
    }

    /** The length of the longest vector of any group. */
    int width() {
        return width;
    }

    ScaledTerms terms(Run run) {
        return termsOfSeries.get(run.series());
    }

    MomentWalk walk(Run run) {
        return new MomentWalk(run, width, netExits(run, width).plus(carry.after(run).netExits), carry.before(run).last);
    }
}

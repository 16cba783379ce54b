package dev.riskset.engine.order;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How marks with a payload are summed where many share a series, a time, a lane and a kind.
 *
 * @param least so many make a crowd, which must be no fewer than its sum has
 * @param sum the fewer marks that stand for a crowd: a column of their weights, then those of their payload
 */
@Internal
public record Crowds(int least, Fn<Run, double[][]> sum) implements Serializable {
    /** The same sorted entries with each crowd summed. */
    Segment thin(Segment sorted) {
        List<Segment> pieces = new ArrayList<>();
        int done = 0;
        int from = 0;
        for (int to = 1; to <= sorted.size(); to++) {
            if (to < sorted.size() && sorted.sharePlace(from, to)) {
                continue;
            }
            if (to - from >= least) {
                pieces.add(sorted.slice(sorted.index(), done, from));
                pieces.add(summed(sorted, from, to));
                done = to;
            }
            from = to;
        }
        if (done == 0) {
            return sorted;
        }
        pieces.add(sorted.slice(sorted.index(), done, sorted.size()));
        return Segment.concat(pieces);
    }

    private Segment summed(Segment sorted, int from, int to) {
        double[][] columns = sum.apply(new Run(sorted, sorted.series()[from], from, to));
        Segment places = sorted.slice(sorted.index(), from, from + columns[0].length);
        return new Segment(
                places.index(),
                places.series(),
                places.time(),
                places.column(),
                columns[0],
                Arrays.copyOfRange(columns, 1, columns.length));
    }
}

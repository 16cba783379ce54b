package dev.riskset.engine.order;

import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.numeric.LongIndex;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;

/**
 * Shares the marks of a crowded segment among several tasks. Each gets a whole copy of the segment, in which its own share
 * is as it was, and the rest is summed and names no cluster.
 *
 * @param first for each segment the number of its first copy, and last the number of all copies
 */
record Copies(int[] first) implements Serializable {
    private record Parcel(int copy, Segment entries) implements Serializable {}

    /** From a sorted sample of the entries, so many of which fill a task. */
    static Copies plan(Ranges ranges, Segment sample, double capacity) {
        int[] first = new int[ranges.segments() + 1];
        ranges.cut(sample)
                .forEachRemaining(piece -> first[piece.index() + 1] = (int) Math.round(piece.size() / capacity));
        for (int segment = 1; segment < first.length; segment++) {
            first[segment] = first[segment - 1] + Math.max(1, first[segment]);
        }
        return new Copies(first);
    }

    /** Shuffles pieces of segments into the copies. */
    Chunks<Segment> of(Chunks<Segment> pieces, Crowds crowds, TimeTolerance ties) {
        return pieces.flatMap(piece -> deal(piece, crowds))
                .exchange(
                        first[first.length - 1],
                        Parcel::copy,
                        arrivals -> Segment.joined(
                                arrivals.stream().map(Parcel::entries).toList(), ties));
    }

    private Iterator<Parcel> deal(Segment piece, Crowds crowds) {
        int from = first[piece.index()];
        int count = first[piece.index() + 1] - from;
        int own = Math.floorMod(LongIndex.hash(Arrays.deepHashCode(piece.payload())), count);
        Segment others = count == 1 ? piece : crowds.thin(piece).withoutClusters();
        return IntStream.range(0, count)
                .mapToObj(copy -> new Parcel(from + copy, copy == own ? piece : others))
                .iterator();
    }
}

package dev.riskset.engine.order;

import dev.riskset.Internal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The entries of one series within one segment, in order of time. All entries at one time are in the same run. */
@Internal
public final class Run {
    private final Segment segment;
    private final int series;
    private final int from;
    private final int size;

    Run(Segment segment, int series, int from, int to) {
        this.series = series;
        this.segment = segment;
        this.from = from;
        this.size = to - from;
    }

    /** The series' place in {@link Timeline#series()}. */
    public int series() {
        return series;
    }

    public int size() {
        return size;
    }

    public double time(int entry) {
        return segment.time()[from + entry];
    }

    /** The entry's place in {@link Timeline#lanes()}. */
    public int lane(int entry) {
        return segment.column()[from + entry] / Marks.KINDS;
    }

    /** One of the kinds of {@link Marks}. */
    public int kind(int entry) {
        return segment.column()[from + entry] % Marks.KINDS;
    }

    public double weight(int entry) {
        return segment.weight()[from + entry];
    }

    /** For each of so many lanes, the weight that exits less that which enters. */
    public double[] netExits(int lanes) {
        double[] net = new double[lanes];
        for (int entry = 0; entry < size; entry++) {
            net[lane(entry)] += kind(entry) == Marks.ENTRY ? -weight(entry) : weight(entry);
        }
        return net;
    }

    public double payload(int column, int entry) {
        return segment.payload()[column][from + entry];
    }

    /** The entries of each of so many lanes, some of which may have none. */
    public List<Run> byLane(int lanes) {
        List<IntStream.Builder> entries =
                Stream.generate(IntStream::builder).limit(lanes).toList();
        IntStream.range(0, size).forEach(entry -> entries.get(lane(entry)).add(from + entry));
        return entries.stream()
                .map(own -> over(segment.select(own.build().toArray())))
                .toList();
    }

    /** These entries and those of another lane, in order of time. */
    public Run and(Run other) {
        return over(Segment.concat(List.of(own(), other.own())).sorted());
    }

    private Segment own() {
        return segment.slice(segment.index(), from, from + size);
    }

    private Run over(Segment entries) {
        return new Run(entries, series, 0, entries.size());
    }

    /** Identifies the run, and sorts as the runs lie. */
    long place() {
        return (long) series() << 32 | segment.index();
    }
}

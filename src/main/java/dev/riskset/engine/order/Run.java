package dev.riskset.engine.order;

/** The entries of one series within one segment, in order of time. All entries at one time are in the same run. */
public final class Run {
    private final Segment segment;
    private final int from;
    private final int size;

    Run(Segment segment, int from, int to) {
        this.segment = segment;
        this.from = from;
        this.size = to - from;
    }

    /** The series' place in {@link Timeline#series()}. */
    public int series() {
        return segment.series()[from];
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

    /** Identifies the run, and sorts as the runs lie. */
    long place() {
        return (long) series() << 32 | segment.index();
    }
}

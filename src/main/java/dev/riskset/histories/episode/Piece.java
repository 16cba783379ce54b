package dev.riskset.histories.episode;

import dev.riskset.Internal;
import org.jspecify.annotations.Nullable;

/** A stretch (entry, time] of one row in which nothing changes. The {@link Cutter} fills the same object for each piece. */
@Internal
public final class Piece {
    private final Course[] courses;

    int episode;
    double entry;
    double time;
    boolean last;
    double intervalStart;
    double period;

    /** Its end on the scale of the courses, which differs from {@code time} if a person's rows differ in origin. */
    double reached;

    Piece(Course[] courses) {
        this.courses = courses;
    }

    /** 1, 2, … within the person. */
    public int episode() {
        return episode;
    }

    public double entry() {
        return entry;
    }

    public double time() {
        return time;
    }

    /** Whether it ends its row, and so keeps that row's event. */
    public boolean isLast() {
        return last;
    }

    /** The break at which its interval starts; NaN without breaks. */
    public double intervalStart() {
        return intervalStart;
    }

    /** The year in which its period starts; NaN outside the periods. */
    public double period() {
        return period;
    }

    /** A variable's value: a Long, Double, String or null. */
    public @Nullable Object cell(int variable) {
        return courses[variable].cellUntil(reached);
    }

    double value(int variable) {
        return courses[variable].valueUntil(reached);
    }
}

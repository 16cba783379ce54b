package dev.riskset.histories.episode;

import dev.riskset.Internal;
import dev.riskset.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Cuts one person after another, each in one sweep over the starts and ends of their records.
 *
 * <p>The sweep runs in time since the person's earliest origin. A row with a later origin lies further along by its
 * shift, which is taken off again in its pieces.
 */
@Internal
public final class Cutter<R> {
    private final TimeScale scale;
    private final List<Variable> variables;
    private final Course[] courses;
    private final Piece piece;

    /** The calendar's breaks on the present person's scale. */
    private final double[] periods;

    private List<Stretch<R>> rows = List.of();
    private double tolerance;

    /** A row with its times since its own origin. */
    private record Stretch<R>(Spell<R> spell, double shift, double entry, double exit) {
        double from() {
            return entry + shift;
        }

        double to() {
            return exit + shift;
        }
    }

    /** Why a person has pieces or has none. */
    public enum State {
        FOLLOWED,
        /** No row has time at risk. */
        UNKNOWN,
        /** Two rows share time. */
        OVERLAPPING
    }

    public Cutter(TimeScale scale, List<Variable> variables) {
        this.scale = scale;
        this.variables = variables;
        courses = variables.stream().map(Course::new).toArray(Course[]::new);
        piece = new Piece(courses);
        periods = new double[scale.periods().length];
    }

    /** Hands over a person's pieces in order of time, each with its row. */
    public State cut(Person<R> person, BiConsumer<Spell<R>, Piece> pieces) {
        double origin = arrange(person.spells());
        person.unpack(variables, instant -> scale.since(origin, instant), courses);
        if (rows.isEmpty()) {
            return State.UNKNOWN;
        }
        tolerance = scale.tolerance(rows.get(rows.size() - 1).to());
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).from() < rows.get(i - 1).to() - tolerance) {
                return State.OVERLAPPING;
            }
        }
        for (Course course : courses) {
            course.sort(tolerance);
        }
        Arrays.setAll(periods, k -> scale.since(origin, scale.clock().atYear(scale.periods()[k])));
        piece.episode = 0;
        Stretch<R> before = null;
        for (Stretch<R> row : rows) {
            boolean joined = before != null && before.shift == row.shift && row.entry <= before.exit + tolerance;
            sweep(row, before != null && joined ? before.exit : row.entry, pieces);
            before = row;
        }
        return State.FOLLOWED;
    }

    /** Puts the rows that have time at risk in order, and gives the earliest origin. */
    private double arrange(List<Spell<R>> spells) {
        double entered = Double.POSITIVE_INFINITY;
        double earliest = Double.POSITIVE_INFINITY;
        for (Spell<R> spell : spells) {
            entered = Math.min(entered, spell.entered());
            earliest = Math.min(earliest, Double.isNaN(spell.origin()) ? spell.entered() : spell.origin());
        }
        rows = new ArrayList<>(spells.size());
        for (Spell<R> spell : spells) {
            if (!Double.isNaN(spell.exit())) {
                double origin = Double.isNaN(spell.origin()) ? entered : spell.origin();
                rows.add(new Stretch<>(
                        spell,
                        scale.since(earliest, origin),
                        Math.max(0, scale.ofRow(origin, spell.entry())),
                        scale.ofRow(origin, spell.exit())));
            }
        }
        rows.sort(Comparator.comparingDouble(Stretch::from));
        return earliest;
    }

    private void sweep(Stretch<R> row, double entry, BiConsumer<Spell<R>, Piece> pieces) {
        double[] breaks = scale.breaks();
        for (int v = 0; v < courses.length; v++) {
            courses[v].fallBackOn(row.spell.baselines()[v]);
            courses[v].advance(row.from());
        }
        piece.time = entry;
        piece.reached = row.from();
        do {
            int interval = Vectors.countUpTo(breaks, piece.time + tolerance);
            int period = Vectors.countUpTo(periods, piece.reached + tolerance);
            double nextBreak = interval < breaks.length ? breaks[interval] : Double.POSITIVE_INFINITY;
            double nextPeriod = period < periods.length ? periods[period] : Double.POSITIVE_INFINITY;
            double reached = runUntil(Math.min(row.to(), Math.min(nextBreak + row.shift, nextPeriod)));
            piece.episode++;
            piece.entry = piece.time;
            piece.last = reached >= row.to() - tolerance;
            // An exit or a break keeps its own digits where another time is one with it.
            piece.time = piece.last
                    ? row.exit
                    : reached >= nextBreak + row.shift - tolerance ? nextBreak : reached - row.shift;
            piece.reached = reached;
            piece.intervalStart = interval > 0 ? breaks[interval - 1] : Double.NaN;
            piece.period = period > 0 && period < periods.length ? scale.periods()[period - 1] : Double.NaN;
            pieces.accept(row.spell, piece);
        } while (!piece.last);
    }

    /** Starts a piece, and moves all courses on to its end: the first time at which one of them cuts, or else the limit. */
    private double runUntil(double limit) {
        for (Course course : courses) {
            course.hold();
        }
        while (true) {
            double next = limit;
            for (Course course : courses) {
                next = Math.min(next, course.next());
            }
            boolean cut = next >= limit - tolerance;
            double time = cut ? limit : next;
            for (Course course : courses) {
                course.advance(time);
                cut |= course.cutsAt(time);
            }
            if (cut) {
                return time;
            }
        }
    }

    /** Cuts a person, and counts their pieces and records. */
    public void count(Person<R> person, Census census) {
        State state = cut(person, census::add);
        census.add(person.id(), state, rows.size());
        double[] entries = new double[rows.size()];
        double[] exits = new double[rows.size()];
        Arrays.setAll(entries, i -> rows.get(i).from());
        Arrays.setAll(exits, i -> rows.get(i).to());
        for (int v = 0; v < courses.length; v++) {
            Course course = courses[v];
            for (int k = 0; k < course.size(); k++) {
                if (state != State.FOLLOWED) {
                    census.place(v, Placement.UNKNOWN_ID);
                    continue;
                }
                census.place(v, Placement.of(course.start(k), entries, exits, tolerance));
                if (course.isTied(k)) {
                    census.tie(v, course.isContested(k));
                }
            }
        }
    }
}
